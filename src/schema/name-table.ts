import type { NameTable } from '../../sources/contract/names.js';

/** A table to which names can be added. */
export interface OpenTable<Value> extends NameTable<Value> {
  readonly added: Map<string, Value>;
}

/**
 * The flags or the variables of a command. Most are an option's usual name, which `find` works out from the table of
 * keys when it is asked for, so that a large definition need not store them all.
 */
export function nameTable<Value>(
  find: (name: string) => Value | undefined,
  usualNames: () => string[],
): OpenTable<Value> {
  const added = new Map<string, Value>();
  const get = (name: string): Value | undefined => added.get(name) ?? find(name);
  return {
    added,
    get,
    *[Symbol.iterator]() {
      for (const name of new Set([...usualNames(), ...added.keys()])) yield [name, get(name)!];
    },
  };
}
