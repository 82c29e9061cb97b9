// Which of a container's words are the program's.
import { posix } from 'node:path';
import type { Phrase } from '../../../sources/text/phrase.js';
import { say } from '../../messages/preflight.js';
import type { Model } from '../../schema/model.js';
import type { Container, Given } from './container.js';

/** The program's words, or why they cannot be known. */
export type Words = { readonly words: readonly Given[] } | { readonly why: Phrase };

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

/** The options of Node whose value may be the next word. */
const TAKES_VALUE =
  /^(?:-[rC]|--(?:require|import|(?:experimental-)?loader|conditions|env-file(?:-if-exists)?|title|watch-path|inspect-port|disable-warning|unhandled-rejections|dns-result-order|max-http-header-size|openssl-config|icu-data-dir|redirect-warnings|allow-fs-(?:read|write)))$/;
const HAS_NO_SCRIPT = /^(?:-[ep]|--(?:eval|print|run))(?:=|$)/;

const nameOf = (word: Given | undefined): string => posix.basename(word?.text ?? '');
const through = (program: string): Words => ({ why: say('deployment.through', { program }) });

function afterScript([runtime, ...words]: readonly Given[]): Words {
  let at = 0;
  for (; words[at]?.text.startsWith('-'); at += TAKES_VALUE.test(words[at]!.text) ? 2 : 1)
    if (HAS_NO_SCRIPT.test(words[at]!.text)) return through(`${nameOf(runtime)} ${words[at]!.text.split('=', 1)[0]}`);
  return at < words.length ? { words: words.slice(at + 1) } : { why: say('deployment.in-image') };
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
  if (RUNTIMES.test(name)) return afterScript([first, ...rest]);
  if (name === definition.name || /\.[cm]?[jt]s$/.test(name)) return { words: rest };
  if (RUNNERS.has(name) || name.endsWith('.sh')) return through(name);
  if (isInArgs) return /^\.?\//.test(first.text) && root.positionals.length === 0 ? through(name) : { words: args };
  return start === entrypoint.length - 1 && args.length > 0 ? { words: args } : through(name);
}
