// A manual before it is in any format. Markdown, HTML, man pages and the agent files are all set from these blocks.
import type { Wording } from '../../messages/generate.js';
import { escapeControls } from '../../report/text.js';
import { commandNotes, sectionsOf, typedText, type Note, type Row } from '../model/notes.js';
import type { CommandDoc, ProgramDoc } from '../model/program-doc.js';

/** Text in which parts may be marked as code. The mark is a control character, which the model's texts never hold. */
export type Inline = string;

const MARK = '\x01';

export const code = (text: string): Inline => MARK + escapeControls(text) + MARK;

/** `text` with each of its plain parts and each of its marked parts put into a format. */
export const setInline = (text: Inline, plain: (part: string) => string, marked: (part: string) => string): string =>
  text
    .split(MARK)
    .map((part, index) => (index % 2 === 0 ? plain(part) : marked(part)))
    .join('');

export interface Item {
  readonly term: string;
  /** The id of the heading that it leads to. */
  readonly target?: string;
  readonly description?: string;
  readonly notes: readonly (readonly [id: Note[0], text: Inline])[];
  /** The cells that only an option has in a table. */
  readonly cells?: { readonly type: string; readonly default: Inline; readonly variables: Inline };
}

export type Block =
  | { readonly kind: 'heading'; readonly level: 2 | 3; readonly text: string; readonly id?: string }
  | { readonly kind: 'text'; readonly text: Inline }
  | { readonly kind: 'code'; readonly text: string }
  | { readonly kind: 'list'; readonly items: readonly Inline[] }
  | { readonly kind: 'items'; readonly label: string; readonly items: readonly Item[] };

export const paragraphs = (text = ''): Block[] =>
  text.split(/\n{2,}/).flatMap((part) => (part.trim() ? { kind: 'text', text: part } : []));

export const bullets = (items: readonly Inline[]): Block[] => (items.length > 0 ? [{ kind: 'list', items }] : []);

/** `body` under a heading, or nothing if it is empty. */
export const under = (level: 2 | 3, text: string, body: readonly Block[], id?: string): Block[] =>
  body.length > 0 ? [{ kind: 'heading', level, text, id }, ...body] : [];

/** The id that GitHub gives a heading. */
export const anchorOf = (title: string): string =>
  title
    .toLowerCase()
    .replace(/[^\p{L}\p{M}\p{N} _-]/gu, '')
    .replaceAll(' ', '-');

/** The id of each command's heading by its path. A repeated one is numbered, as on GitHub. */
export function anchorsOf({ commands }: ProgramDoc): Map<string, string> {
  const counts = new Map<string, number>();
  return new Map(
    commands.map(({ path, title }) => {
      const anchor = anchorOf(title);
      const count = counts.get(anchor) ?? 0;
      counts.set(anchor, count + 1);
      return [path, count === 0 ? anchor : `${anchor}-${count}`];
    }),
  );
}

function noteText([id, fillers = {}]: Note, word: Wording): Inline {
  const marked = Object.entries(fillers).map(([name, filler]) => [
    name,
    name === 'advice' ? filler : typeof filler === 'string' ? code(filler) : filler.map(code),
  ]);
  return word(id, Object.fromEntries(marked));
}

function itemOf({ term, description, notes, option, command }: Row, anchors: Map<string, string>, word: Wording): Item {
  const key: Note[] = option?.key && option.key !== term ? [['note.key', { key: option.key }]] : [];
  return {
    term,
    target: command === undefined ? undefined : anchors.get(command),
    description,
    notes: [...notes, ...key].map((note) => [note[0], noteText(note, word)]),
    cells: option && {
      type: option.type,
      default: option.default === undefined ? '' : code(typedText(option.default)),
      variables: option.variables.map(code).join(', '),
    },
  };
}

/** The lists, rules and examples of a command. What it inherits is named, not repeated. */
export function referenceOf(command: CommandDoc, program: ProgramDoc, word: Wording, level: 2 | 3): Block[] {
  const anchors = anchorsOf(program);
  const own = { ...command, inherited: [], controls: command === program.commands[0] ? command.controls : [] };
  const owners = new Set(command.inherited.map((option) => code(`${program.name} ${option.command}`.trim())));
  const lists = sectionsOf(own, word).flatMap(({ title, description, rows }) => {
    // A heading may hold both, and a table has one kind of row.
    const blocks = (['docs.command', 'docs.option'] as const).flatMap((kind): Block[] => {
      const ofKind = rows.filter((row) => (row.command === undefined) === (kind === 'docs.option'));
      const items = ofKind.map((row) => itemOf(row, anchors, word));
      return items.length > 0 ? [{ kind: 'items', label: word(kind), items }] : [];
    });
    return under(level, title, [...paragraphs(description), ...blocks]);
  });
  const examples = command.examples.flatMap(({ command: text, description }): Block[] => [
    ...paragraphs(description),
    { kind: 'code', text },
  ]);
  return [
    ...(owners.size > 0 ? paragraphs(word('docs.inherits', { commands: [...owners] })) : []),
    ...lists,
    ...under(level, word('help.rules'), bullets(command.rules)),
    ...under(level, word('help.examples'), examples),
    ...paragraphs(command.footer),
  ];
}

export const usageOf = ({ usage }: CommandDoc): Block => ({ kind: 'code', text: usage.join('\n') });

/** All that is said of a command, less its own heading. */
export const commandBlocks = (command: CommandDoc, program: ProgramDoc, word: Wording, level: 2 | 3): Block[] => [
  ...paragraphs(command.header),
  ...paragraphs(command.description),
  ...bullets(commandNotes(command).map((note) => noteText(note, word))),
  usageOf(command),
  ...referenceOf(command, program, word, level),
];
