// How convict finds a value by its dotted path.
import { attempt } from '../../../sources/contract/attempt.js';
import { copyOf, type Data } from '../data.js';

/** A copy of what lies at `path`, or with none of the whole. It throws if a key on the way is not there. */
export function copyAt(data: unknown, path?: string | null): unknown {
  for (const key of path ? path.split('.') : []) {
    const value: unknown = Object(data) === data ? (data as Data)[key] : undefined;
    if (value === undefined && !(Object(data) === data && key in (data as Data)))
      throw new Error(`cannot find configuration param '${path}'`);
    data = value;
  }
  return copyOf(data);
}

/** What a format's `coerce` can ask of the other settings. */
export interface ConvictReader {
  get<T = unknown>(path: string): T;
  has(path: string): boolean;
}

export const readerOf = (values: () => unknown): ConvictReader => ({
  get: <T>(path: string) => copyAt(values(), path) as T,
  has: (path) => attempt(() => copyAt(values(), path)) !== undefined,
});
