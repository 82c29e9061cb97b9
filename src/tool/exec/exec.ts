import { isDeepStrictEqual } from 'node:util';
import { messageOf } from '../../../sources/contract/provider.js';
import { errorCode } from '../../../sources/file/content.js';
import { spell } from '../../../sources/text/phrase.js';
import { ConfigError, load, type Snapshot } from '../../index.js';
import type { Live, LiveSnapshot } from '../../live/index.js';
import { escapeControls } from '../../report/text.js';
import { say } from '../messages.js';
import type { Call, Flags } from '../shared/call.js';
import { badFile, badFlag, toolError } from '../shared/errors.js';
import { targetOf, type Target } from '../shared/target.js';
import { childEnvironment, replacedVariables, withEntries } from './environment.js';
import { supervise } from './supervise.js';

/** As a shell has them. */
const [NOT_RUNNABLE, NOT_FOUND] = [126, 127];
const USUAL_GRACE = 10_000;

function checkFlags(flags: Flags<'exec'>, [program]: readonly string[]): void {
  if (!program)
    throw toolError({ code: 'missing-option', says: say('tool.no-program'), hint: say('tool.program-hint') });
  if (!flags.files?.length && flags.schema === undefined && !flags.envFile && !flags.set && !flags.like) {
    throw toolError({ code: 'missing-option', says: say('tool.no-input'), hint: say('tool.program-hint') });
  }
  const moot = !flags.watch && (['poll', 'settle', 'grace'] as const).find((name) => flags[name] !== undefined);
  if (moot) throw badFlag(`--${moot}`, say('tool.needs', { other: '--watch' }));
}

/** Hands each good snapshot to `use`, and gives the function that ends this. */
async function keepUsing(
  target: Target,
  call: Call,
  { poll, settle }: Flags<'exec'>,
  use: (snapshot: Snapshot) => void,
): Promise<() => Promise<void>> {
  const { follow } = await import('../shared/follow.js');
  let latest: Promise<Live>;

  async function renew(old: Live): Promise<Live> {
    try {
      const live = await open();
      await old.close();
      return live;
    } catch (error) {
      if (!(error instanceof ConfigError)) throw error;
      call.fail(error);
      return old;
    }
  }
  // A watch holds an option with `reload: false` at its first value. A restart is what frees it, so a new watch begins.
  function useOrRenew(snapshot: LiveSnapshot): void {
    if (snapshot.needsRestart.length === 0) use(snapshot);
    else latest = latest.then(renew);
  }
  const open = (): Promise<Live> => follow(target, call, { poll, settle, use: useOrRenew });

  await (latest = open());
  return async () => (await latest).close();
}

export async function exec(flags: Flags<'exec'>, call: Call): Promise<void> {
  checkFlags(flags, call.rest);
  const program = call.rest[0]!;
  const target = withEntries(await targetOf(flags), flags.expand);
  const supervisor = supervise(call.rest, flags.grace ?? USUAL_GRACE);
  const ended = supervisor.ended.then(call.setExitCode, (error: unknown) => {
    const code = errorCode(error) || messageOf(error);
    const isMissing = code === 'ENOENT' || code === 'ENOTDIR';
    const reason = code === 'EACCES' ? say('tool.denied') : code === 'E2BIG' ? say('tool.too-big') : code;
    const says = isMissing ? say('tool.no-such-program') : say('tool.not-runnable', { reason });
    call.fail(badFile(program, says), isMissing ? NOT_FOUND : NOT_RUNNABLE);
  });

  let inUse: object | undefined;
  function use(snapshot: Snapshot): void {
    const env = childEnvironment(target, snapshot);
    if (isDeepStrictEqual(env, inUse)) return;
    if (inUse) call.stderr.write(`${escapeControls(spell(say('tool.restarting', { program })))}\n`);
    else call.warn(replacedVariables(env));
    supervisor.start((inUse = env));
  }

  const stop = flags.watch ? await keepUsing(target, call, flags, use) : undefined;
  if (!stop) {
    const snapshot = await load(target.config, target.inputs());
    call.warn(snapshot.warnings);
    use(snapshot);
  }
  await ended;
  await stop?.();
}
