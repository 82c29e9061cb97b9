// What `env-vars` and `config-keys` print.
import { wordingOf } from '../../messages/generate.js';
import { jsonText } from '../../report/text.js';
import { asList } from '../../schema/model.js';
import { describeProgram } from '../model/describe.js';
import type { DocContext } from '../model/doc-context.js';
import { optionNotes, type Note, type Row } from '../model/notes.js';
import type { OptionDoc } from '../model/program-doc.js';
import { sectionBlocks } from './rows.js';
import { lookOf, type Terminal } from './style.js';
import { wrap } from './wrap.js';

export interface ListingSetting extends Terminal {
  readonly json?: boolean;
}

const ABOUT_FLAGS = ['note.repeatable', 'note.implicit', 'note.preset', 'note.aliases', 'note.variables'];

function rowOf(term: string, option: OptionDoc): Row {
  const notes = optionNotes(option).filter(([id]) => !ABOUT_FLAGS.includes(id));
  const type: Note[] = option.choices ? [] : [['note.type', { type: option.type }]];
  const flag: Note[] = option.flags.slice(0, 1).map((name) => ['note.flag', { flag: name }]);
  return { term, description: option.description, notes: [...type, ...notes, ...flag] };
}

/** Each variable, or each key of the config file, under the command that declares it. */
export function listing(context: DocContext, what: 'variables' | 'keys', setting: ListingSetting): string {
  const word = wordingOf(context.catalog);
  const commands = describeProgram(context).commands.filter(({ builtin }) => !builtin);
  const namesOf = ({ variables, key }: OptionDoc): readonly string[] =>
    what === 'variables' ? variables : asList(key);
  const controls = what === 'variables' ? commands[0]!.controls : [];
  const steering = controls.flatMap(({ variables, description }) => variables.map((name) => ({ name, description })));
  if (setting.json) {
    const options = commands.flatMap((command) => command.options);
    const named = options.flatMap((option) => namesOf(option).map((name) => ({ name, ...option })));
    return `${jsonText([...named, ...steering], 2)}\n`;
  }

  const look = lookOf(setting);
  const sections = commands.map(({ title, options }) => ({
    title,
    rows: options.flatMap((option) => namesOf(option).map((name) => rowOf(name, option))),
  }));
  const rows = steering.map(({ name, description }) => ({ term: name, description, notes: [] }));
  const plain = new Set(sections.flatMap((section) => section.rows.map(({ term }) => term)));
  const [example] = commands.flatMap(({ path, inherited }) =>
    inherited.flatMap(({ variables, path: key }) => {
      if (what === 'keys') return context.unread?.keys ? [] : `${path.replaceAll(' ', '.')}.${key}`;
      return variables.slice(0, 1).filter((name) => !plain.has(name));
    }),
  );
  const blocks = [
    ...sectionBlocks([...sections, { title: word('help.controls'), rows }], look, word),
    example && wrap(word('docs.scoped', { example }), look.width).join('\n'),
  ];
  return blocks.flatMap((block) => (block ? `${block}\n` : [])).join('\n');
}
