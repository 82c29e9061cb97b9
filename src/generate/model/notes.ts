// The short facts that follow a description, and the headings that items go under. Help and docs share them.
import type { MessageId, Wording } from '../../messages/generate.js';
import { valueText } from '../../report/text.js';
import type { CommandDoc, CommandSummary, ControlDoc, Json, OptionDoc, ValueDoc } from './program-doc.js';

/** A fact: the id of its words, and what fills their gaps. */
export type Note = readonly [id: MessageId, fillers?: Readonly<Record<string, string | readonly string[]>>];

/** One item of a list of options or commands. */
export interface Row {
  readonly term: string;
  readonly description?: string;
  readonly notes: readonly Note[];
  readonly option?: OptionDoc;
  /** The path of the command that it stands for. */
  readonly command?: string;
}

export interface Section {
  readonly title: string;
  readonly description?: string;
  readonly rows: readonly Row[];
}

const MEASURED = ['int', 'bigint', 'number', 'port', 'count', 'duration', 'size'];

/** A value as it could be typed. */
export function typedText(value: Json): string {
  const isPlain = (item: Json): boolean => typeof item !== 'object' && /^[^\s,]+$/.test(String(item));
  return valueText(Array.isArray(value) && value.length > 0 && value.every(isPlain) ? value.join(',') : value);
}

const when = (holds: unknown, note: () => Note): Note[] => (holds === undefined || holds === false ? [] : [note()]);

function valueNotes(value: ValueDoc): Note[] {
  const { min, max, pattern, item } = value;
  const [choices, fields] = [value.choices ?? item?.choices, value.fields ?? item?.fields];
  const length = MEASURED.includes(value.type) ? '' : '-length';
  return [
    ...when(choices, () => ['note.choices', { choices: choices!.map(valueText) }]),
    ...when(value.suggested, () => ['note.suggested', { choices: value.suggested!.map(valueText) }]),
    ...when(fields, () => ['note.fields', { keys: fields!.map(({ name }) => name) }]),
    ...when(min, () => [`note.min${length}`, { min: typedText(min!) }]),
    ...when(max, () => [`note.max${length}`, { max: typedText(max!) }]),
    ...when(pattern, () => ['note.pattern', { pattern: valueText(pattern) }]),
  ];
}

export function optionNotes(option: OptionDoc): Note[] {
  const { required, deprecated, implicit, flags, positional, variables, term } = option;
  return [
    ...when(deprecated, () => ['note.deprecated', { advice: deprecated! }]),
    ...when(required, () => [required === true ? 'note.required' : 'note.conditional']),
    ...when(option.repeatable, () => ['note.repeatable']),
    ...when(option.nullable, () => ['note.nullable']),
    ...when(option.secret, () => ['note.secret']),
    ...when(option.hidden, () => ['note.hidden']),
    ...valueNotes(option),
    ...when(option.default !== undefined, () => ['note.default', { value: typedText(option.default!) }]),
    ...when(option.computed, () => ['note.computed']),
    ...when(implicit !== undefined, () => ['note.implicit', { value: typedText(implicit!) }]),
    ...option.presets.map(({ flag, value }): Note => ['note.preset', { flag, value: typedText(value) }]),
    ...when(positional && flags.length > 0, () => ['note.aliases', { aliases: flags }]),
    ...when(
      variables.some((name) => name !== term),
      () => ['note.variables', { variables }],
    ),
  ];
}

export const commandNotes = ({ deprecated, aliases, ...command }: CommandSummary): Note[] => [
  ...when(deprecated, () => ['note.deprecated', { advice: deprecated! }]),
  ...when(command.default, () => ['note.default-command']),
  ...when(aliases.length > 0, () => ['note.aliases', { aliases }]),
];

const controlRow = ({ term, description, variables }: ControlDoc): Row => ({
  term,
  description,
  notes: when(variables.length > 0, () => ['note.variables', { variables }]),
});

function optionRow(option: OptionDoc): Row {
  // A flag shows its type as the name of its value. Any other term has no room for one.
  const showsType = (option.flags.length > 0 && !option.positional) || option.choices || option.type === 'string';
  const type = when(!showsType, () => ['note.type', { type: option.type }]);
  return { term: option.term, description: option.description, notes: [...type, ...optionNotes(option)], option };
}

/** The lists of a command, in order, less the empty ones. */
export function sectionsOf(command: CommandDoc, word: Wording): Section[] {
  const sections = new Map<string, Row[]>();
  function add(title: string, ...rows: Row[]): void {
    if (!sections.has(title)) sections.set(title, []);
    sections.get(title)!.push(...rows);
  }
  const options = [...command.options, ...command.inherited];
  function titleOf({ flags, variables, command: owner }: OptionDoc): MessageId {
    if (flags.length === 0) return variables.length > 0 ? 'help.variables' : 'help.keys';
    return owner === command.path ? 'help.options' : 'help.inherited';
  }

  add(word('help.arguments'), ...options.filter(({ positional }) => positional).map(optionRow));
  add(word('help.commands'));
  for (const child of command.subcommands) {
    const description = child.description?.split('\n\n')[0];
    const row = { term: child.name, description, notes: commandNotes(child), command: child.path };
    add(child.group ?? word('help.commands'), row);
  }
  add(word('help.options'));
  const flagged = options.filter(({ positional }) => !positional);
  const groups = (command.groups ?? []).map((group) => ({ ...group, title: word('help.group', { path: group.path }) }));
  /** Its own heading, or else those of the described groups that it is in, outermost first. */
  const headingsOf = ({ group, path }: OptionDoc): string[] =>
    group === undefined ? groups.filter((one) => path.startsWith(`${one.path}.`)).map(({ title }) => title) : [group];
  for (const title of flagged.flatMap(headingsOf)) add(title);
  for (const title of ['help.inherited', 'help.variables', 'help.keys'] as const) add(word(title));
  for (const option of flagged) add(headingsOf(option).at(-1) ?? word(titleOf(option)), optionRow(option));
  add(word('help.controls'), ...command.controls.map(controlRow));
  const descriptions = new Map(groups.map(({ title, description }) => [title, description]));
  const all = Array.from(sections, ([title, rows]) => ({ title, description: descriptions.get(title), rows }));
  return all.filter(({ description, rows }) => rows.length > 0 || description);
}
