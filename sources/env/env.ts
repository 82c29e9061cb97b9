import { isWindows } from '../contract/host.js';
import type { Source, SourceContext, Variable } from '../contract/source.js';
import { onDisk } from '../file/on-disk.js';
import { addVariables } from './add-variables.js';

/** Capitals, up to the `__` after which the keys of a map keep their case. */
const inCapitals = (name: string): string => name.replace(/^.*?(?=__|$)/s, (head) => head.toUpperCase());

function variablesOf(record: SourceContext['env'], ignoresCase: boolean): Variable[] {
  const variables: Variable[] = [];
  for (const name of Object.keys(record)) {
    const given = record[name];
    if (given === undefined) continue;
    variables.push({
      name: ignoresCase ? inCapitals(name) : name,
      value: { kind: 'scalar', text: String(given), value: undefined, at: -1, end: -1, name },
    });
  }
  return variables;
}

/** Variables, from `record` or else from the input `env`, and the files that their `NAME_FILE` forms name. */
export function env(record?: Readonly<Record<string, string | undefined>>): Source {
  return onDisk('env', 'environment', (context, draft) => {
    const origin = { kind: 'env', name: 'environment' } as const;
    draft.lookups.push({ ...origin, found: true });
    const ignoresCase = isWindows();
    addVariables(
      { ...origin, form: 'variables', variables: variablesOf(record ?? context.env, ignoresCase), ignoresCase },
      context,
      draft,
    );
  });
}
