// Packages that stay outside varve's own files, and are loaded at the moment of the call. Each call throws an error with
// the code MODULE_NOT_FOUND if its package is absent.
/* eslint-disable @typescript-eslint/no-require-imports */
import { builtin, currentProcess } from './host.js';

/**
 * Asks Node, which no bundler notices. In a CommonJS bundle `import.meta` is empty, and webpack puts in a path of the
 * machine that built it. There the program's folder serves.
 */
export function fromNodeModules<Package>(name: string): Package {
  const isHere = import.meta.url && builtin('fs').existsSync(new URL(import.meta.url));
  return builtin('module').createRequire(isHere ? import.meta.url : currentProcess()!.argv[1]!)(name) as Package;
}

/** It is large and few need it, so no bundle holds it. */
export const dotenvx = (): { decrypt(privateKey: string, value: string): string } =>
  fromNodeModules('@dotenvx/primitives');

/** It runs the config files of `varve/compat` that are JavaScript or TypeScript. */
export const jiti = (): typeof import('jiti') => fromNodeModules('jiti');

// The optional peers. esbuild bundles a `require` in a `try` if the package is there, and is silent if it is not. webpack
// and Rollup would warn of an `import`, and pass over a `require` in an ES module.

export function dotenvPackage(): typeof import('dotenv') {
  try {
    return require('dotenv');
  } catch {
    return fromNodeModules('dotenv');
  }
}

export function awsSecretsManager(): typeof import('@aws-sdk/client-secrets-manager') {
  try {
    return require('@aws-sdk/client-secrets-manager');
  } catch {
    return fromNodeModules('@aws-sdk/client-secrets-manager');
  }
}

export function awsSsm(): typeof import('@aws-sdk/client-ssm') {
  try {
    return require('@aws-sdk/client-ssm');
  } catch {
    return fromNodeModules('@aws-sdk/client-ssm');
  }
}

type McpServer = typeof import('@modelcontextprotocol/server');
type McpStdio = typeof import('@modelcontextprotocol/server/stdio');

export function mcpServer(): McpServer & McpStdio {
  try {
    return { ...require('@modelcontextprotocol/server'), ...require('@modelcontextprotocol/server/stdio') };
  } catch {
    return {
      ...fromNodeModules<McpServer>('@modelcontextprotocol/server'),
      ...fromNodeModules<McpStdio>('@modelcontextprotocol/server/stdio'),
    };
  }
}
