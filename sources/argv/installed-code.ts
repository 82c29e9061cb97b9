// Which installed package a piece of running code belongs to.
import { builtin } from '../contract/host.js';

export interface Installed {
  readonly name: string;
  readonly folder: string;
}

/** The package that holds a file, or nothing for a project's own. Tools compile those into `node_modules/.something`. */
export function packageOf(file: string): Installed | undefined {
  if (!file.includes('node_modules')) return undefined;
  const [folder, name] = /^.*[\\/]node_modules[\\/]((?:@[^\\/]+[\\/])?[^\\/]+)/.exec(file) ?? [];
  return folder && name![0] !== '.' ? { folder, name: name!.replace('\\', '/') } : undefined;
}

/** Code that a tool evaluates has no file, but may have a `sourceURL`. Bun names a file for native code too. */
function fileOf(site: NodeJS.CallSite): string | null | undefined {
  if (site.isEval()) return site.getScriptNameOrSourceURL() || 'eval';
  return site.isNative() ? undefined : site.getFileName();
}

/** Such as `node:events`, or Deno's `ext:core/01_core.js`. */
const isOfRuntime = (file: string): boolean => /^\w{2,}:\w/.test(file);

function stackFiles(): string[] {
  const { prepareStackTrace, stackTraceLimit } = Error;
  // `Reflect.set` does not throw where `Error` is frozen.
  Reflect.set(Error, 'prepareStackTrace', (_: Error, sites: NodeJS.CallSite[]) => sites);
  Reflect.set(Error, 'stackTraceLimit', 100);
  const sites: unknown = new Error().stack;
  Reflect.set(Error, 'prepareStackTrace', prepareStackTrace);
  Reflect.set(Error, 'stackTraceLimit', stackTraceLimit);
  if (!Array.isArray(sites))
    return String(sites).match(/(?<=^ +at (?:.*? \()?)(?:file:|\/|\w:\\).*?(?=:\d+:\d+)/gm) ?? [];
  return sites.flatMap((site: NodeJS.CallSite) => fileOf(site) ?? []);
}

/** The files whose code is on the stack, nearest first, less the runtime's and varve's own. */
export function callers(): string[] {
  const { dirname } = builtin('path');
  const stack = stackFiles();
  // What awaits an ES module need not have imported it: the modules between them are not on the stack.
  const loader = stack.findIndex((file) => file.startsWith('node:internal/modules/esm/'));
  const files = (loader < 0 ? stack : stack.slice(0, loader))
    .map((file) => (file.startsWith('file:') ? builtin('url').fileURLToPath(file) : file))
    .filter((file) => !isOfRuntime(file));
  // A linked varve lies in no node_modules. A bundled one has the name of the bundle, and counts as part of it.
  const linked = files[0]?.endsWith('_varve-index.cjs') ? dirname(files[0]) : undefined;
  return files.filter((file) => dirname(file) !== linked && packageOf(file)?.name !== 'varve');
}

/** The names of the packages that the one in `folder` needs, if it says. */
export function needsOf(folder: string): string[] {
  try {
    const text = builtin('fs').readFileSync(builtin('path').join(folder, 'package.json'), 'utf8');
    const { dependencies, optionalDependencies, peerDependencies } = JSON.parse(text) as Record<string, object>;
    return Object.keys({ ...dependencies, ...optionalDependencies, ...peerDependencies });
  } catch {
    return [];
  }
}

/** The real folder of the package `name`, as the one in `folder` finds it. */
function folderOf(name: string, folder: string): string | undefined {
  const [{ existsSync, realpathSync }, { join }] = [builtin('fs'), builtin('path')];
  const places = builtin('module').createRequire(join(folder, 'package.json')).resolve.paths(name) ?? [];
  const found = places.map((place) => join(place, name)).find((path) => existsSync(path));
  return found && realpathSync(found);
}

/** Whether `program` needs `library`, directly or not. */
export function dependsOn(program: Installed, library: string): boolean {
  const folders = new Set([program.folder]);
  for (const folder of folders) {
    const needs = needsOf(folder);
    if (needs.includes(library)) return true;
    for (const name of needs) folders.add(folderOf(name, folder) ?? folder);
  }
  return false;
}
