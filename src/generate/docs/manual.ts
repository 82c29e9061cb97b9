// The order of a whole manual.
import type { Wording } from '../../messages/generate.js';
import type { ProgramDoc } from '../model/program-doc.js';
import { anchorOf, anchorsOf, bullets, code, commandBlocks, paragraphs, under, type Block } from './blocks.js';

/** A section for each command below the program itself. */
export function commandSections(program: ProgramDoc, word: Wording): Block[] {
  const anchors = anchorsOf(program);
  return program.commands
    .slice(1)
    .flatMap((command) => under(2, command.title, commandBlocks(command, program, word, 3), anchors.get(command.path)));
}

export function fileBlocks({ files, readsDotenv }: ProgramDoc, word: Wording): Block[] {
  if (files.length === 0) return [];
  return [
    ...paragraphs(word('docs.files-search')),
    ...bullets(files.map(code)),
    ...paragraphs(word(readsDotenv ? 'docs.files-then' : 'docs.files-then-variables')),
  ];
}

export function exitBlocks({ exitCodes }: ProgramDoc, word: Wording): Block[] {
  const items = exitCodes.map(({ code: status, description }) => ({ term: String(status), description, notes: [] }));
  return [{ kind: 'items', label: word('docs.exit'), items }];
}

/** What follows the commands: files, exit codes, author, bugs, licence and see-also. */
export function closingSections(program: ProgramDoc, word: Wording): Block[] {
  const section = (title: string, body: readonly Block[]): Block[] => under(2, title, body, `_${anchorOf(title)}`);
  return [
    ...section(word('docs.files'), fileBlocks(program, word)),
    ...section(word('docs.exit'), exitBlocks(program, word)),
    ...section(word('docs.author'), paragraphs(program.author)),
    ...section(word('docs.bugs'), paragraphs(program.bugs)),
    ...section(word('docs.license'), paragraphs(program.license)),
    ...section(word('docs.see-also'), bullets(program.seeAlso)),
  ];
}

/** All that follows the title. */
export const manualOf = (program: ProgramDoc, word: Wording): Block[] => [
  ...commandBlocks(program.commands[0]!, program, word, 2),
  ...commandSections(program, word),
  ...closingSections(program, word),
];
