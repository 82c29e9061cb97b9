// Answers the request that a completion script makes of the program.
import { withBuiltins } from '../../generate/model/builtin-commands.js';
import type { Builtins, Shell } from '../../generate/model/builtin-names.js';
import type { Plan } from '../../load/plan.js';
import { escapeControls } from '../../report/text.js';
import { DIALECTS, type Ask } from './dialects.js';
import { offerAt } from './offer.js';
import type { Surroundings } from './values.js';

/** `request` is what follows the flag of the request. No config file is read, and no handler runs. */
export async function answer(request: readonly string[], plan: Plan, builtins?: Builtins): Promise<string> {
  const { catalog, context } = plan;
  const model = withBuiltins(plan.model, builtins, catalog);
  const names = { ...context.names, root: model.root };
  const around: Surroundings = { model, names, catalog, cwd: context.cwd, env: context.env };
  const [shell = '', ...words] = request;
  const current = words.pop()?.slice(1);
  if (current === undefined || !Object.hasOwn(DIALECTS, shell)) return '';

  const ask: Ask = async (before, word) => {
    const offer = await offerAt(before, word, around);
    const typed = word.slice(offer.head.length);
    const fitting = offer.candidates
      .filter(({ value }) => value !== '' && value.startsWith(typed) && escapeControls(value) === value)
      .map(({ value, description = '' }) => ({
        value,
        description: escapeControls(description.trim().split(/\r?\n/)[0]!),
      }));
    const unique = new Map(fitting.map((candidate) => [candidate.value, candidate]));
    return { ...offer, candidates: [...unique.values()] };
  };
  const lines = await DIALECTS[shell as Shell](words, current, ask, context.env);
  return lines.map((line) => `${line}\n`).join('');
}
