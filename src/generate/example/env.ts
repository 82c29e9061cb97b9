// A .env.example. Every line is commented out, since a variable would beat the config files and an empty one is a value.
import type { Wording } from '../../messages/generate.js';
import { isLeaf, UnwritableError, type Data } from '../../write/data.js';
import { envWord } from '../../write/formats/env.js';
import type { OptionDoc, ProgramDoc } from '../model/program-doc.js';
import { commented, spaced } from './lines.js';
import { commentOn, isSetting, shownDefault, titleOf } from './outline.js';

/** The default as the option reads it from a variable. Nothing for a secret. */
function defaultWord(option: OptionDoc): string {
  const data = shownDefault(option) as Data | undefined;
  if (data === undefined || data === null) return '';
  const value = isLeaf(data) && option.type !== 'json' ? data : JSON.stringify(data);
  try {
    // Single quotes would turn a placeholder off.
    if (typeof value === 'string' && /\$[{<]/.test(value)) return JSON.stringify(value);
    return envWord({ value, path: [option.path] }, {});
  } catch (error) {
    if (error instanceof UnwritableError) return '';
    throw error;
  }
}

export function envExample(program: ProgramDoc, word: Wording): string[] {
  const seen = new Set<string>();
  const commands = program.commands.filter(({ builtin, deprecated }) => !builtin && deprecated === undefined);
  const blocks = commands.flatMap(({ path, title, options }) => {
    const own = options.filter(isSetting).flatMap((option) => {
      const [name] = option.variables;
      if (name === undefined || seen.has(name)) return [];
      seen.add(name);
      return [[...commentOn(option, option.flags.slice(0, 1), word), `${name}=${defaultWord(option)}`]];
    });
    return path === '' || own.length === 0 ? own : [[word('example.section', { command: title })], ...own];
  });
  return spaced([titleOf(program, word), ...blocks].map((lines) => commented(lines, '#')));
}
