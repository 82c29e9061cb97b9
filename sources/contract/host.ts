// The machine that the program runs on. Nothing here is imported from Node, so the package also loads in a browser.

interface Builtins {
  buffer: typeof import('node:buffer');
  child_process: typeof import('node:child_process');
  crypto: typeof import('node:crypto');
  fs: typeof import('node:fs');
  http: typeof import('node:http');
  https: typeof import('node:https');
  module: typeof import('node:module');
  net: typeof import('node:net');
  os: typeof import('node:os');
  path: typeof import('node:path');
  stream: typeof import('node:stream');
  tls: typeof import('node:tls');
  url: typeof import('node:url');
  zlib: typeof import('node:zlib');
}

/** Browsers have none. Their bundlers and Next's edge runtime put in a stand-in, of which only `env` works. */
const anyProcess = (): Partial<NodeJS.Process> | undefined => globalThis.process;

/** The running process of Node, or of a runtime that stands in for Node. */
export const currentProcess = (): NodeJS.Process | undefined =>
  anyProcess()?.versions?.node ? (anyProcess() as NodeJS.Process) : undefined;

/** The process's variables, also where there is no real process. */
export const processEnv = (): NodeJS.ProcessEnv => anyProcess()?.env ?? {};

export const isWindows = (): boolean => currentProcess()?.platform === 'win32';

/** On Windows names ignore case. `process.env` sees to that itself, but a copy of it, as a worker has, does not. */
export function variableIn(env: Readonly<NodeJS.ProcessEnv>, name: string): string | undefined {
  if (Object.hasOwn(env, name)) return env[name];
  if (!isWindows()) return undefined;
  return Object.entries(env).find(([other]) => other.toUpperCase() === name.toUpperCase())?.[1];
}

/** It throws on a Node that is too old, where going on without files would give wrong settings in silence. */
export function hasFileSystem(): boolean {
  const host = currentProcess();
  if (host && typeof host.getBuiltinModule !== 'function') {
    throw new Error(
      `varve needs Node 20.19, or 22.3 or later: Node ${host.versions.node} has no process.getBuiltinModule`,
    );
  }
  return host !== undefined;
}

/** A module of Node's, loaded at the moment of the call. */
export function builtin<Name extends keyof Builtins>(name: Name): Builtins[Name] {
  if (!hasFileSystem()) throw new Error(`node:${name} is not available in this runtime`);
  return currentProcess()!.getBuiltinModule(name) as Builtins[Name];
}
