// What placeholders mean. Where variables and settings come from is the caller's business.
import type { Limits } from '../../sources/contract/limits.js';
import type { Fault } from '../../sources/contract/source.js';
import { say } from '../messages/load.js';
import { parseTemplate, type Part, type Placeholder } from './template.js';

/** How placeholders are read. */
export interface ExpandOptions {
  /** Reads `$V` as a placeholder and `$$` as `$`, as Docker Compose does. */
  readonly bare?: boolean;
  /** Paths whose values stay as written, with all below them. `*` is any one key, and `**` any number. */
  readonly ignore?: readonly string[];
  /** With `false`, a `${V:?message}` that fails is empty and gives a warning. */
  readonly required?: boolean;
}

/** What all the texts of one resolution share. */
export interface Expansion {
  readonly options: ExpandOptions;
  readonly limits: Limits;
  /** What `${V:=d}` has assigned. */
  readonly assigned: Map<string, string>;
  /** Levels of placeholders, and of the entries and settings that they read, that are being evaluated. */
  depth: number;
  charactersPutIn: number;
}

/** A lookup's answer when the value could not be had, and that has been reported. */
export const FAILED = Symbol('failed');

export type Found = string | undefined | typeof FAILED;

/** The world as one text sees it. */
export interface Surroundings {
  variable(name: string): Found;
  setting(path: string): Found;
  /** Told of each name that is read, and of each that is assigned. */
  onRead(name: string): void;
  onAssign(name: string): void;
  report(fault: Fault): void;
}

export const newExpansion = (options: ExpandOptions, limits: Limits): Expansion => ({
  options,
  limits,
  assigned: new Map(),
  depth: 0,
  charactersPutIn: 0,
});

/** `text` with its placeholders expanded. What they put in is not scanned again. */
export function evaluate(text: string, expansion: Expansion, around: Surroundings): string | typeof FAILED {
  const { options, limits, assigned } = expansion;

  function fail(says: Fault['says'], hint?: Fault['hint']): typeof FAILED {
    around.report({ code: 'placeholder', says, hint });
    return FAILED;
  }

  function read(name: string, isDoubtful: boolean): Found {
    const value = assigned.get(name) ?? (name.includes('.') ? around.setting(name) : around.variable(name));
    // An unset `$<V>` is plain text, and may be a part of a password.
    if (value !== undefined || !isDoubtful) around.onRead(name);
    return value;
  }

  function putIn(value: string): string | typeof FAILED {
    const limit = limits.placeholderGrowth;
    const wasOver = expansion.charactersPutIn > limit;
    expansion.charactersPutIn += value.length;
    if (expansion.charactersPutIn <= limit) return value;
    return wasOver ? FAILED : fail(say('expand.too-long', { limit }));
  }

  function whenUnset({ name, raw }: Placeholder): string {
    if (raw.startsWith('$<')) return raw;
    if (name.includes('.')) {
      around.report({ code: 'unknown-placeholder', says: say('expand.no-setting', { name }) });
      return raw;
    }
    around.report({
      code: 'unset-variable',
      says: say('expand.unset', { name }),
      hint: say('expand.unset-hint', { name }),
    });
    return '';
  }

  function whenRequired(name: string, reason: string): string | typeof FAILED {
    const says = reason === '' ? say('expand.required', { name }) : say('expand.required-because', { name, reason });
    if (options.required !== false) return fail(says);
    around.report({ code: 'unset-variable', says });
    return '';
  }

  function ofPlaceholder(placeholder: Placeholder): string | typeof FAILED {
    const { name, operator, colon, word, raw } = placeholder;
    // `${my-app.port}` reads as the variable `my` with a default, unless there is such a setting.
    const path = operator === '-' && !colon ? /^\$\{([\w-]+(?:\.[\w-]+)+)\}$/.exec(raw)?.[1] : undefined;
    const meant = path !== undefined && around.setting(path) !== undefined ? path : name;
    const value = read(meant, operator === '' && raw.startsWith('$<'));
    if (value === FAILED) return FAILED;
    const isSet = value !== undefined && !(colon && value === '');
    if (operator === '+') return isSet ? ofParts(word) : '';
    if (isSet) return putIn(value);
    if (operator === '') return whenUnset(placeholder);

    const fallback = ofParts(word);
    if (fallback === FAILED) return FAILED;
    if (operator === '=') {
      assigned.set(name, fallback);
      around.onAssign(name);
    }
    return operator === '?' ? whenRequired(name, fallback) : fallback;
  }

  function ofPart(part: Part): string | typeof FAILED {
    if (typeof part === 'string') return part;
    if ('name' in part) return ofPlaceholder(part);
    around.report({ code: 'unknown-placeholder', says: say('expand.unknown-form'), hint: say('expand.escape-hint') });
    return part.unknown;
  }

  function ofParts(parts: readonly Part[]): string | typeof FAILED {
    if (expansion.depth > limits.depth) return fail(say('expand.too-deep', { limit: limits.depth }));
    expansion.depth += 1;
    // All parts are evaluated, so that each missing variable is named at once.
    const pieces = parts.map(ofPart);
    expansion.depth -= 1;
    return pieces.includes(FAILED) ? FAILED : pieces.join('');
  }

  const template = parseTemplate(text, options.bare === true, limits.depth);
  if ('parts' in template) return ofParts(template.parts);
  return template.flaw === 'unclosed'
    ? fail(say('expand.unclosed'), say('expand.unclosed-hint'))
    : fail(say('expand.too-deep', { limit: limits.depth }));
}
