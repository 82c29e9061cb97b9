import { existsSync, readFileSync, statSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { isPlainObject } from '../../../sources/contract/tree.js';
import { isFolder } from '../../../sources/file/list-folder.js';
import { EXTENSIONS } from '../../../sources/formats/read.js';
import type { Phrase } from '../../../sources/text/phrase.js';
import type { Source } from '../../index.js';
import { problemOf } from '../../report/problems.js';
import { say } from '../messages.js';
import type { Call, Flags } from '../shared/call.js';
import { badFile, badFlag, toolError } from '../shared/errors.js';
import { envFileSources, fileSources, formatOfPath } from '../shared/named-files.js';
import { deliver, refuseOverwrite } from '../shared/output.js';
import { moduleCode, type Dialect } from './code.js';
import { draftOptions } from './draft.js';
import { surveyFiles } from './survey.js';

/** Whether the nearest package.json makes `.js` files CommonJS. With no `type`, Node goes by their syntax. */
function isCommonJs(folder: string): boolean {
  const manifest = join(folder, 'package.json');
  if (existsSync(manifest)) return /"type"\s*:\s*"commonjs"/.test(readFileSync(manifest, 'utf8'));
  return dirname(folder) !== folder && isCommonJs(dirname(folder));
}

const dialectOf = (output: string): Dialect => ({
  typeScript: /\.[cm]?ts$/i.test(output),
  commonJs: /\.cjs$/i.test(output) || (/\.js$/i.test(output) && isCommonJs(dirname(resolve(output)))),
});

function checkFlags({ output = '-', force, from, files }: Flags<'init'>): void {
  if (force && output === '-') throw badFlag('--force', say('tool.needs', { other: '--output' }));
  if (from && !files?.length) throw badFlag('--from', say('tool.needs', { other: say('tool.a-file') }));
  if (!force && output !== '-' && existsSync(output) && statSync(output).isFile()) {
    throw badFile(output, say('tool.exists'), say('tool.exists-hint'));
  }
}

/** The named files. With none, those of this folder that the program would read. */
function sourcesOf({ name, from, envFile = [] }: Flags<'init'>, named: readonly string[]): [Source[], Source[]] {
  const usual = [...EXTENSIONS.map((extension) => `${name}.${extension}`), '.env'];
  const names =
    named.length + envFile.length > 0 ? named : usual.filter((file) => existsSync(file) && statSync(file).isFile());
  if (names.length + envFile.length === 0) {
    throw toolError({ code: 'missing-option', says: say('tool.no-input'), hint: say('tool.init-hint', { name }) });
  }
  const isEnv = (file: string): boolean => (from ?? formatOfPath(file)) === 'env';
  return [
    names.filter((file) => !isEnv(file)).flatMap((file) => fileSources(file, from === 'env' ? undefined : from)),
    [...names.filter(isEnv), ...envFile].flatMap((file) => envFileSources(file)),
  ];
}

export async function init(flags: Flags<'init'>, call: Call): Promise<void> {
  const named = [...(flags.files ?? []), ...call.rest];
  refuseOverwrite(
    flags.output,
    [...named, ...(flags.envFile ?? [])].filter((name) => !isFolder(name)),
  );
  checkFlags({ ...flags, files: named });
  const [files, envFiles] = sourcesOf(flags, named);
  const survey = await surveyFiles(files, envFiles);
  call.warn(survey.warnings);
  if (!survey.samples.every(({ value }) => isPlainObject(value))) {
    throw toolError({ code: 'bad-value', says: say('tool.no-keys') });
  }

  const draft = await draftOptions(flags.name, survey, [...files, ...envFiles]);
  const options = draft instanceof Map ? draft : undefined;
  const note = (says: Phrase): void => call.warn([problemOf({ code: 'unusual-value', says })]);
  const dotted = Object.keys(survey.samples.at(-1)!.value as object).find((key) => key.includes('.'));
  if (!(draft instanceof Map)) note(say('tool.no-options', { reason: draft }));
  else if (dotted) note(say('tool.dotted-key', { key: dotted }));
  deliver(call, flags.output, moduleCode(flags.name, options, dialectOf(flags.output ?? '')));
}
