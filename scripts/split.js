// Parts a bundle in two: what an ordinary load uses, and the rest, which is read when it is first needed.
// Top-level declarations move whole, and each is evaluated once, so the two halves behave as the bundle did.
import { analyze } from 'eslint-scope';
import MagicString from 'magic-string';
import { parse, walk } from './syntax-tree.js';

/** The top-level statements, with each variable of a `const a, b` on its own. `tied` ones must share a file. */
function partsOf(program) {
  const parts = program.body
    .filter(({ type }) => type !== 'ExportNamedDeclaration')
    .flatMap((statement) => statement.declarations ?? statement)
    .map((node) => ({ node, declares: [], uses: [], tied: [] }));
  const partAt = ({ start }) => parts.find(({ node }) => node.start <= start && start < node.end);
  const { variables } = analyze(program, { ecmaVersion: 2025, sourceType: 'module' }).acquire(program, true);
  for (const { name, identifiers, references } of variables) {
    const owner = partAt(identifiers[0]);
    const isReassigned = references.some((reference) => reference.isWrite() && !reference.init);
    owner.declares.push(name);
    for (const { identifier } of references) {
      const user = partAt(identifier);
      user?.uses.push({ identifier, owner });
      // A statement that declares nothing, such as a loop, is there to fill the variables that it names.
      const fills = user?.node.type.endsWith('Statement') && owner.node.type === 'VariableDeclarator';
      if (!user || !(isReassigned || fills)) continue;
      user.tied.push(owner);
      owner.tied.push(user);
    }
  }
  return parts;
}

/** `roots`, and all that the code in them which `ran` refers to. */
function reachedFrom(roots, ran) {
  const reached = new Set(roots);
  for (const { uses, tied } of reached) {
    for (const { identifier, owner } of uses) if (ran(identifier.start)) reached.add(owner);
    for (const part of tied) reached.add(part);
  }
  return reached;
}

/** `code` with only `parts` left in it. `var` spares V8 a check at each use. */
function keepOnly(code, parts) {
  const text = new MagicString(code);
  let from = 0;
  for (const { node } of parts) {
    text.remove(from, node.start);
    if (node.type === 'VariableDeclarator') text.prependRight(node.start, 'var ').appendLeft(node.end, ';');
    from = node.end;
  }
  return text.remove(from, code.length);
}

/** The identifiers in `parts` that name something which none of them declares. */
const borrowedBy = (parts) =>
  parts.flatMap(({ uses }) => uses).flatMap(({ identifier, owner }) => (parts.includes(owner) ? [] : identifier));

/** Turns each of `identifiers` into a member of `$late()`. */
function referToLate(text, program, identifiers) {
  const starts = new Set(identifiers.map(({ start }) => start));
  const isLate = (node) => node.type === 'Identifier' && starts.has(node.start);
  for (const { start, end, name } of identifiers) text.update(start, end, `$late().${name}`);
  walk(program, (node) => {
    if (node.shorthand && isLate(node.value)) text.prependRight(node.start, `${node.key.name}:`);
    if (node.type !== 'NewExpression') return;
    const { start, end } = node.callee;
    if (starts.has(start)) text.prependRight(start, '(').appendLeft(end, ')');
  });
}

const namesOf = (identifiers) => identifiers.map(({ name }) => name);

/**
 * Splits the module `code`, which imports nothing, and drops its exports. The names in `wanted` go early, those in
 * `shared` can be reached from outside, and `loadLate` gives, for the late half's code, an expression that loads it.
 *
 * The early half declares `$early()`, which gives the values of `earlyNames`, and `$late()`, which gives the others
 * by name. The late half is CommonJS, since `require` fails on an ES module that an `import()` is still loading.
 */
export function split(code, { ran, wanted, shared, loadLate }) {
  const program = parse(code);
  const parts = partsOf(program);
  const isRoot = ({ declares, tied }) =>
    declares.length + tied.length === 0 || declares.some((name) => wanted.includes(name));
  const reached = reachedFrom(parts.filter(isRoot), ran);
  const [early, late] = [true, false].map((isEarly) => parts.filter((part) => reached.has(part) === isEarly));
  const offeredBy = (half, other) => {
    const needed = new Set([...namesOf(borrowedBy(other)), ...shared]);
    return half.flatMap(({ declares }) => declares).filter((name) => needed.has(name));
  };
  const [earlyNames, lateNames] = [offeredBy(early, late), offeredBy(late, early)];

  const earlyText = keepOnly(code, early);
  referToLate(earlyText, program, borrowedBy(early));
  const lateText = keepOnly(code, late)
    .prepend(`'use strict';module.exports=(function(${earlyNames}){\n`)
    .append(`\nreturn{${lateNames}}});`);
  earlyText.append(`
function $early(){return[${earlyNames}]}
var $loaded;function $late(){return $loaded??=${loadLate(String(lateText))}(...$early())}`);
  return { earlyNames, early: earlyText, late: lateText };
}
