// Which commands are tools, and under what names.
import type { Plan } from '../../load/plan.js';
import type { CommandModel } from '../../schema/model.js';
import { takesAllWords, type Routes } from '../execution/routes.js';

/** The specification allows this many of the letters and digits of ASCII, `_`, `-` and `.`. */
const LONGEST_NAME = 128;

/** The commands at or below the one that was typed, by the names of their tools: `user add` is `user_add`. */
export function toolsOf({ model, commandLine }: Plan, routes: Routes): Map<string, CommandModel> {
  const top = model.commands.get(commandLine.typedCommand)!;
  const tools = new Map<string, CommandModel>();
  for (const command of model.commands.values()) {
    if (command.hidden || !command.lineage.includes(top)) continue;
    if (!routes.get(command.path)?.run || takesAllWords(routes, command)) continue;
    const plain = (command.path || model.definition.name).replace(/[^\w-]/g, '_');
    const endingIn = (suffix: string): string => plain.slice(0, LONGEST_NAME - suffix.length) + suffix;
    let name = endingIn('');
    for (let count = 2; tools.has(name); count++) name = endingIn(`_${count}`);
    tools.set(name, command);
  }
  return tools;
}
