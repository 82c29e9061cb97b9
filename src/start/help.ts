// The answer to --help under `exitOnError`.
import { currentProcess } from '../../sources/contract/host.js';
import { fromNodeModules } from '../../sources/contract/installed.js';
import { ownText } from '../../sources/text/phrase.js';
import { columns } from '../report/debug-report.js';
import { optionsOf, type CommandModel } from '../schema/model.js';
import type { Plan } from '../load/plan.js';

/** A line for each subcommand and option. It shows no value, and so no secret. */
function namesText(command: CommandModel, { catalog }: Plan): string {
  const described = (names: readonly (string | undefined)[], description = ''): string[] => [
    names.filter(Boolean).join(', '),
    ownText(description, catalog),
  ];
  const commands = command.children.filter(({ hidden }) => !hidden);
  const options = optionsOf(command).filter(({ settings }) => !settings.hidden);
  const rows = [
    ...commands.map(({ name, definition }) => described([name], definition.description)),
    ...options.map(({ path, flag, variables, settings }) =>
      described([flag ?? path.join('.'), ...variables], settings.description),
    ),
  ];
  return `${columns(rows).join('\n')}\n`;
}

/** Help is a tenth of an app's bundle, so it comes from the installed package. A bundle that runs without lists names. */
export function helpText(plan: Plan): string {
  const { model, commandLine, context, catalog } = plan;
  const command = model.commands.get(commandLine.typedCommand)!;
  const setting = { stream: currentProcess()?.stdout, env: context.env, catalog, controls: context.names.controls };
  try {
    const { renderHelp } = fromNodeModules<typeof import('../generate/help/render-help.js')>('varve/generate');
    return renderHelp(model, command, setting);
  } catch {
    return namesText(command, plan);
  }
}
