// What steers node-config. Each is a variable, or a word such as `--NODE_ENV=production`, which beats that.
import type { Origin, SourceContext } from '../../../sources/contract/source.js';

const PARAMETER = /^--(?:NODE_(?:CONFIG\w*|ENV|APP_INSTANCE)|HOST|HOSTNAME|CONFIG_SKIP_GITCRYPT|SUPPRESS_\w+)=/;

export const isParameter = (word: string): boolean => PARAMETER.test(word);

export interface Parameter {
  readonly text: string;
  readonly origin: Origin;
}

/** The variable, then the flag, where they are set. */
export function usesOf(name: string, { argv, env }: SourceContext): Parameter[] {
  const typed = argv.find((word) => word.startsWith(`--${name}=`))?.slice(name.length + 3);
  const uses: Parameter[] = [
    { text: env[name] ?? '', origin: { kind: 'env', name } },
    { text: typed ?? '', origin: { kind: 'flag', name: `--${name}` } },
  ];
  return uses.filter(({ text }) => text !== '');
}

export const parameter = (name: string, context: SourceContext): Parameter | undefined => usesOf(name, context).at(-1);
