import { renderHelp } from '../../generate/help/render-help.js';
import type { Plan } from '../../load/plan.js';
import type { RunInputs } from '../inputs.js';
import type { Output } from '../streams/streams.js';

/** The help of the command that the words name, which is not its default command. */
export function helpText({ model, commandLine, context, catalog, inputs }: Plan, stream: Output): string {
  const { builtins, help: style } = inputs as RunInputs;
  const setting = { stream, env: context.env, catalog, controls: context.names.controls, builtins, style };
  return renderHelp(model, model.commands.get(commandLine.typedCommand)!, setting);
}
