// The stack that stands for another library: the definition's defaults, what the library reads, and flags.
import { provide } from '../../sources/contract/provider.js';
import type { Reading, Source, SourceContext } from '../../sources/contract/source.js';
import { nearest } from '../../sources/text/nearest.js';
import type { UsualSources } from '../load/inputs.js';

/** The inputs with which a load reads what another library would. Spread it to add more: `{ ...layout, cwd }`. */
export interface Layout {
  readonly sources: (usual: UsualSources) => readonly Source[];
}

export interface FlagRules {
  /** Words that the library reads itself. */
  readonly isTaken?: (word: string) => boolean;
  /** With no schema, any flag sets a key. */
  readonly setsKeys?: boolean;
}

/** A program that comes from another library reads its own command line, unless it lets varve answer `--help`. */
function flagsOf(argv: Source, { isTaken, setsKeys = false }: FlagRules): Source {
  function read(context: SourceContext): Reading {
    const { names } = context;
    const parser = '--help' in names.controls ? names.parser : { ...names.parser, unknownFlags: 'rest' as const };
    return argv.read({
      ...context,
      argv: context.argv.filter((word) => !isTaken?.(word)),
      names: { ...names, parser, open: names.open && setsKeys },
    }) as Reading;
  }
  return provide({ kind: argv.kind, name: argv.name, read });
}

export function layoutOf(source: Source, flags: FlagRules = {}, above: readonly Source[] = []): Layout {
  return { sources: ({ defaults, argv }) => [defaults, source, flagsOf(argv, flags), ...above] };
}

/** Refuses an option that is not among `known`, since a load without it would give other values than the library. */
export function checkOptions(caller: string, options: object, known: readonly string[]): void {
  const name = Object.keys(options).find((key) => !known.includes(key));
  if (name === undefined) return;
  const meant = nearest(name, known);
  throw new TypeError(
    `${caller}() has no option \`${name}\`. ${meant ? `Did you mean \`${meant}\`?` : `It takes ${known.join(', ')}.`}`,
  );
}
