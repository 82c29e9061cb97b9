// Serves each runnable command as an MCP tool, over stdio.
import { finished, PassThrough, type Readable } from 'node:stream';
import { setImmediate as nextTurn } from 'node:timers/promises';
import { mcpServer } from '../../../sources/contract/installed.js';
import type { Fault } from '../../../sources/contract/source.js';
import { ownText, spell } from '../../../sources/text/phrase.js';
import type { Plan } from '../../load/plan.js';
import { say } from '../../messages/cli.js';
import { configError } from '../../report/problems.js';
import type { Config } from '../../schema/definition.js';
import { failedEnding, SUCCESS, type Ending } from '../execution/ending.js';
import type { Execution } from '../execution/execute.js';
import { handlerError } from '../execution/handler-error.js';
import { typedReadings } from '../command-line/plan-run.js';
import { callTool, resolveLocally, type Server } from './call-tool.js';
import { capture } from './capture.js';
import { argumentsSchema } from './arguments-schema.js';
import { toolsOf } from './tools.js';

type Sdk = ReturnType<typeof mcpServer>;

function loadSdk(): Sdk | undefined {
  try {
    return mcpServer();
  } catch (error) {
    if (/MODULE_NOT_FOUND$/.test(String((error as { code?: unknown }).code))) return undefined;
    throw error;
  }
}

/** A flag beside `--mcp` would not reach the calls, and `--dry-run` must not be dropped in silence. */
function typedFaults(plan: Plan): Fault[] {
  const refused = { code: 'bad-argument', says: say('mcp.no-flags'), hint: say('mcp.no-flags-hint') } as const;
  return typedReadings(plan).flatMap(({ layers }) =>
    layers.map(({ kind, name }) => ({ ...refused, origin: { kind, name } })),
  );
}

async function serverFor(
  sdk: Sdk,
  server: Server,
  running: Set<Promise<unknown>>,
): Promise<InstanceType<Sdk['McpServer']>> {
  const { model, catalog } = server.plan;
  const { name, version = '0.0.0' } = model.definition;
  const mcp = new sdk.McpServer({ name, version }, { capabilities: { tools: { listChanged: false } } });
  for (const [tool, command] of toolsOf(server.plan, server.routes)) {
    const { description } = command.definition;
    const described = argumentsSchema(await resolveLocally(server, command));
    const schema = (): Record<string, unknown> => described;
    // The resolver is the one judge of arguments, so this schema only describes them.
    const validate = (value: unknown): { value: object } => ({ value: value as object });
    const inputSchema = {
      '~standard': { version: 1, vendor: 'varve', validate, jsonSchema: { input: schema, output: schema } },
    } as const;
    mcp.registerTool(tool, { description: description && ownText(description, catalog), inputSchema }, (given) => {
      const call = callTool(server, command, given as object);
      running.add(call);
      return call.finally(() => running.delete(call));
    });
  }
  return mcp;
}

async function connect(sdk: Sdk, server: Server, stdin: Readable, cutShort?: Promise<unknown>): Promise<void> {
  const running = new Set<Promise<unknown>>();
  // The transport would drop the calls in flight at the end of its input, so it never sees that end.
  const requests = stdin.pipe(new PassThrough(), { end: false });
  let end = (): void => {};
  const ended = new Promise<void>((resolve) => (end = resolve));
  // `serveStdio` takes the transport's `onclose` for itself.
  const transport = new (class extends sdk.StdioServerTransport {
    override close(): Promise<void> {
      return super.close().finally(end);
    }
  })(requests, server.capture.wire);
  const connection = sdk.serveStdio(() => serverFor(sdk, server, running), { transport });
  finished(stdin, { writable: false }, end);
  void cutShort?.then(end);

  await ended;
  stdin.unpipe(requests);
  // A request takes a turn of the event loop to become a call, and so does a result to reach the wire.
  for (await nextTurn(); running.size > 0; await nextTurn()) await Promise.allSettled(running);
  await connection.close();
}

/** Serves until the client hangs up and the calls that were running have been answered. */
export async function serveMcp(config: Config, plan: Plan, { routes, streams, cutShort }: Execution): Promise<Ending> {
  const faults = typedFaults(plan);
  if (faults.length > 0) return failedEnding(configError(faults, config.name, plan.catalog));
  const sdk = loadSdk();
  if (!sdk) {
    const absent = spell(say('mcp.absent', { name: '@modelcontextprotocol/server' }), plan.catalog);
    return failedEnding(handlerError(absent, plan, []));
  }

  const server: Server = { config, plan, routes, capture: capture(streams), log: streams.stderr };
  try {
    await connect(sdk, server, streams.stdin as Readable, cutShort);
  } finally {
    server.capture.release();
  }
  return SUCCESS;
}
