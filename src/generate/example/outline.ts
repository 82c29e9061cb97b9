// What an example file holds, before it is in any format.
import { foldKey } from '../../../sources/text/spelling.js';
import type { Wording } from '../../messages/generate.js';
import { wrap } from '../help/wrap.js';
import { optionNotes } from '../model/notes.js';
import type { CommandDoc, Json, OptionDoc, ProgramDoc, ValueDoc } from '../model/program-doc.js';
import { isMasked } from '../model/shown-value.js';

export interface Entry {
  readonly key: string;
  readonly comment: readonly string[];
  readonly value: Json;
  /** It is in force. Otherwise it is commented out. */
  readonly active: boolean;
  readonly type: string;
}

/** The top level, a group, or the section of a command. */
export interface Table {
  readonly comment: string[];
  readonly entries: Entry[];
  readonly tables: Map<string, Table>;
}

const WIDTH = 90;

const newTable = (): Table => ({ comment: [], entries: [], tables: new Map() });

/** A value of the right kind, for an option that has no default to show. */
function sampleOf({ type, choices, suggested, min, item, fields, secret }: ValueDoc): Json {
  if (item) return type === 'list' ? [sampleOf(item)] : { key: sampleOf(item) };
  if (fields) return Object.fromEntries(fields.map((field) => [field.name, shownDefault(field) ?? sampleOf(field)]));
  if (['int', 'bigint', 'number', 'port', 'count', 'size'].includes(type)) return min ?? 0;
  if (type === 'duration') return min ?? '0s';
  return type === 'boolean' ? false : secret ? '' : (choices?.[0] ?? suggested?.[0] ?? '');
}

export const shownDefault = (value: ValueDoc): Json | undefined =>
  value.default === undefined || isMasked(value.default) ? undefined : value.default;

export const isSetting = ({ positional, deprecated }: OptionDoc): boolean => !positional && deprecated === undefined;

export const titleOf = ({ name }: ProgramDoc, word: Wording): string[] => wrap(word('example.title', { name }), WIDTH);

/** What an option is for, what it takes, and the other `ways` to set it. */
export function commentOn(option: OptionDoc, ways: readonly string[], word: Wording): string[] {
  const { description, expected } = option;
  const notes = optionNotes(option);
  const said = (...ids: string[]): string[] => notes.filter(([id]) => ids.includes(id)).map((note) => word(...note));
  const kind = [word('example.type', { expected }), ...said('note.required', 'note.conditional', 'note.secret')];
  const lines = [description, kind.join('; '), ways.length > 0 && word('example.ways', { ways })];
  return wrap(lines.filter(Boolean).join('\n'), WIDTH);
}

function entryOf(option: OptionDoc, active: boolean, word: Wording): Entry {
  const { flags, variables, type } = option;
  const value = shownDefault(option);
  return {
    key: option.path.split('.').at(-1)!,
    comment: commentOn(option, [...flags.slice(0, 1), ...variables], word),
    value: value ?? sampleOf(option),
    active: active && value !== undefined,
    type,
  };
}

/** `isSafe` says whether an option's default means the same when a file gives it. */
export function outlineOf(program: ProgramDoc, word: Wording, isSafe: (option: OptionDoc) => boolean): Table {
  const top = newTable();
  top.comment.push(...titleOf(program, word));

  function tableAt(keys: readonly string[]): Table {
    return keys.reduce((table, key) => {
      if (!table.tables.has(key)) table.tables.set(key, newTable());
      return table.tables.get(key)!;
    }, top);
  }

  function add({ path, options, title }: CommandDoc): void {
    const section = path.match(/\S+/g) ?? [];
    const settings = options.filter(isSetting);
    if (path !== '' && settings.length > 0) tableAt(section).comment.push(word('example.section', { command: title }));
    for (const option of settings) {
      tableAt([...section, ...option.path.split('.').slice(0, -1)]).entries.push(entryOf(option, isSafe(option), word));
    }
  }

  /** An option and a command may share a name, but a file can hold that key only once. */
  function settleRivals(table: Table): void {
    for (const [key, inner] of table.tables) {
      const index = table.entries.findIndex((entry) => foldKey(entry.key) === foldKey(key));
      const rival = table.entries[index];
      if (rival && ['map', 'object', 'json', 'schema'].includes(rival.type)) table.tables.delete(key);
      else if (rival) table.entries[index] = { ...rival, active: false };
      settleRivals(inner);
    }
  }

  for (const command of program.commands) if (!command.builtin && command.deprecated === undefined) add(command);
  settleRivals(top);
  return top;
}
