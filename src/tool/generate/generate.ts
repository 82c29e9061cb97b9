import { existsSync, readFileSync } from 'node:fs';
import { basename } from 'node:path';
import { isFolder } from '../../../sources/file/list-folder.js';
import { formatOfName } from '../../../sources/formats/table.js';
import { say as saySource } from '../../../sources/text/messages.js';
import { generate as make, type GenerateOptions, type OutputName, type Template } from '../../generate/index.js';
import { EXAMPLE_NAMES, SHELLS } from '../../generate/model/builtin-names.js';
import { say } from '../messages.js';
import type { Call, Flags } from '../shared/call.js';
import { badFile, badFlag, toolError } from '../shared/errors.js';
import { deliver, refuseOverwrite } from '../shared/output.js';
import { loadSchema, loadTemplate } from '../shared/schema-module.js';
import { ENV_FILE, GENERATED, OF_PROGRAM, OUTPUT_NAMES, SCRIPT_FILES, SPECIAL_FLAGS } from './outputs.js';

const STALE = 1;

function kindOf({ kind, output = '-' }: Flags<'generate'>): OutputName {
  const named = OUTPUT_NAMES.find((name) => GENERATED[name].file?.test(basename(output)));
  const found = kind ?? (output === '-' ? 'markdown' : named);
  if (found) return found;
  const hint = say('tool.kinds', { kinds: OUTPUT_NAMES });
  throw toolError({ code: 'missing-option', says: say('tool.no-kind', { file: output }), hint });
}

async function outputOf(flags: Flags<'generate'>): Promise<OutputName | Template> {
  if (flags.template !== undefined && flags.kind) throw badFlag('--template', say('tool.moot', { other: flags.kind }));
  const kind = flags.template === undefined ? kindOf(flags) : undefined;
  const takes: readonly string[] = kind ? GENERATED[kind].takes : OF_PROGRAM;
  const moot = SPECIAL_FLAGS.find((name) => flags[name] !== undefined && !takes.includes(name));
  if (moot) throw badFlag(`--${moot}`, say('tool.moot', { other: kind ?? '--template' }));
  return kind ?? loadTemplate(flags.template!);
}

function exampleFormatOf(name: string): GenerateOptions['to'] {
  const format = formatOfName(name)?.replace('json5', 'json');
  return EXAMPLE_NAMES.find((known) => known === format) ?? (ENV_FILE.test(name) ? 'env' : undefined);
}

/** A checkout may have changed the line ends. */
const asCommitted = (text: string): string => text.replaceAll('\r\n', '\n');

export async function generate(flags: Flags<'generate'>, call: Call): Promise<void> {
  const { output = '-', check, layout, date, command, tree, hidden, locale, mcp } = flags;
  if (call.rest.length > 0) throw badFlag('--', say('tool.surplus'));
  if (check && output === '-') throw badFlag('--check', say('tool.needs', { other: '--output' }));
  refuseOverwrite(output, [flags.schema, flags.template]);
  const kind = await outputOf(flags);
  const builtins = flags.builtins?.includes('all') || (flags.builtins as GenerateOptions['builtins']);
  const to = flags.to ?? exampleFormatOf(basename(output));
  const shell = flags.shell ?? SHELLS.find((name) => SCRIPT_FILES[name].test(basename(output)));
  const section = flags.section ?? /\.([1-9])$/.exec(output)?.[1];
  const options = { layout, to, date, section, shell, command, tree, hidden, locale, builtins, mcp };
  const text = make(await loadSchema(flags.schema), kind, options);
  if (!check) return deliver(call, output, text);

  if (isFolder(output)) throw badFile(output, saySource('file.is-folder'));
  const committed = existsSync(output) ? readFileSync(output, 'utf8') : undefined;
  if (committed !== undefined && asCommitted(committed) === asCommitted(text)) return;
  const says = committed === undefined ? saySource('file.missing') : say('tool.stale');
  const origin = { kind: 'file', name: output } as const;
  call.fail(toolError({ code: 'check-failed', says, hint: say('tool.stale-hint'), origin }), STALE);
}
