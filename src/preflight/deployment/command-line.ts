// Which of a container's words are the program's.
import { posix } from 'node:path';
import { nearest } from '../../../sources/text/nearest.js';
import type { Phrase } from '../../../sources/text/phrase.js';
import { say } from '../../messages/preflight.js';
import type { Model } from '../../schema/model.js';
import type { Container, Given, GivenVariable } from './container.js';

/** The program's words, or why they cannot be known. `assigned` are the variables that a wrapper such as `env` sets. */
export type Words =
  { readonly words: readonly Given[]; readonly assigned?: readonly GivenVariable[] } | { readonly why: Phrase };

/** They run the words that follow them. */
const INITS = /^(?:tini|dumb-init|catatonit|docker-entrypoint\.sh)$/;
const RUNTIMES = /^(?:node|nodejs|tsx|ts-node)$/;
/** They make a command line of their own, from a script, a file or their words. */
const RUNNERS = new Set(
  `sh bash ash dash zsh busybox env gosu su-exec make npm npx yarn pnpm bun bunx deno corepack turbo nx nodemon pm2
  pm2-runtime next nuxt nest vite cross-env dotenv dotenvx doppler infisical op varve dockerize wait-for-it`.split(
    /\s+/,
  ),
);

/** The options of a runtime whose value may be the next word. */
const TAKES_VALUE =
  /^(?:-[rCP]|--(?:tsconfig|project|include|exclude|ignore|require|import|(?:experimental-)?loader|conditions|env-file(?:-if-exists)?|title|watch-path|inspect-port|disable-warning|unhandled-rejections|dns-result-order|max-http-header-size|openssl-config|icu-data-dir|redirect-warnings|allow-fs-(?:read|write)))$/;
const HAS_NO_SCRIPT = /^(?:-[ep]|--(?:eval|print|run))(?:=|$)/;

const nameOf = (word: Given | undefined): string => posix.basename(word?.text ?? '');
const through = (program: string): Words => ({ why: say('deployment.through', { program }) });

const isScript = (word: Given): boolean => /\.[cm]?[jt]sx?$/.test(word.text);
const isRunner = (word: Given): boolean =>
  RUNNERS.has(nameOf(word)) || RUNTIMES.test(nameOf(word)) || word.text.endsWith('.sh');

/** The script that a runtime is given and the words after it, or why there is none. */
function fromScript([runtime, ...words]: readonly Given[]): Words {
  let at = Number(nameOf(runtime) === 'tsx' && words[0]?.text === 'watch');
  for (; words[at]?.text.startsWith('-'); at += TAKES_VALUE.test(words[at]!.text) ? 2 : 1)
    if (HAS_NO_SCRIPT.test(words[at]!.text)) return through(`${nameOf(runtime)} ${words[at]!.text.split('=', 1)[0]}`);
  return at < words.length ? { words: words.slice(at) } : { why: say('deployment.in-image') };
}

/** What follows `node SCRIPT` anywhere in a line. The word `node` may also be a user's name, as in `gosu node npm start`. */
function behindWrapper(line: readonly Given[]): Words | undefined {
  for (const [at, word] of line.entries()) {
    const found = RUNTIMES.test(nameOf(word)) ? fromScript(line.slice(at)) : undefined;
    const [script, ...words] = found && 'words' in found ? found.words : [];
    if (!script || isRunner(script) || !/[./]/.test(script.text)) continue;
    const assigned = line.slice(0, at).flatMap((one) => {
      const [start, name] = /^([A-Za-z_]\w*)=/.exec(one.text) ?? [];
      return name ? { ...one, name, text: one.text.slice(start!.length) } : [];
    });
    return { words, assigned };
  }
  return undefined;
}

export function programWords({ entrypoint, args }: Container, { definition, root }: Model): Words {
  const all = [...entrypoint, ...args];
  const start = INITS.test(nameOf(all[0])) ? all.findIndex(({ text }, index) => index > 0 && !text.startsWith('-')) : 0;
  const [first, ...rest] = start < 0 ? [] : all.slice(start);
  if (!first) return { why: say('deployment.in-image') };
  const name = nameOf(first);
  const isInArgs = start >= entrypoint.length;
  // The image's own entry point is taken to be the program, or to run the words that it is given.
  if (isInArgs && (root.commands.has(first.text) || first.text.startsWith('-'))) return { words: [first, ...rest] };
  if (first.unknown) return { why: say('deployment.unknown-word') };
  if (RUNTIMES.test(name)) {
    const found = fromScript([first, ...rest]);
    return 'words' in found ? { words: found.words.slice(1) } : found;
  }
  if (name === definition.name) return { words: rest };
  const hasOwnArgs = !isInArgs && !isRunner(first) && start === entrypoint.length - 1 && args.length > 0;
  if (hasOwnArgs && root.commands.has(args[0]!.text)) return { words: args };
  const wrapped = behindWrapper([first, ...rest]);
  if (wrapped) return wrapped;
  if (isScript(first)) return { words: rest };
  if (isRunner(first) || !(isInArgs || hasOwnArgs)) return through(name);

  // `args` start with no command. They are the program's only if nothing says that they start another program.
  const { text } = args[0]!;
  if (!isInArgs && text.startsWith('-')) return args.some(isRunner) ? through(name) : { words: args };
  if ((root.defaultCommand ?? root).positionals.length > 0)
    return args.some(isRunner) ? through(name) : { words: args };
  const runsAnother = args.some((word) => isRunner(word) || isScript(word) || root.commands.has(word.text));
  const mayBeSlip = isInArgs ? !text.includes('/') : nearest(text, root.commands.keys()) !== undefined;
  return mayBeSlip && !runsAnother ? { words: args } : through(name);
}
