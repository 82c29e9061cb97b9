// The files that tell a coding agent how to run a program: SKILL.md, llms.txt and AGENTS.md.
import { kebabCase } from '../../../sources/text/spelling.js';
import type { Wording } from '../../messages/generate.js';
import { writeText } from '../../write/write.js';
import type { ProgramDoc } from '../model/program-doc.js';
import { bullets, code, commandBlocks, under, type Block } from './blocks.js';
import { escapeMarkdown } from './escape.js';
import { commandSections, exitBlocks, fileBlocks } from './manual.js';
import { markdownOf } from './markdown.js';

/** The controls that an agent should know of, each with the value to give it. */
const USEFUL = { help: '', jsonschema: '', 'error-format': ' json', 'debug-options': '=json', mcp: '' } as const;

function advice({ commands }: ProgramDoc, word: Wording): string[] {
  const tips = (Object.keys(USEFUL) as (keyof typeof USEFUL)[]).flatMap((name) => {
    const flag = commands[0]!.controls.find((control) => control.name === name)?.flags[0];
    return flag === undefined ? [] : word(`agent.${name}`, { flag: code(flag + USEFUL[name]) });
  });
  const hasSecret = commands.some(({ options }) => options.some(({ secret }) => secret));
  return hasSecret ? [...tips, word('agent.secrets')] : tips;
}

/** An agent's context is scarce, so the built-in commands are only listed. */
function guideOf(whole: ProgramDoc, word: Wording): Block[] {
  const program = { ...whole, commands: whole.commands.filter(({ builtin }) => !builtin) };
  return [
    ...commandBlocks(program.commands[0]!, program, word, 2),
    ...under(2, word('agent.running', { name: program.name }), bullets(advice(program, word))),
    ...commandSections(program, word),
    ...under(2, word('docs.files'), fileBlocks(program, word)),
    ...under(2, word('docs.exit'), exitBlocks(program, word)),
  ];
}

const summaryOf = ({ name, description }: ProgramDoc, word: Wording): string =>
  (description?.split('\n\n')[0] || word('docs.summary', { name })).replace(/\s+/g, ' ').trim();

export const agents = (program: ProgramDoc, word: Wording): string =>
  `# ${escapeMarkdown(program.name)}\n\n${markdownOf(guideOf(program, word), word)}`;

/** The Agent Skills format: a name of at most 64 lower-case letters, digits and hyphens, and 1024 characters on its use. */
export function skill(program: ProgramDoc, word: Wording): string {
  const { name, license, version } = program;
  const slug = (kebabCase(name).match(/[a-z\d]+/g) ?? ['cli']).join('-').slice(0, 64).replace(/-$/, '');
  const useWhen = word('agent.use-when', { name });
  // The description goes into a prompt, where angle brackets would be read as tags.
  const summary = [...summaryOf(program, word).replace(/<\/?\w+>|[<>]/g, '')].slice(0, 1022 - useWhen.length).join('');
  const description = `${summary.replace(/(?<![.!?。])$/, '.')} ${useWhen}`;
  const front = { name: slug, description, license, metadata: version === undefined ? undefined : { version } };
  return `---\n${writeText(front, 'yaml')}---\n\n${agents(program, word)}`;
}

/** The llms.txt format: a title, a quoted summary, details with no heading, then lists of links under headings. */
export function llms(program: ProgramDoc, word: Wording): string {
  const addresses = [...program.seeAlso, program.bugs ?? ''].flatMap(
    (text) => /https?:\/\/[^\s<>()]+/.exec(text) ?? [],
  );
  const links = addresses.map((address) => `- [${escapeMarkdown(address)}](${address.replaceAll('\\', '%5C')})\n`);
  const [root, ...others] = program.commands;
  const details = { ...root!, description: root!.description?.split('\n\n').slice(1).join('\n\n') };
  return [
    `# ${escapeMarkdown(program.name)}\n`,
    `> ${escapeMarkdown(summaryOf(program, word))}\n`,
    markdownOf(guideOf({ ...program, commands: [details, ...others] }, word), word, { flat: true }),
    ...(links.length > 0 ? [`## ${escapeMarkdown(word('docs.see-also'))}\n`, links.join('')] : []),
  ].join('\n');
}
