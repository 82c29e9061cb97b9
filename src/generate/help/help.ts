import { processEnv } from '../../../sources/contract/host.js';
import type { Config } from '../../schema/definition.js';
import { commandOf, runDocContextOf, type Audience, type RunSetup } from '../model/make-context.js';
import { renderHelp } from './render-help.js';
import type { HelpStyle } from './style.js';

/** Which help to render, and for where. `env` is the process's unless it is given. */
export interface HelpOptions extends HelpStyle, Audience, RunSetup {
  /** The command's path, as in `'user add'`. Default: the program itself. */
  readonly command?: string;
  /** Where the text will be written, which decides its width and colour. Default: no terminal. */
  readonly stream?: { readonly isTTY?: boolean; readonly columns?: number };
}

/** The text that `--help` prints. It throws a `ConfigError` for an unknown command. */
export function help(config: Config, options: HelpOptions = {}): string {
  const { command, stream, env = processEnv() } = options;
  const context = runDocContextOf(config, { ...options, env });
  return renderHelp(context.model, commandOf(context, command), { ...context, stream, env, style: options });
}
