// Several Compose files as one project: which of their words on a field count, and what they can read.
import { isAbsolute, join, relative, resolve } from 'node:path';
import type { Fault } from '../../../sources/contract/source.js';
import type { Given } from '../deployment/container.js';
import type { Node } from '../deployment/node.js';
import type { Repository } from '../repository.js';
import { readEnvFile } from './env-file.js';
import { interpolate, type Scope } from './interpolate.js';

export interface Project {
  readonly documents: readonly Node[];
  readonly repository: Repository;
  /** The variables of the project's `.env`. */
  readonly lookUp: Scope['lookUp'];
  /** A path of the files, which counts from the first file's folder. Nothing if it is one of the deploying machine. */
  pathOf(written: Given): string | undefined;
}

/** `!reset` or `!override`. The reader drops tags, so it is looked up after the key. */
export function tagOf({ tree, keyAt, manifest }: Node): string | undefined {
  const head = tree ? manifest.source.text.slice(keyAt, keyAt + 200) : '';
  return /^[^:\n]+:\s+(?:&\S+\s+)?!(reset|override)(?![\w-])/.exec(head)?.[1];
}

/** What each of `parents` says at `key`, lowest first, from the last that resets or overrides it. */
export function merged(parents: readonly Node[], key: string): Node[] {
  const nodes = parents.map((parent) => parent.get(key)).filter(({ tree }) => tree);
  const from = nodes.findLastIndex(tagOf);
  return from < 0 ? nodes : nodes.slice(tagOf(nodes[from]!) === 'reset' ? from + 1 : from);
}

/** A number as Go prints what its YAML reader makes of it: `010` is 8, and `1.10` is 1.1. */
function numberText(written: string): string | undefined {
  const [, sign, digits = ''] = /^([-+]?)(\d.*|\.\d.*)$/.exec(written.replace(/(?!^)_/g, '')) ?? [];
  const integer = digits.replace(/^0(?=[0-7]+$)/, '0o');
  if (/^(?:0|[1-9]\d*|0x[\da-f]+|0o[0-7]+|0b[01]+)$/i.test(integer) && BigInt(integer) < 2n ** 64n)
    return String(sign === '-' ? -BigInt(integer) : BigInt(integer));
  if (!/^(?:\d+\.?\d*|\.\d+)(?:e[-+]?\d+)?$/i.test(digits)) return undefined;
  const number = Number(sign + digits);
  const [mantissa, exponent] = number.toExponential().split('e') as [string, string];
  const isShort = Number(exponent) >= -4 && Number(exponent) < 6;
  return isShort ? String(number) : `${mantissa}e${exponent[0]}${exponent.slice(1).padStart(2, '0')}`;
}

/** The text of a scalar, with its variables put in. An unquoted date or number comes out as Go prints it. */
export function givenBy(node: Node, scope: Scope): Given {
  const { tree, manifest, place, text = '' } = node;
  if (tree?.kind !== 'scalar' || /["'|>]/.test(manifest.source.text[tree.at] ?? ''))
    return interpolate(text, place, scope);
  if (/^\d{4}-(?:0[1-9]|1[0-2])-[0-3]\d$/.test(text)) return { text: `${text} 00:00:00 +0000 UTC`, place };
  const typed = typeof tree.value === 'boolean' ? String(tree.value) : numberText(text);
  return interpolate(typed ?? text, place, scope);
}

export function projectOf(documents: readonly Node[], repository: Repository, faults: Fault[]): Project {
  const { folder } = documents[0]!.manifest;
  const path = join(folder, '.env');
  const text = repository.text(path) ?? '';
  const variables = readEnvFile(relative(repository.cwd, path), text, { lookUp: () => undefined, faults });
  const byName = new Map(variables.map((variable) => [variable.name, variable]));
  return {
    documents,
    repository,
    lookUp: (name) => byName.get(name),
    pathOf({ text: written, unknown }) {
      // Compose is taken to run in the folder that this command does.
      const below = unknown ? /^\$\{PWD\}(\/[^$]*|)$/.exec(written)?.[1] : undefined;
      if (below !== undefined) return join(repository.cwd, below, '.').replace(/(?<=.)[/\\]$/, '');
      if (unknown || written.startsWith('~')) return undefined;
      // `docker compose config` makes the repository's paths absolute.
      return isAbsolute(written) && !repository.holds(written) ? undefined : resolve(folder, written);
    },
  };
}
