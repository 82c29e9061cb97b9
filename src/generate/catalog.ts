import { messages as formats } from '../../sources/formats/messages.js';
import { messages as decrypt } from '../../sources/references/decrypt/messages.js';
import { messages as remote } from '../../sources/remote/messages.js';
import { messages as sources } from '../../sources/text/messages.js';
import type { Catalog } from '../../sources/text/phrase.js';
import { messages as watch } from '../../sources/watch/messages.js';
import { messages as cli } from '../messages/cli.js';
import { messages as compat } from '../messages/compat.js';
import { messages as generate } from '../messages/generate.js';
import { messages as inspect } from '../messages/inspect.js';
import { messages as keys } from '../messages/keys.js';
import { messages as live } from '../messages/live.js';
import { messages as load } from '../messages/load.js';
import { messages as schema } from '../messages/schema.js';
import { messages as start } from '../messages/start.js';
import { messages as testing } from '../messages/testing.js';
import { messages as write } from '../messages/write.js';

const PARTS = [
  sources,
  formats,
  write,
  decrypt,
  remote,
  watch,
  schema,
  load,
  start,
  compat,
  keys,
  live,
  cli,
  generate,
  inspect,
  testing,
];

/** All of varve's own words in English, by id: what a translator starts from. Gaps such as `{path}` must be kept. */
export const catalog: Catalog = Object.freeze(Object.fromEntries(PARTS.flatMap((part) => Object.entries(part))));
