// The values that an option may take: its choices, files and folders, or what its `complete` function gives.
import { readdirSync, statSync, type Dirent } from 'node:fs';
import { join, resolve, sep } from 'node:path';
import { attempt } from '../../../sources/contract/attempt.js';
import type { Names } from '../../../sources/contract/names.js';
import { ownText, type Catalog } from '../../../sources/text/phrase.js';
import { maskUrlPasswords } from '../../../sources/text/url-password.js';
import { asSecret, choicesOf } from '../../generate/model/describe-value.js';
import type { Model } from '../../schema/model.js';
import type { Shape } from '../../schema/option-type.js';
import type { Completer, Settings } from '../../schema/settings.js';

export interface Candidate {
  readonly value: string;
  readonly description?: string;
}

export interface Offer {
  /** The start of the word, which stays as it is: `--level=`, `a,` or `folder/`. */
  readonly head: string;
  /** What may follow `head`. */
  readonly candidates: readonly Candidate[];
  /** The candidates are names of files, and of folders, which end in a slash. */
  readonly files?: boolean;
}

export interface Surroundings {
  /** With the built-in commands. */
  readonly model: Model;
  readonly names: Names;
  readonly cwd: string;
  readonly env: Readonly<Record<string, string | undefined>>;
  readonly catalog: Catalog;
}

export const offerOf = (values: readonly unknown[]): Offer => ({
  head: '',
  candidates: values.map((value) => ({ value: String(value) })),
});

export const after = (head: string, offer: Offer): Offer => ({ ...offer, head: head + offer.head });

export function filesFor(word: string, settings: Settings, { cwd, env }: Surroundings): Offer {
  const head = word.slice(0, Math.max(word.lastIndexOf('/'), word.lastIndexOf(sep)) + 1);
  const typed = word.slice(head.length);
  const folder = resolve(
    cwd,
    head.replace(/^~(?=[/\\])/, () => env.HOME ?? env.USERPROFILE ?? '~'),
  );
  const endings = settings.extensions?.map((extension) => extension.toLowerCase().replace(/^\.?/, '.')) ?? [''];
  const isFolder = (entry: Dirent): boolean | undefined =>
    entry.isSymbolicLink() ? attempt(() => statSync(join(folder, entry.name)).isDirectory()) : entry.isDirectory();
  const fits = (name: string): boolean =>
    settings.exists !== 'directory' && endings.some((ending) => name.toLowerCase().endsWith(ending));

  const names = (attempt(() => readdirSync(folder, { withFileTypes: true })) ?? [])
    .filter(({ name }) => name.startsWith(typed) && (typed !== '' || !name.startsWith('.')))
    .flatMap((entry) => (isFolder(entry) ? [`${entry.name}/`] : fits(entry.name) ? [entry.name] : []));
  return { ...offerOf(names.sort()), head, files: true };
}

async function ask(complete: Completer, word: string, { catalog }: Surroundings): Promise<Offer> {
  try {
    const given = [...(await complete(word))].map((one) => (typeof one === 'object' ? one : { value: one }));
    const candidates = given.map(({ value, description }: Candidate) => ({
      value: String(value),
      description: description && ownText(String(description), catalog),
    }));
    return { head: '', candidates };
  } catch {
    return offerOf([]);
  }
}

/** An alias is offered only where no name fits, so that the list names each choice once. */
function choicesFor(word: string, choices: ReadonlyMap<string, readonly string[]>): Offer {
  const names = [...choices.keys()];
  if (names.some((name) => String(name).startsWith(word))) return offerOf(names);
  const aliases = [...choices].flatMap(([name, others]) => others.map((value) => ({ value, description: name })));
  return { head: '', candidates: aliases };
}

export async function valuesOf({ type, settings }: Shape, word: string, around: Surroundings): Promise<Offer> {
  const { separator = ',', positional, complete, suggest } = settings;
  const cut = 'item' in type && separator !== false && !positional && !settings.arity ? word.split(separator) : [word];
  const last = cut.at(-1)!;
  const head = word.slice(0, word.length - last.length);

  if (complete) return after(head, await ask(complete, last, around));
  if (settings.secret && suggest) return offerOf([]);
  if (suggest) return after(head, offerOf(suggest.filter((value) => maskUrlPasswords(value) === value)));
  const itemOf = ({ item }: { item: Shape }): Shape => (settings.secret ? asSecret(item) : item);
  if (type.form === 'list') return after(head, await valuesOf(itemOf(type), last, around));
  if (type.form === 'map' && last.includes('=')) {
    const key = last.slice(0, last.indexOf('=') + 1);
    return after(head + key, await valuesOf(itemOf(type), last.slice(key.length), around));
  }
  if (type.name === 'path' && !settings.nameOnly) return filesFor(word, settings, around);
  if (type.name === 'boolean') return offerOf(['true', 'false']);
  const choices = choicesOf({ type, settings });
  return choices ? choicesFor(word, choices) : offerOf([]);
}
