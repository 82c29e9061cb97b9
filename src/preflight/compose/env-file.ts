// A `.env` file as Compose reads it, which differs from varve's reading in escapes, comments and interpolation.
import { sourceText } from '../../../sources/contract/position.js';
import { say } from '../../messages/preflight.js';
import type { Given, GivenVariable, Place } from '../deployment/container.js';
import { faultAt } from '../deployment/node.js';
import { fromShell, interpolate, type Scope } from './interpolate.js';

const BLANKS = /(?:\s+|#.*)*/y;
const KEY = /(?:export[ \t]+)?([\p{L}\p{N}_.[\]-]+)[ \t\r]*(?:([=:])[ \t]*|(?=\n|$))/uy;
const VALUE = /"((?:[^"\\]|\\[^])*)"|'((?:[^'\\]|\\[^])*)'|(?!["'])[^\n]*/y;
const ESCAPES: Readonly<Record<string, string>> = {
  ...{ a: '\x07', b: '\b', f: '\f', n: '\n', r: '\r', t: '\t', v: '\v' },
  ...{ $: '$$', '"': '"', '\\': '\\' },
};

const unescaped = (text: string): string =>
  text.replace(/\\(?:0([0-3][0-7]{2})|([^]))/g, (whole, octal?: string, letter?: string) =>
    octal ? String.fromCharCode(parseInt(octal, 8)) : (ESCAPES[letter!] ?? whole),
  );

function valueOf([whole, double, single]: RegExpExecArray, place: Place, scope: Scope): Given {
  if (single !== undefined) return { text: single.replace(/\\[^]/g, (pair) => (pair[1] === "'" ? "'" : pair)), place };
  return interpolate(double === undefined ? whole.split(' #', 1)[0]!.trimEnd() : unescaped(double), place, scope);
}

/** `format: raw`, which is that of `docker run --env-file`: a value is the rest of its line. */
export function readRawEnvFile(name: string, text: string, outer: Scope): GivenVariable[] {
  return text.split(/\r?\n/).flatMap((line, index) => {
    const [head, key, equals] = /^\s*([^\s#=][^=]*)(=)?/.exec(line) ?? [];
    if (key === undefined) return [];
    const place = { name, line: index + 1, column: head!.length + 1 };
    const value = equals ? { text: line.slice(head!.length) } : (outer.lookUp(key) ?? fromShell(key, place));
    return { ...value, name: key, place };
  });
}

/** A value reads the variables of `outer` first, then those of earlier lines, then those `beneath`. */
export function readEnvFile(
  name: string,
  text: string,
  outer: Scope,
  beneath: readonly GivenVariable[] = [],
): GivenVariable[] {
  const source = sourceText(text);
  const variables: GivenVariable[] = [];
  const earlier = new Map(beneath.map((variable) => [variable.name, variable]));
  const scope: Scope = { lookUp: (key) => outer.lookUp(key) ?? earlier.get(key), faults: outer.faults };
  let at = 0;
  function take(pattern: RegExp): RegExpExecArray | null {
    pattern.lastIndex = at;
    const match = pattern.exec(text);
    at += match?.[0].length ?? 0;
    return match;
  }

  for (take(BLANKS); at < text.length; take(BLANKS)) {
    const [, key, equals] = take(KEY) ?? [];
    const place = { name, ...source.positionOf(at) };
    const value = equals ? take(VALUE) : undefined;
    if (key === undefined || value === null) {
      outer.faults.push(faultAt(place, 'syntax', say(key ? 'compose.unclosed-quote' : 'compose.bad-line')));
      break;
    }
    const given = value ? valueOf(value, place, scope) : (scope.lookUp(key) ?? fromShell(key, place));
    variables.push({ ...given, name: key, place });
    earlier.set(key, variables.at(-1)!);
  }
  return variables;
}
