// Options that many programs have, spelled the way that users expect.
import { opt } from '../schema/opt.js';
import type { Option } from '../schema/option.js';
import type { CommonSettings, ListSettings } from '../schema/settings.js';

/** What may be changed of a kit's option, without a change to its type. */
type KitSettings<Input> = CommonSettings<Input> & { readonly default?: Input };

/** An option that always has a value. */
type Sure<Value, Input = Value> = Option<Value, true, false, Input>;

type Texts = readonly string[];
type Level = 'trace' | 'debug' | 'info' | 'warn' | 'error';

/** Each kit gives options to spread into `options`. Its argument changes their settings: `kit.quiet({ short: 's' })`. */
export interface Kits {
  /** `-v, --verbose`: a count, from 0. */
  verbose(changes?: KitSettings<number>): { verbose: Sure<number> };
  /** `-q, --quiet` */
  quiet(changes?: KitSettings<boolean>): { quiet: Sure<boolean> };
  /** `--dry-run` */
  dryRun(changes?: KitSettings<boolean>): { dryRun: Sure<boolean> };
  /** `--timeout 1m`, as milliseconds. A bare number is seconds. Default: 30 seconds. */
  timeout(changes?: KitSettings<string>): { timeout: Sure<number, number | string> };
  /** `-o, --output FORMAT`. The first format is the default. Default formats: `text` and `json`. */
  output<const Format extends string = 'text' | 'json'>(
    formats?: readonly [Format, ...Format[]],
    changes?: KitSettings<NoInfer<Format>>,
  ): { output: Sure<NoInfer<Format>> };
  /** `--log-level LEVEL`. Default: `info`. */
  logLevel(changes?: KitSettings<Level>): { logLevel: Sure<Level> };
  /** `-f, --follow` */
  follow(changes?: KitSettings<boolean>): { follow: Sure<boolean> };
  /** `--include PATTERN` and `--exclude PATTERN`. Commas part patterns, but for those in a glob's braces. None may be in both. */
  filter(changes?: { include?: KitSettings<Texts>; exclude?: KitSettings<Texts> }): {
    include: Sure<Texts>;
    exclude: Sure<Texts>;
  };
  /** `--select a,b` and `-a, --all`. Add `rule.exclusive('select', 'all')` to refuse both at once. */
  select(changes?: { select?: KitSettings<Texts>; all?: KitSettings<boolean> }): {
    select: Sure<Texts>;
    all: Sure<boolean>;
  };
}

/** A change that is `undefined` takes a setting away, but never the default that the type promises. */
const changed = <Input, Usual extends KitSettings<Input> & { default: Input }>(
  usual: Usual,
  changes: KitSettings<Input> = {},
) => ({
  ...usual,
  ...changes,
  default: changes.default ?? usual.default,
});

const toggle = (description: string, short: string | undefined, changes?: KitSettings<boolean>): Sure<boolean> =>
  opt.boolean(changed({ default: false, short, description }, changes));

const list = (usual: KitSettings<Texts> & ListSettings, changes?: KitSettings<Texts>): Sure<Texts> =>
  opt.list(opt.string(), changed({ default: [], ...usual }, changes));

/** A comma in `*.{js,ts}` or `[,;]`, or after a backslash, belongs to the glob. */
const BETWEEN_GLOBS = /(?<!\\),(?!(?:[^{}]|\{[^{}]*\}){0,500}\}|[^[]{0,500}\])/;

const PATTERNS = { valueName: 'pattern', separator: BETWEEN_GLOBS };

const LEVELS = { trace: [], debug: [], info: [], warn: ['warning'], error: [] };

/** Options that many programs have: `options: { ...kit.verbose(), ...kit.output(['table', 'json']) }`. */
export const kit: Kits = {
  verbose: (changes) => ({
    verbose: opt.count(changed({ default: 0, short: 'v', description: 'Say more; repeat for still more' }, changes)),
  }),
  quiet: (changes) => ({ quiet: toggle('Print only errors', 'q', changes) }),
  dryRun: (changes) => ({ dryRun: toggle('Show what would be done, and do nothing', undefined, changes) }),
  timeout: (changes) => ({
    timeout: opt.duration(changed({ default: '30s', unit: 's' as const, description: 'How long to wait' }, changes)),
  }),
  output(formats = ['text', 'json'] as never, changes) {
    const usual = { default: formats[0], short: 'o', description: 'The format of the output' };
    return { output: opt.enum(formats as Texts, changed(usual, changes)) as never };
  },
  logLevel: (changes) => ({
    logLevel: opt.enum(LEVELS, changed({ default: 'info' as Level, description: 'How much to log' }, changes)),
  }),
  follow: (changes) => ({ follow: toggle('Keep going, and print what is new', 'f', changes) }),
  filter: ({ include, exclude } = {}) => ({
    include: list({ ...PATTERNS, description: 'Take only what matches' }, include),
    exclude: list({ ...PATTERNS, description: 'Leave out what matches', disjointFrom: 'include' }, exclude),
  }),
  select: ({ select, all } = {}) => ({
    select: list({ description: 'The items to act on', valueName: 'name' }, select),
    all: toggle('Act on every item', 'a', all),
  }),
};
