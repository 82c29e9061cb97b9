// The help of one command.
import { wordingOf, type Wording } from '../../messages/generate.js';
import type { CommandModel, Model } from '../../schema/model.js';
import { withBuiltins } from '../model/builtin-commands.js';
import type { Builtins } from '../model/builtin-names.js';
import { describeCommand } from '../model/describe.js';
import type { DocContext } from '../model/doc-context.js';
import { commandNotes, sectionsOf } from '../model/notes.js';
import type { CommandDoc } from '../model/program-doc.js';
import { indented, sectionBlocks, titled } from './rows.js';
import { lookOf, type Look, type Terminal } from './style.js';
import { widthOf, wrap } from './wrap.js';

export interface HelpSetting extends Terminal, Omit<DocContext, 'model'> {
  readonly builtins?: Builtins;
}

function usageBlock({ usage }: CommandDoc, look: Look, word: Wording): string {
  const label = word('help.heading', { title: word('help.usage') });
  const indent = widthOf(label) + 1;
  const lines = usage.flatMap((line) => {
    const [first, ...more] = wrap(line, Math.max(look.width - indent - 2, 2));
    return [first!, ...indented(more, 2)];
  });
  return [`${look.heading(label)} ${lines[0]}`, ...indented(lines.slice(1), indent)].join('\n');
}

/** A command line is never folded, so that it can be copied. */
function exampleLines({ examples }: CommandDoc, look: Look): string[] {
  return examples.flatMap(({ command, description }) => [
    ...(description ? wrap(description, look.width - 4).map((line) => look.note(`# ${line}`)) : []),
    ...command.split('\n'),
  ]);
}

/** The text ends with a line feed. */
export function renderHelp(model: Model, command: CommandModel, setting: HelpSetting): string {
  const { catalog, builtins } = setting;
  const whole = withBuiltins(model, builtins, catalog);
  const doc = describeCommand({ ...setting, model: whole }, whole.commands.get(command.path) ?? command);
  const [look, word] = [lookOf(setting), wordingOf(catalog)];
  const paragraph = (text = ''): string => wrap(text, look.width).join('\n');
  const notes = commandNotes(doc).map((note) => `[${word(...note)}]`);
  const rules = doc.rules.flatMap((rule) => wrap(rule, look.width - 2));
  const helpFlag = doc.subcommands.length > 0 && doc.controls.find(({ name }) => name === 'help')?.flags[0];

  const blocks = [
    paragraph(doc.header),
    paragraph([doc.description ?? '', ...notes].join(' ').trimEnd().replace(/^ \[/, '[')),
    usageBlock(doc, look, word),
    ...sectionBlocks(sectionsOf(doc, word), look, word),
    titled(word('help.rules'), indented(rules, 2), look, word),
    titled(word('help.examples'), indented(exampleLines(doc, look), 2), look, word),
    helpFlag && paragraph(word('help.more', { command: `${doc.title} <${word('help.usage-command')}> ${helpFlag}` })),
    paragraph(doc.footer),
  ];
  return `${blocks.filter(Boolean).join('\n\n')}\n`;
}
