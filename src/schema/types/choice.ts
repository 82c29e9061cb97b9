import { say as saySource } from '../../../sources/text/messages.js';
import { nearest } from '../../../sources/text/nearest.js';
import { say } from '../../messages/schema.js';
import { refuse, type ScalarType } from '../option-type.js';

export function enumType(given: readonly string[] | Readonly<Record<string, readonly string[]>>): ScalarType {
  const pairs: [string, readonly string[]][] = Array.isArray(given)
    ? given.map((name) => [name, []])
    : Object.entries(given);
  const names = pairs.map(([name]) => name);
  return {
    form: 'scalar',
    name: 'enum',
    expected: say('type.enum', { choices: names }),
    takes: [],
    choices: new Map(pairs),
    decode(text) {
      if (names.includes(text)) return text;
      const isMeant = (spelling: string): boolean => String(spelling).toLowerCase() === text.trim().toLowerCase();
      const chosen = pairs.find(([name, aliases]) => isMeant(name) || aliases.some(isMeant));
      if (chosen) return chosen[0];
      const name = nearest(text, names.map(String));
      return refuse({ hint: name === undefined ? undefined : saySource('source.did-you-mean', { name }) });
    },
  };
}
