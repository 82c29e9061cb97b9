// Loads the modules that `--schema` and `--template` name.
import { existsSync, realpathSync, statSync } from 'node:fs';
import { createRequire } from 'node:module';
import { resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { attempt } from '../../../sources/contract/attempt.js';
import { messageOf } from '../../../sources/contract/provider.js';
import { say as saySource } from '../../../sources/text/messages.js';
import type { Template } from '../../generate/index.js';
import type { Config } from '../../index.js';
import { say } from '../messages.js';
import { badFile } from './errors.js';

type Exports = Readonly<Record<string, unknown>>;

const findsVarve = (path: string): boolean => attempt(() => Boolean(createRequire(path).resolve('varve')), false);

/** Each entry of this copy of varve, by the name that imports it. */
function ownEntries(): Record<string, string> {
  const own = createRequire(import.meta.url);
  const names = Object.keys((own('varve/package.json') as { exports: object }).exports);
  const entries = names.map((name) => `varve${name.slice(1)}`);
  return Object.fromEntries(
    entries.flatMap((name) => {
      return attempt(() => [[name, own.resolve(name)]], []);
    }),
  );
}

/** jiti is for what Node cannot do alone: TypeScript, and an import of varve where that is installed only globally. */
async function importModule(path: string): Promise<Exports> {
  const hasVarve = findsVarve(path);
  if (hasVarve && !/\.[cm]?tsx?$/i.test(path)) return (await import(pathToFileURL(path).href)) as Exports;
  const { createJiti } = await import('jiti');
  const alias = hasVarve ? {} : ownEntries();
  return createJiti(path, { fsCache: false, interopDefault: false, alias }).import<Exports>(path);
}

const isConfig = (value: unknown): value is Config => Boolean((value as Partial<Config> | null)?.['~model']);

/** What is wrong, less the lines of source and the chains of modules that some errors go on with. */
function reasonOf(error: unknown): string {
  const [first = '', second = ''] = messageOf(error).split('\n');
  const place = /^\s*\S.*:\d+:\d+\s*$/.test(second) ? ` ${second.trim()}` : '';
  return first.trim() + place;
}

/** What a module exports, and its default export if that `fits`. */
async function loadModule<Wanted>(
  name: string,
  fits: (value: unknown) => value is Wanted,
  path = name,
): Promise<[Exports, Wanted?]> {
  if (!existsSync(path)) throw badFile(name, saySource('file.missing'));
  if (statSync(path).isDirectory()) throw badFile(name, saySource('file.is-folder'));
  const exports = await importModule(realpathSync(path)).catch((error: unknown) => {
    throw badFile(name, say('tool.module-failed', { reason: reasonOf(error) }));
  });
  // CommonJS has it as the module itself or, when compiled from an ES module, one level further down.
  return [exports ?? {}, [exports, exports?.default, (exports?.default as Exports | undefined)?.default].find(fits)];
}

export async function loadSchema(name: string, cwd?: string): Promise<Config> {
  const [exports, config] = await loadModule(name, isConfig, cwd && resolve(cwd, name));
  if (config) return config;
  const named = Object.keys(exports).find((key) => isConfig(exports[key]));
  const hint = named ? say('tool.module-named-hint', { name: named }) : say('tool.module-export-hint');
  throw badFile(name, say('tool.module-export'), hint);
}

export async function loadTemplate(name: string): Promise<Template> {
  const [, template] = await loadModule(name, (value): value is Template => typeof value === 'function');
  if (template) return template;
  throw badFile(name, say('tool.not-template'));
}
