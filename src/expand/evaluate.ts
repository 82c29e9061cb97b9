// What placeholders mean. Where variables and settings come from is the caller's business.
import type { Limits } from '../../sources/contract/limits.js';
import type { Fault } from '../../sources/contract/source.js';
import { foldKey } from '../../sources/text/spelling.js';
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
  /** Matches the keys, joined by NUL, of the paths that `ignore` names and of all below them. */
  readonly ignored: RegExp | undefined;
  readonly assigned: Map<string, string>;
  /** Levels of placeholders, and of the entries and settings that they read, that are being evaluated. */
  depth: number;
  charactersPutIn: number;
}

/** A lookup's answer when the value could not be had, and that has been reported. */
export const FAILED = Symbol('failed');

/** A lookup's answer when there will be a value, which cannot be seen from here. */
export const UNKNOWN = Symbol('unknown');

export type Stop = typeof FAILED | typeof UNKNOWN;

export type Found = string | undefined | Stop;

/** A stretch of an expanded text: as it was written, or what a variable, setting or reference put in. */
export interface Piece {
  readonly text: string;
  readonly putInBy?: string;
}

type Made = Piece[] | Stop;

const written = (text: string): Piece[] => [{ text }];
const joined = (made: Made): string | Stop => (typeof made === 'symbol' ? made : made.map(({ text }) => text).join(''));

/** The world as one text sees it. */
export interface Surroundings {
  variable(name: string): Found;
  setting(path: string): Found;
  /** The schemes that the program's references read. */
  readonly schemes: readonly string[];
  /** What the reference of `scheme` gives for `key`. `written` is the two as the text has them. */
  reference(scheme: string, key: string, written: string): string | Stop;
  /** Whether a variable has a value, which is not read. */
  isSet(name: string): boolean;
  /** Whether a variable that is not set here may be set where the program runs. `isNeeded`: the text wants it. */
  isHidden(name: string, isNeeded: boolean): boolean;
  /** Whether there is such a setting, with a value or without. */
  isSetting(path: string): boolean;
  /** How the text would name a setting that is called just `name`, if there is one. */
  relativeName(name: string): string | undefined;
  /** Whether the text is that of a secret option. */
  isForSecret(): boolean;
  /** What `${V:=d}` has assigned. */
  readonly assigned: Map<string, string>;
  /** Told of each name that is read, and of each that is assigned. */
  onRead(name: string, isSet: boolean): void;
  onAssign(name: string): void;
  report(fault: Fault): void;
}

function ignoredPaths(patterns: readonly string[]): RegExp | undefined {
  const SIGNS: Record<string, string> = { '**.': '(?:.*\0)?', '**': '.*', '*': '[^\0]*', '.': '[.\0]' };
  const sources = patterns.map((pattern) =>
    foldKey(pattern).replace(/\*\*\.?|\W/g, (sign) => SIGNS[sign] ?? `\\${sign}`),
  );
  return sources.length > 0 ? new RegExp(`^(?:${sources.join('|')})(?:\0|$)`, 's') : undefined;
}

export const newExpansion = (options: ExpandOptions, limits: Limits): Expansion => ({
  options,
  limits,
  ignored: options.ignore && ignoredPaths(options.ignore),
  assigned: new Map(),
  depth: 0,
  charactersPutIn: 0,
});

/** `text` with its placeholders expanded. What they put in is not scanned again. */
export function evaluate(text: string, expansion: Expansion, around: Surroundings): Piece[] | Stop {
  const { options, limits } = expansion;
  const { assigned, schemes } = around;

  function fail(says: Fault['says'], hint?: Fault['hint']): typeof FAILED {
    around.report({ code: 'placeholder', says, hint });
    return FAILED;
  }

  const warn = (says: Fault['says'], hint?: Fault['hint']): void =>
    around.report({ code: 'unknown-placeholder', says, hint });

  function read(name: string, mayBeText: boolean): Found {
    const value = assigned.get(name) ?? (name.includes('.') ? around.setting(name) : around.variable(name));
    // An unset `$<V>` is plain text, and may be a part of a password.
    if (value !== undefined || !mayBeText) around.onRead(name, value !== undefined);
    return value;
  }

  function putIn(value: string | Stop, putInBy: string): Made {
    if (typeof value === 'symbol') return value;
    const limit = limits.placeholderGrowth;
    const wasOver = expansion.charactersPutIn > limit;
    expansion.charactersPutIn += value.length;
    if (expansion.charactersPutIn <= limit) return [{ text: value, putInBy }];
    return wasOver ? FAILED : fail(say('expand.too-long', { limit }));
  }

  function whenUnset({ name, raw }: Placeholder): Made {
    if (raw.startsWith('$<')) return written(raw);
    if (name.includes('.')) {
      warn(say(around.isSetting(name) ? 'expand.no-value' : 'expand.no-setting', { name }));
      return written(raw);
    }
    const setting = around.relativeName(name);
    if (setting === undefined && around.isHidden(name, true)) return UNKNOWN;
    const hint = say(setting === undefined ? 'expand.unset-hint' : 'expand.unset-setting-hint', {
      name,
      setting: setting ?? '',
    });
    around.report({ code: 'unset-variable', says: say('expand.unset', { name }), hint });
    return [];
  }

  function whenRequired(name: string, reason: string): Made {
    if (!name.includes('.') && around.isHidden(name, true)) return UNKNOWN;
    const says = reason === '' ? say('expand.required', { name }) : say('expand.required-because', { name, reason });
    if (options.required !== false) return fail(says);
    around.report({ code: 'unset-variable', says });
    return [];
  }

  function ofPlaceholder(placeholder: Placeholder): Made {
    const { name, operator, colon, word, raw } = placeholder;
    // Other tools write `${.Name}` too.
    if (name.startsWith('.') && !around.isSetting(name) && around.setting(name) === undefined)
      return whenUnset(placeholder);
    // `${my-app.port}` reads as the variable `my` with a default, unless there is such a setting.
    const path = dashedPath(raw);
    const meant = path !== undefined && around.setting(path) !== undefined ? path : name;
    if (isDoubtful(raw)) warn(say('expand.doubtful', { name }), say('expand.doubtful-hint', { name }));
    else if (path !== undefined && meant === name && /^[a-z]/.test(name) && !around.isSet(name))
      warn(say('expand.dashed', { name }), say('expand.dashed-hint', { name }));
    const value = read(meant, operator === '' && raw.startsWith('$<'));
    if (typeof value === 'symbol') return value;
    const isSet = value !== undefined && !(colon && value === '');
    if (operator === '+') {
      if (isSet) return ofParts(word);
      return value === undefined && !name.includes('.') && around.isHidden(name, false) ? UNKNOWN : [];
    }
    if (isSet) return putIn(value, meant);
    if (operator === '') return whenUnset(placeholder);

    const fallback = ofParts(word);
    if (typeof fallback === 'symbol') return fallback;
    if (operator === '=') {
      assigned.set(name, joined(fallback) as string);
      around.onAssign(name);
    }
    if (operator === '?') return whenRequired(name, joined(fallback) as string);
    // A default stands for the value, unless it is itself a URL or the start of one.
    const isValue = !fallback.some(({ text, putInBy }) => !putInBy && /@|\/\//.test(text));
    return isValue ? fallback.map((piece) => ({ putInBy: name, ...piece })) : fallback;
  }

  function ofScheme({ scheme, key, raw }: Scheme): Made {
    if (schemes.includes(scheme)) {
      const name = joined(ofParts(key));
      return name === FAILED
        ? name
        : putIn(around.reference(scheme, name === UNKNOWN ? '' : name, raw.slice(2, -1)), raw);
    }
    if (around.isForSecret()) return fail(say('reference.off', { scheme }), say('reference.off-hint', { scheme }));
    warn(say('expand.other-tool', { scheme }), say('expand.other-tool-hint', { scheme }));
    return written(raw);
  }

  function ofPart(part: Part): Made {
    if (typeof part === 'string') return written(part);
    if ('name' in part) return ofPlaceholder(part);
    if ('scheme' in part) return ofScheme(part);
    warn(say('expand.unknown-form'), say('expand.escape-hint'));
    return written(part.unknown);
  }

  function ofParts(parts: readonly Part[]): Made {
    if (expansion.depth > limits.depth) return fail(say('expand.too-deep', { limit: limits.depth }));
    expansion.depth += 1;
    // All parts are evaluated, so that each missing variable is named at once.
    const made = parts.map(ofPart);
    expansion.depth -= 1;
    return made.includes(FAILED) ? FAILED : made.includes(UNKNOWN) ? UNKNOWN : (made as Piece[][]).flat();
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
