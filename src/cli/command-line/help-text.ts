import { renderHelp } from '../../generate/help/render-help.js';
import { contextOfPlan, type Running } from '../../generate/model/plan-context.js';
import type { Plan } from '../../load/plan.js';
import type { RunInputs } from '../inputs.js';
import type { Output } from '../streams/streams.js';

/** The help of the command that the words name, which is not its default command. */
export function helpText(plan: Plan, running: Running, stream: Output): string {
  const { model, commandLine, context, inputs } = plan;
  const { builtins, help: style } = inputs as RunInputs;
  const setting = { ...contextOfPlan(plan, running), stream, env: context.env, builtins, style };
  return renderHelp(model, model.commands.get(commandLine.typedCommand)!, setting);
}
