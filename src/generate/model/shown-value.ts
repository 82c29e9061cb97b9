// The values that a definition holds (defaults, presets, implicit values), made fit to publish.
import { isPlainObject } from '../../../sources/contract/tree.js';
import { foldKey } from '../../../sources/text/spelling.js';
import { MASK } from '../../../sources/text/url-password.js';
import { namesIn } from '../../expand/template.js';
import { holdsSecret, isSecretVariable } from '../../resolve/state/secret-flow.js';
import type { Model } from '../../schema/model.js';
import type { Shape } from '../../schema/option-type.js';
import { maskData } from '../../secrets/mask.js';
import { looksSecret } from '../../secrets/names.js';
import type { Json } from './program-doc.js';

const UNITS = Object.entries({ d: 86_400_000, h: 3_600_000, m: 60_000, s: 1000 });

/** Only code may give a duration as a bare number, so it is shown with a unit. */
function durationText(amount: number, unit: string | undefined): string {
  if (unit !== undefined) return `${amount}${unit}`;
  const [name, size] = UNITS.find(([, size]) => amount >= size && amount % size === 0) ?? ['ms', 1];
  return `${amount / size}${name}`;
}

const mapValues = (object: object, change: (member: unknown, key: string) => Json | undefined): Json =>
  Object.fromEntries(
    Object.entries(object)
      .map(([key, member]) => [key, change(member, key)])
      .filter(([, member]) => member !== undefined),
  ) as Json;

/** A number that JSON cannot hold becomes text. So does an instance of a class, if it has one. */
function toJson(value: unknown): Json | undefined {
  if (typeof value === 'bigint') return Number.isSafeInteger(Number(value)) ? Number(value) : String(value);
  if (typeof value === 'number') return Number.isFinite(value) ? value : String(value);
  if (value === null || typeof value === 'string' || typeof value === 'boolean') return value;
  if (typeof value !== 'object') return undefined;
  if (Array.isArray(value)) return value.map((item) => toJson(item) ?? null);
  if (isPlainObject(value)) return mapValues(value, toJson);
  if (value instanceof RegExp) return value.flags ? String(value) : value.source;
  if (value instanceof Date) return value.toJSON();
  return value.toString === Object.prototype.toString ? undefined : String(value);
}

/** `given` as a file would hold it, with each secret masked and, unless `hidden`, less the hidden fields. */
export function shownValue(model: Model, shape: Shape, given: unknown, hidden = false): Json | undefined {
  const isSecretName = (name: string): boolean => isSecretVariable({ model, secrets: new Set() }, name);

  function show(part: Shape, value: unknown): Json | undefined {
    const { type, settings } = part;
    if (value === undefined) return undefined;
    if (value === null && settings.nullable) return null;
    if (settings.secret || (type.form === 'scalar' && type.isSecret?.(String(value)))) return MASK;
    if (type.form === 'list' && Array.isArray(value)) return value.map((item) => show(type.item, item) ?? null);
    if (type.form === 'map' && isPlainObject(value)) return mapValues(value, (item) => show(type.item, item));
    if (type.form === 'object' && isPlainObject(value)) {
      return mapValues(value, (member, key) => {
        const field = type.fields.get(foldKey(key));
        if (!field) return holdsSecret(part) ? MASK : toJson(maskData(member, true));
        return field.settings.hidden && !hidden ? undefined : show(field, member);
      });
    }
    // A structure that is spelled as one text, such as `user=a,password=b`, cannot be masked in part.
    if (holdsSecret(part)) return MASK;
    if (type.name === 'duration' && typeof value === 'number') return durationText(value, settings.unit);
    const json = toJson(value);
    // The fallback in `${TOKEN:-…}` stands in for a secret.
    if (namesIn(JSON.stringify(json) ?? '').some(isSecretName)) return MASK;
    const keys = type.form === 'any' && typeof json === 'string' ? (json.match(/[\w-]+(?="\s*:)/g) ?? []) : [];
    if (keys.some(looksSecret)) return MASK;
    return maskData(json, type.form === 'any' || typeof json === 'object') as Json | undefined;
  }
  return show(shape, given);
}

/** Whether any part of a shown value is masked, so that it is no longer the value. */
export const isMasked = (value: Json): boolean => JSON.stringify(value).includes(MASK);
