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
  tls: typeof import('node:tls');
  url: typeof import('node:url');
  zlib: typeof import('node:zlib');
}

/** The running process, or nothing in a browser. */
export const currentProcess = (): NodeJS.Process | undefined => (typeof process === 'object' ? process : undefined);

export const hasFileSystem = (): boolean => typeof currentProcess()?.getBuiltinModule === 'function';

/** A module of Node's, loaded at the moment of the call. */
export function builtin<Name extends keyof Builtins>(name: Name): Builtins[Name] {
  if (!hasFileSystem()) throw new Error(`node:${name} is not available in this runtime`);
  return process.getBuiltinModule(name) as Builtins[Name];
}
