import type { Limits } from '../../sources/contract/limits.js';
import type { Reference } from '../../sources/contract/reference.js';
import { checkOptions, checkValue, must, unchecked } from '../../sources/contract/requirements.js';
import type { NamedFile, Problem, Source } from '../../sources/contract/source.js';
import type { ExpandOptions } from '../expand/evaluate.js';
import type { CommandName, Config, ScopeOf } from '../schema/definition.js';
import { modelOf } from '../schema/model.js';

/** The usual sources, each set up from the other inputs. Their usual order is the order here. */
export interface UsualSources {
  readonly defaults: Source;
  /** The named files, or else all that the search finds. */
  readonly files: Source;
  readonly dotenv: Source;
  readonly env: Source;
  readonly argv: Source;
}

/** What a load reads, and how. varve changes none of it. */
export interface Inputs<C extends Config = Config, Name extends CommandName<C> = CommandName<C>> {
  /** The words after the program's name. Default: the process's. */
  readonly argv?: readonly string[];
  /** Default: the process's. */
  readonly env?: Readonly<Record<string, string | undefined>>;
  /** Default: the process's. */
  readonly cwd?: string;
  /**
   * Config files, lowest first, in place of the search. `{ path, optional: true }` may be absent. `--config` and the
   * `CONFIG` variable replace them.
   */
  readonly files?: readonly NamedFile[];
  /** `.env` files, lowest first, in place of the usual ones. */
  readonly envFiles?: readonly NamedFile[];
  /**
   * Adds the files and documents of a profile, or of several, lowest first: `'prod,eu'` or a list. `--profile` and the
   * `PROFILE` variable replace it.
   */
  readonly profile?: string | readonly string[];
  /** Runs this command, whatever `argv` says. */
  readonly command?: Name;
  /** Values that beat every source. */
  readonly overrides?: ScopeOf<C>['input'];
  /** Makes problems of the warnings about files and placeholders. With `'all'`, of every warning about a setting. */
  readonly strict?: boolean | 'all';
  /** `false` leaves all placeholders as they are. */
  readonly expand?: boolean | ExpandOptions;
  /** With `'unset'`, an empty variable, or a value that placeholders left empty, lets the layer beneath count. */
  readonly empty?: 'unset';
  /** Looks for the files of `cwd` in each parent too, up to the root of the repository or workspace. The nearer wins. */
  readonly searchUp?: boolean;
  /** Trusts no file in `cwd`: it can read no file outside its tree, no variable of the machine and no reference. */
  readonly confine?: boolean;
  /** What reads `${scheme:key}`, by scheme: a function, or a store of `varve/references`. */
  readonly references?: Readonly<Record<string, Reference>>;
  /** Decrypts SOPS files and dotenvx values. */
  readonly decrypt?: boolean;
  /**
   * For a program's start. Problems go to stderr with no stack, and the process exits with their code. Warnings go to
   * stderr, and `--help` lists the options. Under `watch` it exits on the first load only, and then prints each new
   * warning and each rejection that no subscriber takes.
   */
  readonly exitOnError?: boolean;
  /**
   * Gets each warning, in place of stderr. Under `watch`, each new one, and each problem of a rejection that no
   * subscriber takes.
   */
  readonly onWarning?: (warning: Problem) => void;
  readonly limits?: Partial<Limits>;
  /** The sources to read, lowest first, in place of the usual stack. */
  readonly sources?: ((usual: UsualSources) => readonly Source[]) | readonly Source[];
  /** The language of messages, as in `'de'`. Default: from `LC_ALL`, `LC_MESSAGES` or `LANG`. */
  readonly locale?: string;
}

/** The definition's `inputs`, with those of a call in their place, key by key. One that is `undefined` replaces none. */
export function inputsOf<Given extends object>(config: Config, given: Given = {} as Given): Given {
  const own = modelOf(config).definition.inputs;
  if (!own) return given;
  return { ...own, ...Object.fromEntries(Object.entries(given).filter(([, input]) => input !== undefined)) } as Given;
}

const isText = (given: unknown): boolean => typeof given === 'string';

/** Those of `load`, then those that `watch` and `run` add, since one object may serve all three. */
// prettier-ignore
const INPUTS = {
  ...unchecked([
    'argv', 'cwd', 'files', 'envFiles', 'command', 'overrides', 'strict', 'expand', 'limits', 'sources', 'locale',
    'searchUp', 'confine', 'references', 'decrypt', 'exitOnError', 'onWarning',
    'accept', 'acceptTimeout', 'settle', 'poll', 'reloadOn', 'signal', 'persistent', 'builtins', 'mcp', 'help', 'stdin', 'stdout', 'stderr',
  ]),
  env: must('a record, since a load lists its variables', (given) => typeof given !== 'function'),
  empty: must("'unset', or left out", (given) => given === 'unset'),
  profile: must('a name or a list of names', (given) => !given || [given].flat().every(isText)),
};

const REFERENCE = must(
  'a function, or a store such as fromFile()',
  (given) => given === undefined || typeof given === 'function' || (given as { kind?: string })?.kind === 'store',
);

/** Throws a TypeError for a bad input, and for a name that looks like a slip, such as `envFile`. */
export function checkInputs(inputs: Inputs): void {
  checkOptions(inputs, INPUTS, { refused: 'slips', noun: 'input' });
  for (const [scheme, reference] of Object.entries(inputs.references ?? {})) {
    if (!/^[A-Za-z_][\w.-]*$/.test(scheme))
      throw new TypeError(`\`references\` must be a record by scheme, and "${scheme}" cannot be one`);
    checkValue(`\`references.${scheme}\``, reference, REFERENCE);
  }
}
