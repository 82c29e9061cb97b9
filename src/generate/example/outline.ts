// What an example file holds, before it is in any format.
import { foldKey } from '../../../sources/text/spelling.js';
import type { Wording } from '../../messages/generate.js';
import { wrap } from '../help/wrap.js';
import { typedText } from '../model/notes.js';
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

const isCurrent = ({ deprecated }: ValueDoc): boolean => deprecated === undefined;

/** A value of the right kind, for an option that has no default to show. */
function sampleOf({ type, choices, suggested, min, item, fields, secret }: ValueDoc): Json {
  if (item) return type === 'list' ? [sampleOf(item)] : { key: sampleOf(item) };
  if (fields)
    return Object.fromEntries(
      fields.filter(isCurrent).map((field) => [field.name, defaultToShow(field) ?? sampleOf(field)]),
    );
  if (['int', 'bigint', 'number', 'port', 'count', 'size'].includes(type)) return min ?? 0;
  if (type === 'duration') return min ?? '0s';
  return type === 'boolean' ? false : secret ? '' : (choices?.[0] ?? suggested?.[0] ?? '');
}

export const shownDefault = (value: ValueDoc): Json | undefined =>
  value.default === undefined || isMasked(value.default) ? undefined : value.default;

export const isSetting = ({ positional, deprecated }: OptionDoc): boolean => !positional && deprecated === undefined;

export const titleOf = ({ name }: ProgramDoc, word: Wording): string[] => wrap(word('example.title', { name }), WIDTH);

function kindOf({ expected, required, secret, computed }: ValueDoc, word: Wording): string {
  const notes = [
    required && (required === true ? 'note.required' : 'note.conditional'),
    secret && 'note.secret',
    computed && 'note.computed',
  ] as const;
  return [word('example.type', { expected }), ...notes.flatMap((id) => (id ? word(id) : []))].join('; ');
}

const fieldsIn = ({ fields, item }: ValueDoc): NonNullable<ValueDoc['fields']> =>
  fields ?? (item ? fieldsIn(item) : []);

/** A line for each field, and under it those of its own. */
function fieldLines(value: ValueDoc, word: Wording, indent = '  '): string[] {
  return fieldsIn(value)
    .filter(isCurrent)
    .flatMap((field) => {
      const given = shownDefault(field);
      const usual = given === undefined ? [] : [word('note.default', { value: typedText(given) })];
      const kind = field.type !== 'group' && [kindOf(field, word), ...usual].join('; ');
      const sentence = field.description?.replace(/\s+/g, ' ').replace(/(?<=[^.!?。])$/, '.');
      const line = [`${indent}- ${field.name}:`, sentence, kind].filter(Boolean).join(' ');
      return [line, ...fieldLines(field, word, `${indent}  `)];
    });
}

/** What an option is for, what it takes, and the other `ways` to set it. */
export function commentOn(option: OptionDoc, ways: readonly string[], word: Wording): string[] {
  const fields = fieldLines(option, word);
  const lines = [
    option.description,
    kindOf(option, word),
    ways.length > 0 && word('example.ways', { ways }),
    fields.length > 0 && word(option.item ? 'example.item-fields' : 'example.fields'),
    ...fields,
  ];
  return wrap(lines.filter(Boolean).join('\n'), WIDTH);
}

/** The default, unless that is empty where a sample would show fields. */
function defaultToShow(value: ValueDoc): Json | undefined {
  const given = shownDefault(value);
  return ['{}', '[]'].includes(JSON.stringify(given)) && fieldsIn(value).length > 0 ? undefined : given;
}

function entryOf(option: OptionDoc, active: boolean, word: Wording): Entry {
  const { flags, variables, type } = option;
  const value = defaultToShow(option);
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

  function add({ path, options, groups = [], title }: CommandDoc): void {
    const section = path.match(/\S+/g) ?? [];
    const settings = options.filter(isSetting);
    if (path !== '' && settings.length > 0) tableAt(section).comment.push(word('example.section', { command: title }));
    for (const option of settings) {
      tableAt([...section, ...option.path.split('.').slice(0, -1)]).entries.push(entryOf(option, isSafe(option), word));
    }
    for (const group of groups.filter((one) => settings.some((option) => option.path.startsWith(`${one.path}.`))))
      tableAt([...section, ...group.path.split('.')]).comment.push(...wrap(group.description, WIDTH));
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
