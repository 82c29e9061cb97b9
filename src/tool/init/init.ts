import { existsSync, readFileSync, statSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { isPlainObject } from '../../../sources/contract/tree.js';
import { isFolder } from '../../../sources/file/list-folder.js';
import type { Phrase } from '../../../sources/text/phrase.js';
import { say as sayCompat } from '../../messages/compat.js';
import { problemOf } from '../../report/problems.js';
import { say } from '../messages.js';
import type { Call, Flags } from '../shared/call.js';
import { badFile, badFlag, distinct, toolError } from '../shared/errors.js';
import { deliver, refuseOverwrite } from '../shared/output.js';
import { appLike } from './app-like.js';
import { appOfFiles } from './app.js';
import { moduleCode, type Dialect } from './code.js';
import { draftOptions } from './draft.js';
import { surveyApp } from './survey.js';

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

export async function init(flags: Flags<'init'>, call: Call): Promise<void> {
  const named = [...(flags.files ?? []), ...call.rest];
  refuseOverwrite(
    flags.output,
    [...named, ...(flags.envFile ?? [])].filter((name) => !isFolder(name)),
  );
  checkFlags({ ...flags, files: named });
  const app = await (flags.like ? appLike : appOfFiles)(flags, named);
  const survey = await surveyApp(app);
  call.warn(distinct([...app.warnings, ...survey.warnings]));
  if (!survey.samples.every(({ value }) => isPlainObject(value))) {
    throw toolError({ code: 'bad-value', says: say('tool.no-keys') });
  }

  const draft = await draftOptions(flags.name, app, survey);
  const note = (says: Phrase): void => call.warn([problemOf({ code: 'unusual-value', says })]);
  if ('reason' in draft) note(say('tool.no-options', draft));
  else {
    if (survey.dotted) note(say('tool.dotted-key', { key: survey.dotted }));
    if (draft.retyped.length > 0) note(sayCompat('compat.retyped', { names: draft.retyped }));
  }
  const outline = { name: flags.name, options: 'options' in draft ? draft.options : undefined, layout: app.layout };
  deliver(call, flags.output, moduleCode(outline, dialectOf(flags.output ?? '')));
}
