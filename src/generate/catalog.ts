// A `words.ts` is data that imports nothing of its folder, so this file may gather those of `live` and `cli` too.
import { words as edit } from '../../sources/formats/edit/words.js';
import { words as formats } from '../../sources/formats/words.js';
import { words as write } from '../../sources/formats/write/words.js';
import type { Catalog } from '../../sources/phrase.js';
import { words as remote } from '../../sources/remote/words.js';
import { words as watch } from '../../sources/watch/words.js';
import { words as sources } from '../../sources/words.js';
import { words as cli } from '../cli/words.js';
import { words as expand } from '../expand/words.js';
import { words as live } from '../live/words.js';
import { words as load } from '../load/words.js';
import { words as report } from '../report/words.js';
import { words as resolve } from '../resolve/words.js';
import { words as schema } from '../schema/words.js';
import { words as generate } from './words.js';

// prettier-ignore
const PARTS = [sources, formats, write, edit, remote, watch, schema, expand, resolve, report, load, live, cli, generate];

/** All of varve's own words in English, by id: what a translator starts from. Gaps such as `{path}` must be kept. */
export const catalog: Catalog = Object.freeze(Object.fromEntries(PARTS.flatMap((part) => Object.entries(part))));
