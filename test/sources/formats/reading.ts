// Ways to look at what the readers give.
import { expect } from 'chai';
import fc from 'fast-check';
import { readDotenv } from '../../../sources/formats/dotenv.js';
import { scalarValue } from '../../../sources/formats/infer.js';
import { readDocuments } from '../../../sources/formats/read.js';
import { DEFAULT_LIMITS } from '../../../sources/contract/limits.js';
import { spell } from '../../../sources/text/phrase.js';

export const FORMATS = ['yaml', 'json', 'toml', 'ini', 'json5', 'properties', 'npmrc', 'editorconfig'];

export const options = (limits = {}) => ({
  origin: { kind: 'file', name: 'f' },
  limits: { ...DEFAULT_LIMITS, ...limits },
});

export function plain(tree) {
  if (tree.kind === 'scalar') return scalarValue(tree);
  if (tree.kind === 'list') return tree.items.map(plain);
  return Object.fromEntries(tree.entries.map(({ key, value }) => [key, plain(value)]));
}

/** Each fault as `code line:column message`. */
export const shown = (faults) =>
  faults.map(({ code, origin, says }) => `${code} ${origin.line}:${origin.column} ${spell(says)}`);

export const read = (input, format, limits?) =>
  format === 'env' ? readDotenv(input, options(limits)) : readDocuments(input, format, options(limits));

export const faultsOf = (input, format, limits?) => shown(read(input, format, limits).faults);

export const contentOf = ({ trees, variables }) =>
  variables
    ? Object.fromEntries(variables.map(({ name, value }) => [name, plain(value)]))
    : trees[0]
      ? plain(trees[0])
      : {};

/** The data of a file that has no fault. */
export function dataOf(input, format, limits?) {
  const result = read(input, format, limits);
  expect(shown(result.faults), String(input)).to.eql([]);
  return contentOf(result);
}

/** The node at a dotted path, with its `place` as `line:column` and the `written` text of its range. */
export function nodeAt(input, format, path) {
  const { trees, source } = read(input, format);
  const node = path
    .split('.')
    .reduce((tree, key) => tree.items?.[key] ?? tree.entries.find((entry) => entry.key === key).value, trees[0]);
  const { line, column } = source.positionOf(node.at);
  return { ...node, place: `${line}:${column}`, written: source.text.slice(node.at, node.end) };
}

/** One test for each `[sentence, text, data]`. */
export function itReads(format, cases) {
  for (const [name, text, data] of cases) it(name, () => expect(dataOf(text, format)).to.eql(data));
}

/** One test for each `[what, text, pattern of the only fault]`. */
export function itRefuses(format, cases) {
  for (const [name, text, pattern] of cases) {
    it(`refuses ${name}`, () => {
      const result = read(text, format);
      expect(shown(result.faults).join('\n')).to.match(pattern);
      expect(contentOf(result)).to.eql({});
    });
  }
}

/** The seed is fixed. FORMAT_RUNS and FORMAT_SEED widen the search. */
const SEARCH = { seed: Number(process.env.FORMAT_SEED ?? 1), numRuns: Number(process.env.FORMAT_RUNS ?? 300) };

export const forAll = (...parts) => fc.assert(fc.property(...parts), SEARCH);

/** Values to hand to another program all at once. */
export const samples = (arbitrary) => fc.sample(arbitrary, SEARCH);

const PIECES = [
  ...'ab1 \t\n"\'`\\#;:=,.-[]{}<>$*&!|?%~é😀',
  ...[
    '\r\n',
    '${A',
    '${A:-x}',
    '$<A:-',
    ': ',
    ' #',
    '- ',
    '---',
    '<<',
    'true',
    'null',
    '0',
    '1.10',
    'C:\\',
    '"""',
    '\n  ',
  ],
];

/** Text that is dense in the syntax of every format. */
export const tricky = (maxLength = 8) =>
  fc.array(fc.constantFrom(...PIECES), { maxLength, size: 'max' }).map((pieces) => pieces.join(''));

/** Text that the yaml package writes soundly, and that holds no unclosed placeholder to join up with a later bracket. */
export const yamlText = (maxLength?) =>
  tricky(maxLength).filter((text) => !/^[?-]\s|:\r?\n|\$\{A(?!:-x)|\$</.test(text));

export const mapOf = (key, value) =>
  fc.array(fc.tuple(key, value), { maxLength: 4 }).map((pairs) => Object.fromEntries(pairs));

/** A map of lists, maps and `leaf`, three levels deep. */
export function nested(key, leaf, depth = 2) {
  const value = (left) =>
    left === 0 ? leaf : fc.oneof(leaf, fc.array(value(left - 1), { maxLength: 3 }), mapOf(key, value(left - 1)));
  return mapOf(key, value(depth));
}
