// All YAML text is made by the `yaml` package. It is told here what else to quote, so that YAML 1.1 reads the same.
import { Document, Pair, Scalar, YAMLMap, YAMLSeq, type Node, type ScalarTag, type ToStringOptions } from 'yaml';
import { isLeaf, plainLeaf, type Data, type Leaf } from '../data.js';
import { Literal, numeral } from '../literal.js';
import type { Output } from '../output.js';

/** Numbers are spelled by `numeral`. YAML 1.1 takes an exponent only after a point. */
const NUMBER: ScalarTag = {
  tag: 'tag:yaml.org,2002:float',
  default: true,
  identify: (value) => value instanceof Literal,
  resolve: Number,
  stringify: ({ value }) => numeral(value as Literal).replace(/^(-?\d)e/, '$1.0e'),
};

/** Characters that the package leaves as they are, and that YAML 1.1 refuses or takes for line breaks. */
const UNSEEN = /[\x7f-\x9f\u2028\u2029\ufeff\ufffe\uffff]/g;

/** Text that only double quotes hold for every reader: tabs, YAML 1.1's `=` and `<<`, Ruby's symbols, odd margins. */
const DELICATE = new RegExp(`${UNSEEN.source}|\\t|^(?:=|<<)$|^:|^(?:---|\\.\\.\\.)|^\\s[^]*\\n|^\\n|\\n +$`);

type Place = 'value' | 'key' | 'flow';

function scalarOf(leaf: Leaf, place: Place, type?: Scalar.Type): Scalar {
  const value = plainLeaf(leaf);
  if (typeof value !== 'string') {
    const isNumeral = typeof value === 'bigint' || (Number.isFinite(value) && !Object.is(leaf, -0));
    const literal = () => (leaf instanceof Literal ? leaf : new Literal(value as number, String(value)));
    return new Scalar(isNumeral ? literal() : value);
  }
  const hasLines = value.includes('\n');
  // Unquoted, the start of a placeholder could join up with a brace further on in its line.
  const mayJoin = !type && !hasLines && /\$[{<]/.test(value);
  const isMisplaced = hasLines
    ? place !== 'value' || type === Scalar.PLAIN || type === Scalar.QUOTE_SINGLE
    : place === 'flow' && type !== Scalar.QUOTE_SINGLE && /[?:]/.test(value);
  const needsEscapes = mayJoin || isMisplaced || DELICATE.test(value);
  return Object.assign(new Scalar(value), { type: needsEscapes ? Scalar.QUOTE_DOUBLE : type });
}

export const keyNode = (key: string): Scalar => scalarOf(key, 'key');

export function nodeOf(data: Data, place: Place = 'value'): Node {
  if (isLeaf(data)) return scalarOf(data, place);
  const flow = place === 'flow';
  if (Array.isArray(data))
    return Object.assign(new YAMLSeq(), { flow, items: data.map((item) => nodeOf(item, place)) });
  const items = Object.entries(data).map(
    ([key, item]) => new Pair(scalarOf(key, flow ? place : 'key'), nodeOf(item, place)),
  );
  return Object.assign(new YAMLMap(), { flow, items });
}

export function documentText(contents: Node, options: ToStringOptions = {}): string {
  const document = new Document(contents, { compat: 'yaml-1.1', customTags: [NUMBER] });
  const text = document.toString({ lineWidth: 0, doubleQuotedAsJSON: true, flowCollectionPadding: false, ...options });
  return text.replace(UNSEEN, (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`);
}

/** `data` on one line, in a form that is safe inside brackets too. */
export const flowYaml = (data: Data): string => documentText(nodeOf([data], 'flow')).slice(1, -2);

/** What follows a key for `text` in the style `type`, or in quotes if that cannot hold it. Lines are indented by 2. */
export function styledYaml(text: string, type: Scalar.Type, inFlow: boolean): string {
  const items = [scalarOf(text, inFlow ? 'flow' : 'value', type)];
  const list = documentText(Object.assign(new YAMLSeq(), { flow: inFlow, items }));
  return inFlow ? list.slice(1, -2) : list.slice(2, -1);
}

export function writeYaml(data: Data, { indent = 2 }: Output = {}): string {
  // Below 2 a list item has no room for its dash. A lone text has no margin for a block.
  return documentText(nodeOf(data, isLeaf(data) ? 'key' : 'value'), { indent: Math.max(indent, 2), singleQuote: true });
}
