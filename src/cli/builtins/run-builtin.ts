// Reads a built-in command's own flags, and runs it. No config file is opened for any but those in config-commands.ts.
import type { ControlFlag } from '../../../sources/contract/names.js';
import { completionScript } from '../../generate/completion/scripts.js';
import type { GenerateOptions, OutputName } from '../../generate/generate.js';
import { listing } from '../../generate/help/listings.js';
import { renderHelp } from '../../generate/help/render-help.js';
import { builtinModel, withBuiltins } from '../../generate/model/builtin-commands.js';
import type { BuiltinName, Shell } from '../../generate/model/builtin-names.js';
import { commandOf } from '../../generate/model/make-context.js';
import { contextOfPlan } from '../../generate/model/plan-context.js';
import { readAndResolve } from '../../load/load.js';
import { planLoad, type Plan } from '../../load/plan.js';
import { say } from '../../messages/generate.js';
import { configError } from '../../report/problems.js';
import { failedEnding, SUCCESS, type Ending } from '../execution/ending.js';
import { isConfigError } from '../execution/handler-error.js';
import { versionText } from '../command-line/version-text.js';
import type { BuiltinCall } from './builtin-call.js';
import { check, explain, planOfRest } from './config-commands.js';

/** The options of all the built-in commands. */
interface Values extends Pick<GenerateOptions, 'layout' | 'to' | 'locale' | 'hidden'> {
  readonly command?: readonly string[];
  readonly shell: Shell;
  readonly format: OutputName;
  readonly json?: boolean;
}

const terminalOf = ({ streams, plan, inputs }: BuiltinCall) => ({
  stream: streams.stdout,
  env: plan.context.env,
  style: inputs.help,
});

function helpOf(call: BuiltinCall, path: string): string {
  const { model, catalog } = call.plan;
  const whole = withBuiltins(model, call.inputs.builtins, catalog);
  const setting = { ...contextOfPlan(call.plan, call), ...terminalOf(call) };
  return renderHelp(whole, commandOf({ model: whole, catalog }, path), setting);
}

/** What is written to be kept takes no language from the environment. */
async function generated(
  { config, inputs, handlers }: BuiltinCall,
  output: OutputName,
  values: Values,
): Promise<string> {
  const { generate } = await import('../../generate/generate.js');
  const { layout, to, hidden, locale = inputs.locale } = values;
  return generate(config, output, { ...inputs, command: undefined, env: {}, handlers, layout, to, hidden, locale });
}

function listed(call: BuiltinCall, what: 'variables' | 'keys', { json }: Values): string {
  return listing(contextOfPlan(call.plan, call), what, { ...terminalOf(call), json });
}

const INSPECTORS = { 'config explain': explain, 'config check': check };

type Printer = (call: BuiltinCall, values: Values) => string | Promise<string>;

const PRINTERS: Readonly<Record<Exclude<BuiltinName, keyof typeof INSPECTORS> | 'config', Printer>> = {
  help: (call, { command = [] }) => helpOf(call, command.join(' ')),
  version: ({ plan }) => `${versionText(plan.model.definition)}\n`,
  completion: ({ config }, { shell }) => completionScript(config.name, shell),
  'env-vars': (call, values) => listed(call, 'variables', values),
  'config-keys': (call, values) => listed(call, 'keys', values),
  docs: (call, values) => generated(call, values.format, values),
  config: (call) => helpOf(call, 'config'),
  'config schema': (call, values) => generated(call, 'config-schema', values),
  'config example': (call, values) => generated(call, 'example', values),
};

/** The controls that ask for something else than a command's work, which a built-in command would not give. */
const OTHER_JOBS = ['version', 'jsonschema', 'mcp'];

/** The program's global flags may come first and are ignored, so that a shell alias which adds one still works. */
function ownPlan({ config, inputs, plan, words }: BuiltinCall): Plan {
  const { model, catalog, context } = plan;
  const leading = words[0]!.startsWith('-') ? [...model.root.flags] : [];
  const ignored = leading.flatMap(([flag, { arity, style }]): [string, ControlFlag][] => {
    const spellings = style === 'switch' && flag.startsWith('--') ? [flag, `--no-${flag.slice(2)}`] : [flag];
    return spellings.map((spelling) => [spelling, { name: '', arity: arity > 0 ? 1 : 0 }]);
  });
  const controls = Object.entries(context.names.controls).filter(([, { name }]) => !OTHER_JOBS.includes(name));
  return planLoad(
    { name: config.name, '~model': builtinModel(model, inputs.builtins, catalog) },
    { argv: words, env: context.env, locale: inputs.locale, sources: ({ defaults, argv }) => [defaults, argv] },
    Object.fromEntries([...controls, ...ignored]),
  );
}

/** What a command that only prints has to say. */
async function textOf(plan: Plan, call: BuiltinCall): Promise<string> {
  const { config, path } = call;
  if (plan.commandLine.controls.help) return helpOf(call, path);
  const { error, resolution } = await readAndResolve(plan);
  if (error?.problems[0]?.code === 'missing-option') {
    // The usual hint would offer a key in the config file.
    const hint = say('builtin.see-help', { command: `${call.calledAs ?? config.name} ${path} --help` });
    throw configError([{ ...resolution.problems[0]!, hint }], config.name, plan.catalog);
  }
  if (error) throw error;
  return PRINTERS[path as keyof typeof PRINTERS](call, resolution.root.value as Values);
}

export async function runBuiltin(call: BuiltinCall): Promise<Ending> {
  const inspect = INSPECTORS[call.path as keyof typeof INSPECTORS] as typeof check | undefined;
  const plan = inspect ? planOfRest(call) : ownPlan(call);
  if (inspect && !plan.commandLine.controls.help) return inspect(plan, call);
  try {
    call.streams.stdout.write(await textOf(plan, call));
    return SUCCESS;
  } catch (error) {
    if (isConfigError(error)) return failedEnding(error);
    throw error;
  }
}
