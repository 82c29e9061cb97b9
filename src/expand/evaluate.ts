// What placeholders mean. Where variables and settings come from is the caller's business.
import type { Limits } from '../../sources/contract/limits.js';
import type { Fault } from '../../sources/contract/source.js';
import { say } from '../messages/load.js';
import { dashedPath, isDoubtful, isKnownScheme } from './other-tools.js';
import { parseTemplate, type Part, type Placeholder, type Scheme } from './template.js';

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
  /** The schemes that the program's references read. */
  readonly schemes: readonly string[];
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
  /** What the reference of `scheme` gives for `key`. `written` is the two as the text has them. */
  reference(scheme: string, key: string, written: string): string | typeof FAILED;
  /** Whether a variable has a value, which is not read. */
  isSet(name: string): boolean;
  /** Whether the text is that of a secret option. */
  isForSecret(): boolean;
  /** What `${V:=d}` has assigned. */
  readonly assigned: Map<string, string>;
  /** Told of each name that is read, and of each that is assigned. */
  onRead(name: string): void;
  onAssign(name: string): void;
  report(fault: Fault): void;
}

export const newExpansion = (options: ExpandOptions, limits: Limits, schemes: readonly string[]): Expansion => ({
  options,
  limits,
  schemes,
  depth: 0,
  charactersPutIn: 0,
});

/** `text` with its placeholders expanded. What they put in is not scanned again. */
export function evaluate(text: string, expansion: Expansion, around: Surroundings): string | typeof FAILED {
  const { options, limits, schemes } = expansion;
  const { assigned } = around;

  function fail(says: Fault['says'], hint?: Fault['hint']): typeof FAILED {
    around.report({ code: 'placeholder', says, hint });
    return FAILED;
  }

  const warn = (says: Fault['says'], hint?: Fault['hint']): void =>
    around.report({ code: 'unknown-placeholder', says, hint });

  function read(name: string, mayBeText: boolean): Found {
    const value = assigned.get(name) ?? (name.includes('.') ? around.setting(name) : around.variable(name));
    // An unset `$<V>` is plain text, and may be a part of a password.
    if (value !== undefined || !mayBeText) around.onRead(name);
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
      warn(say('expand.no-setting', { name }));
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
    const path = dashedPath(raw);
    const meant = path !== undefined && around.setting(path) !== undefined ? path : name;
    if (isDoubtful(raw)) warn(say('expand.doubtful', { name }), say('expand.doubtful-hint', { name }));
    else if (path !== undefined && meant === name && /^[a-z]/.test(name) && !around.isSet(name))
      warn(say('expand.dashed', { name }), say('expand.dashed-hint', { name }));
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

  function ofScheme({ scheme, key, raw }: Scheme): string | typeof FAILED {
    if (schemes.includes(scheme)) {
      const name = ofParts(key);
      const value = name === FAILED ? FAILED : around.reference(scheme, name, raw.slice(2, -1));
      return value === FAILED ? FAILED : putIn(value);
    }
    if (around.isForSecret()) return fail(say('reference.off', { scheme }), say('reference.off-hint', { scheme }));
    warn(say('expand.other-tool', { scheme }), say('expand.other-tool-hint', { scheme }));
    return raw;
  }

  function ofPart(part: Part): string | typeof FAILED {
    if (typeof part === 'string') return part;
    if ('name' in part) return ofPlaceholder(part);
    if ('scheme' in part) return ofScheme(part);
    warn(say('expand.unknown-form'), say('expand.escape-hint'));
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

  const template = parseTemplate(text, {
    bare: options.bare === true,
    maxDepth: limits.depth,
    maxSigns: limits.values,
    // Where a variable has the name of a well-known scheme, it is meant.
    isScheme: (name, rest) =>
      schemes.includes(name) || (isKnownScheme(name, rest) && (name === 'AWS' || !around.isSet(name))),
  });
  if ('parts' in template) return ofParts(template.parts);
  if (template.flaw === 'too-many') return fail(say('expand.too-many', { limit: limits.values }));
  return template.flaw === 'unclosed'
    ? fail(say('expand.unclosed'), say('expand.unclosed-hint'))
    : fail(say('expand.too-deep', { limit: limits.depth }));
}
