// One call of a tool: its arguments go through the resolver, and its command runs as it would from the command line.
import { readAndResolve } from '../../load/load.js';
import type { Outcome } from '../../load/outcome.js';
import { planLoad, type Plan } from '../../load/plan.js';
import { writeDebugReport } from '../../load/report.js';
import type { Config } from '../../schema/definition.js';
import type { CommandModel } from '../../schema/model.js';
import type { Routes } from '../execution/routes.js';
import { execute } from '../execution/execute.js';
import type { Output } from '../streams/streams.js';
import { argumentsSource } from './arguments-source.js';
import type { Capture } from './capture.js';
import { resultOf, type ToolResult } from './result.js';

export interface Server {
  readonly config: Config;
  /** The plan of the command line that started the server. */
  readonly plan: Plan;
  readonly routes: Routes;
  readonly capture: Capture;
  readonly log: Output;
}

/** The usual sources with the server's files and profile, and the arguments in the place of the command line. */
function planCall({ config, plan }: Server, command: CommandModel, given: object): Plan {
  const usual = planLoad(config, { ...plan.inputs, argv: [], command: command.path, profile: plan.profiles });
  const { files, profile, pipes } = plan.context;
  const sources = usual.sources.filter(({ kind }) => kind !== 'flag');
  return {
    ...usual,
    context: { ...usual.context, files, profile, pipes },
    profileOrigin: plan.profileOrigin,
    faults: plan.faults,
    debug: plan.debug,
    sources: sources.toSpliced(plan.inputs.overrides ? -1 : sources.length, 0, argumentsSource(usual, given)),
  };
}

/** What the local sources give a command. No remote one or reference is asked, so that a client is not kept waiting. */
export async function resolveLocally(server: Server, command: CommandModel): Promise<Outcome> {
  const whole = planCall(server, command, {});
  const inputs = { ...whole.inputs, references: undefined };
  const plan = { ...whole, inputs, sources: whole.sources.filter(({ kind }) => kind !== 'remote') };
  return await readAndResolve(plan);
}

export async function callTool(server: Server, command: CommandModel, given: object): Promise<ToolResult> {
  const plan = planCall(server, command, given);
  const outcome = await readAndResolve(plan);
  writeDebugReport(outcome, server.log);
  const [ending, { stdout, stderr }] = await server.capture.during((streams) =>
    execute(outcome, { routes: server.routes, streams }),
  );
  return resultOf(ending, stdout, stderr, plan.catalog);
}
