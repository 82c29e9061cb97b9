// The JSON Schema that another library gives for an `opt.schema` option.
import { attempt } from '../../../sources/contract/attempt.js';
import { isPlainObject } from '../../../sources/contract/tree.js';
import type { StandardSchema } from '../../schema/option-type.js';
import { maskData } from '../../secrets/mask.js';
import { looksSecret } from '../../secrets/names.js';
import { defined } from '../model/doc-context.js';
import type { Drafting, JsonSchema } from './drafting.js';

/** Another library's schema, less the sample values and choices that may be secrets. */
function withoutSecrets(schema: unknown, isSecret: boolean): unknown {
  if (Array.isArray(schema)) return schema.map((member) => withoutSecrets(member, isSecret));
  if (!isPlainObject(schema)) return schema;
  const entries = Object.entries(schema).flatMap(([keyword, member]) => {
    if (isSecret && (keyword === 'enum' || keyword === 'const')) return [];
    if (keyword === 'default' || keyword === 'examples') {
      return isSecret || maskData(member, true) !== member ? [] : [[keyword, member]];
    }
    if (keyword !== 'properties' || !isPlainObject(member)) return [[keyword, withoutSecrets(member, isSecret)]];
    const properties = Object.entries(member).map(([key, one]) => [
      key,
      withoutSecrets(one, isSecret || looksSecret(key)),
    ]);
    return [[keyword, Object.fromEntries(properties)]];
  });
  return Object.fromEntries(entries);
}

/** What a Standard Schema says of its own input. One that cannot say takes anything. */
export function foreignSchema(drafting: Drafting, standard: StandardSchema | undefined, isSecret: boolean): JsonSchema {
  const offer = standard?.['~standard'] as { jsonSchema?: { input(options: object): JsonSchema } } | undefined;
  // The standard has a library throw for what JSON Schema cannot express, such as a Date.
  const schema = attempt(() => offer?.jsonSchema?.input({ target: 'draft-2020-12' }));
  const own = withoutSecrets(defined({ ...schema, $schema: undefined, $id: undefined }), isSecret) as JsonSchema;
  // With an `$id`, its references count from its own top, wherever it is put.
  return JSON.stringify(own).includes('"$ref"') ? { $id: `urn:varve:schema:${++drafting.embedded}`, ...own } : own;
}
