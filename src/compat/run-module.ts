// Runs a config file that is JavaScript or TypeScript, and takes in the data that it gives. No other part of a load
// runs code.
import { builtin, currentProcess } from '../../sources/contract/host.js';
import { jiti } from '../../sources/contract/installed.js';
import type { Limits } from '../../sources/contract/limits.js';
import { messageOf } from '../../sources/contract/provider.js';
import type { Fault, Origin, SourceContext } from '../../sources/contract/source.js';
import { treeOf, type Tree } from '../../sources/contract/tree.js';
import { placeAt } from '../../sources/file/places.js';
import type { Draft, Place } from '../../sources/file/read-bytes.js';
import { REAL_FILES } from '../../sources/file/real-files.js';
import { say as sayOfFormat } from '../../sources/formats/messages.js';
import { ScanError, tooMany } from '../../sources/formats/scan.js';
import { say } from '../messages/compat.js';
import { pathText } from '../report/path.js';
import { isContainer } from '../secrets/mask.js';
import type { Data } from './data.js';
import { UNKNOWN } from './variables.js';
import { mapScalars } from './trees.js';
import { HIDDEN, mayFail, orUnknown, standIn, watchedEnvironment } from './unseen.js';

/** How a library takes what a module exports. */
export interface ModuleReader {
  readonly format: 'module';
  /** An ES module's named exports are not settings. */
  readonly needsDefault?: boolean;
  readonly dataOf?: (exported: unknown) => unknown;
  readonly memberOf?: MemberOf;
}

type MemberOf = (holder: Data, key: string) => unknown;

/**
 * Gives what makes trees of the data of one file. A shared part counts each time that it is met, and it throws a
 * `ScanError` past a limit, before the copies have filled the memory.
 */
export function boundedTrees(limits: Limits, memberOf: MemberOf = Reflect.get): (data: unknown) => Tree {
  let count = 0;
  function build(data: unknown, depth: number): Tree {
    if (!isContainer(data)) return treeOf(data);
    if (depth > limits.depth) throw new ScanError('limit', sayOfFormat('format.too-deep', { limit: limits.depth }), -1);
    if ((count += (Array.isArray(data) ? data : Object.keys(data)).length) > limits.values) throw tooMany(limits, -1);
    const member = (key: string): unknown => memberOf(data as Data, key);
    if (Array.isArray(data))
      return { kind: 'list', items: Array.from(data, (_, at) => build(member(String(at)) ?? null, depth + 1)), at: -1 };
    const entries = Object.keys(data).flatMap((key) => {
      const value = member(key);
      return value === undefined ? [] : { key, at: -1, value: build(value, depth + 1) };
    });
    return { kind: 'table', entries, at: -1 };
  }
  return (data) => build(data, 1);
}

export const limitFault = ({ code, says }: ScanError, origin: Origin): Fault => ({ code, says, origin });

/**
 * Code reads `process.env`. While `run` lasts, that holds the load's variables, under `combine`, where they
 * include entries of `.env`, and in a preflight. The input `env` alone does not reach code. `reads` gets those
 * that it read and that a preflight cannot see.
 */
export function inEnvironment<Result>(context: SourceContext, reads: Set<string>, run: () => Result): Result {
  const { env, fs } = context;
  const host = currentProcess()!;
  const own = host.env;
  if (!(UNKNOWN in env) && fs === REAL_FILES) return run();
  host.env = HIDDEN in env ? watchedEnvironment(context, reads) : { ...env };
  try {
    return run();
  } finally {
    host.env = own;
  }
}

/** The files that config files have imported, by the `pipes` of each watch. One that breaks must still be followed. */
const imported = new WeakMap<object, Set<string>>();

/** All that the file exports now. It and the project's files that it imports are run anew each time, and followed. */
function exportsOf(path: string, context: SourceContext, reads: Set<string>, draft: Draft): unknown {
  const real = context.fs.realPath(path);
  const load = jiti().createJiti(real, { fsCache: false, interopDefault: false, tryNative: false });
  const paths = imported.get(context.pipes) ?? new Set();
  imported.set(context.pipes, paths);
  delete load.cache[real];
  const before = new Set(Object.keys(load.cache));
  try {
    return inEnvironment(context, reads, () => load(real));
  } finally {
    for (const file of Object.keys(load.cache)) {
      if (before.has(file) || (file !== real && /[/\\]node_modules[/\\]/.test(file))) continue;
      delete load.cache[file];
      if (file !== real) paths.add(file);
    }
    for (const file of paths) {
      const { kind, name } = placeAt(file, 'file', context);
      if (!draft.lookups.some((lookup) => lookup.name === name))
        draft.lookups.push({ kind, name, found: true, paths: [file] });
    }
  }
}

/** The data of a file that is code, unless it gives none. What is wrong goes into `draft`. */
export function runModule(place: Place, reader: ModuleReader, context: SourceContext, draft: Draft): Tree | undefined {
  const origin = { kind: place.kind, name: place.name };
  const refuse = (fault: Fault): undefined => void draft.faults.push({ ...fault, origin });
  if (context.confinement?.covers(builtin('path').dirname(place.path)))
    return refuse({ code: 'unreadable', says: say('compat.confined') });
  const reads = new Set<string>();
  try {
    const all = exportsOf(place.path, context, reads, draft);
    const { __esModule: isCompiled, default: main } = (all ?? {}) as Data;
    const isEsm = isCompiled || place.path.endsWith('.mjs');
    if (isEsm && main === undefined && reader.needsDefault && !place.path.endsWith('.cjs'))
      return refuse({ code: 'skipped-file', says: say('compat.no-default'), hint: say('compat.no-default-hint') });
    const exported = isEsm && main !== undefined ? main : all;
    if (exported === undefined) return undefined;

    const { dataOf = (data) => data, memberOf = Reflect.get } = reader;
    // A key such as `url: process.env.URL` will have a value.
    const isAwaited = (field?: PropertyDescriptor): boolean => !!field?.writable && field.value === undefined;
    const member: MemberOf = (holder, key) =>
      reads.size > 0 && isAwaited(Object.getOwnPropertyDescriptor(holder, key)) ? standIn(key) : memberOf(holder, key);
    const tree = inEnvironment(context, reads, () => boundedTrees(context.limits, member)(dataOf(exported)));
    return mapScalars(tree, (scalar, keys) => {
      if (!(scalar.value instanceof Promise)) return orUnknown(scalar, reads);
      return refuse({
        code: 'bad-value',
        says: say('compat.promise', { path: pathText(keys) || say('compat.whole') }),
      });
    });
  } catch (error) {
    if (error instanceof ScanError) return refuse(limitFault(error, origin));
    // The lines after the first may quote the file.
    const reason = messageOf(error).split('\n')[0]!.trim();
    const says = say('compat.run-failed', { reason });
    return refuse(reads.size > 0 ? mayFail(says, reads, origin) : { code: 'syntax', says });
  }
}
