import { ConfigError, type Problem } from '../../index.js';
import { jsonText } from '../../report/text.js';
import type { Call, Flags } from '../shared/call.js';
import { refuseLoneContainer } from '../shared/errors.js';
import { targetOrStdin } from '../shared/target.js';
import { tryLoad } from '../shared/try-load.js';

interface Checked {
  readonly error: ConfigError | undefined;
  readonly warnings: readonly Problem[];
}

async function judge(flags: Flags<'check'>, call: Call): Promise<Checked> {
  try {
    const target = await targetOrStdin(flags, call.rest);
    const { snapshot, error } = await tryLoad(target.config, target.inputs());
    return { error, warnings: snapshot.warnings };
  } catch (error) {
    if (error instanceof ConfigError) return { error, warnings: [] };
    throw error;
  }
}

export async function check(flags: Flags<'check'>, call: Call): Promise<void> {
  refuseLoneContainer(flags);
  if (flags.all || flags.deployment || flags.reporter)
    return (await import('./check-ahead.js')).checkAhead(flags, call);
  const { error, warnings } = await judge(flags, call);
  if (flags.json) {
    call.setExitCode(error?.exitCode ?? 0);
    call.stdout.write(`${jsonText({ ok: !error, problems: error?.problems ?? [], warnings }, 2)}\n`);
    return;
  }
  call.warn(warnings);
  if (error) throw error;
}
