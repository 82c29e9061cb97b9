// The types of YAML 1.2's core schema, for plain and for tagged scalars.
import type { DocumentDirective } from 'js-yaml';
import { numberOf } from '../number.js';

const WORDS = new Map<string, unknown>([
  ['', null],
  ['~', null],
]);
for (const [spellings, value] of [
  ['null Null NULL', null],
  ['true True TRUE', true],
  ['false False FALSE', false],
  ['.inf .Inf .INF +.inf +.Inf +.INF', Infinity],
  ['-.inf -.Inf -.INF', -Infinity],
  ['.nan .NaN .NAN', NaN],
] as const) {
  for (const spelling of spellings.split(' ')) WORDS.set(spelling, value);
}

const NUMERAL = /^(?:[-+]?(?:\d+(?:\.\d*)?|\.\d+)(?:[eE][-+]?\d+)?|0x[\da-fA-F]+|0o[0-7]+)$/;

/** What an unquoted scalar means. Undefined if it may hold a placeholder, whose result decides. */
export function plainValue(text: string): unknown {
  if (text.charCodeAt(0) <= 0x39 && NUMERAL.test(text)) return numberOf(text) ?? text;
  if (text.length <= 5) {
    const word = WORDS.get(text);
    if (word !== undefined) return word;
  }
  return text.includes('$') ? undefined : text;
}

const CORE = 'tag:yaml.org,2002:';

/** The name of a tag of the core schema, as in `int`; `!` for the tag that only turns off typing; else undefined. */
export function coreTag(written: string, directives: readonly DocumentDirective[]): string | undefined {
  if (written === '!') return written;
  const handle = /^!(?:[\w-]*!)?/.exec(written)![0];
  const declared = directives.find((directive) => directive.kind === 'tag' && directive.handle === handle);
  const prefix = declared?.kind === 'tag' ? declared.prefix : handle === '!!' ? CORE : handle;
  const full = written[1] === '<' ? written.slice(2, -1) : prefix + written.slice(handle.length);
  const name = full.startsWith(CORE) ? full.slice(CORE.length) : '';
  return /^(?:str|int|float|bool|null|map|seq|merge)$/.test(name) ? name : undefined;
}

const isNumber = (value: unknown): boolean => typeof value === 'number' || typeof value === 'bigint';

/** What a scalar with a core tag means, or undefined if it is not of that type. */
export function taggedValue(tag: string, text: string): { value: unknown } | undefined {
  if (tag === 'str' || tag === '!' || tag === 'merge') return { value: text };
  const value = plainValue(text);
  const fits: Readonly<Record<string, boolean>> = {
    int: typeof value === 'bigint' || Number.isInteger(value) || /^[-+]?\d+$/.test(text),
    float: isNumber(value) || NUMERAL.test(text),
    bool: typeof value === 'boolean',
    null: value === null,
  };
  return fits[tag] || value === undefined ? { value } : undefined;
}
