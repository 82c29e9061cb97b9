// Changes one value of a file and no other byte.
import type { Fault } from '../../../sources/contract/source.js';
import { decodeText } from '../../../sources/formats/decode.js';
import { readDotenv, variablesTable } from '../../../sources/formats/dotenv.js';
import type { Documents, ReadOptions } from '../../../sources/formats/format.js';
import { inferValue } from '../../../sources/formats/infer.js';
import { readDocuments } from '../../../sources/formats/read.js';
import { isSopsText } from '../../../sources/references/ciphertext.js';
import { UnwritableError, type Path } from '../data.js';
import type { OutputFormat } from '../output.js';
import { EditError, refusal, type Edit, type Editor, type Splice } from './edit.js';
import { encodeText } from './encode.js';
import { editEnv, editProperties } from './flat.js';
import { iniEditor } from './ini.js';
import { editJson } from './json.js';
import { keysFor } from './keys.js';
import { locate } from './locate.js';
import { newValue, plan, type SetOptions } from './plan.js';
import { editToml } from './toml.js';
import { holds, isChanged, isKept } from './verify.js';
import { editYaml } from './yaml.js';

export { EditError } from './edit.js';

interface Editing {
  readonly edit: Editor;
  /** The file's owner tells keys apart by every letter. */
  readonly hasExactKeys?: boolean;
  /** It has no quotes, so text that looks like a number cannot be told from one. */
  readonly isUntyped?: boolean;
}

const EDITING: Readonly<Record<OutputFormat, Editing>> = {
  yaml: { edit: editYaml },
  json: { edit: editJson },
  json5: { edit: editJson },
  toml: { edit: editToml },
  ini: { edit: iniEditor('ini') },
  npmrc: { edit: iniEditor('npmrc'), hasExactKeys: true },
  editorconfig: { edit: iniEditor('editorconfig'), hasExactKeys: true, isUntyped: true },
  properties: { edit: editProperties, hasExactKeys: true, isUntyped: true },
  env: { edit: editEnv, hasExactKeys: true },
};

const isRefusal = ({ code }: Fault): boolean => ['syntax', 'limit', 'guessed-format'].includes(code);

type Editable = Pick<Documents, 'trees' | 'faults'> & { readonly format: OutputFormat };

/** The trees of a file, of which a .env file is one table. With no format, the content shows it. */
function readEditable(bytes: Uint8Array, format: OutputFormat | undefined, options: ReadOptions): Editable {
  if (format !== 'env') return readDocuments(bytes, format, options);
  const { variables, faults } = readDotenv(bytes, options);
  return { format, trees: variables.length > 0 ? [variablesTable(variables)] : [], faults };
}

function applySplices(text: string, splices: readonly Splice[]): string {
  const lineBreak = /\r\n?|\n/.exec(text)?.[0] ?? '\n';
  const parts = splices.map(
    (splice, i) => text.slice(splices[i - 1]?.end ?? 0, splice.at) + splice.text.replaceAll('\n', lineBreak),
  );
  return parts.join('') + text.slice(splices.at(-1)!.end);
}

/** What `attempt` gives for the first of the editor's proposals that it takes. */
function firstRight(editor: Editor, edit: Edit, attempt: (text: string) => Uint8Array | undefined): Uint8Array {
  try {
    for (const splices of editor(edit)) {
      const result = attempt(applySplices(edit.text, splices));
      if (result) return result;
    }
  } catch (error) {
    throw error instanceof UnwritableError ? new EditError(error.fault) : error;
  }
  throw refusal(edit.path, 'edit.unsafe');
}

/**
 * The file with the value at `given` set to `text`. Missing keys are added. The result has been read back, and differs
 * in that value only; if no such result can be had, it throws an `EditError`.
 */
export function setValue(
  bytes: Uint8Array,
  named: OutputFormat | undefined,
  given: string | Path,
  text: string,
  options: SetOptions,
): Uint8Array {
  const { text: source, encoding = 'utf-8' } = decodeText(bytes, options);
  if (isSopsText(source)) throw refusal([given].flat(), 'edit.sops');
  const { format, trees, faults } = readEditable(bytes, named, options);
  const broken = faults.find(isRefusal);
  if (broken) throw new EditError(broken);

  const { edit: editor, hasExactKeys, isUntyped } = EDITING[format];
  const path = keysFor(format, given, source, trees, options);
  if (path.length === 0) throw refusal(path, 'edit.no-path');
  const target = locate(trees, path, hasExactKeys ? 0 : (options.exactFrom ?? path.length));
  const old = target.rest.length === 0 ? target.node : undefined;
  // `2.10` and `0x1F` would not come out of their own text as they stand in the file.
  if (!options.as && old?.kind === 'scalar' && old.text === text && old.value !== null) return bytes;

  const value = newValue(source, target, path, text, options);
  const planned = plan(target, path, isUntyped && typeof value === 'string' ? inferValue(value) : value);
  const changed = isChanged(planned.root, planned.path, holds(planned.value));
  const checks = trees.length > 0 ? trees.map((tree) => (tree === planned.root ? changed : isKept(tree))) : [changed];
  const mark = bytes.subarray(0, bytes.length - encodeText(source, encoding)!.length);

  return firstRight(editor, { ...planned, text: source, isExact: !!options.as, output: options }, (edited) => {
    const body = encodeText(edited, encoding);
    if (!body) throw refusal(path, 'edit.encoding', { encoding });
    const result = new Uint8Array(mark.length + body.length);
    result.set(mark);
    result.set(body, mark.length);
    const after = readEditable(result, format, options);
    const isRight = after.trees.length === checks.length && checks.every((check, i) => check(after.trees[i]!));
    return isRight && after.faults.length <= faults.length ? result : undefined;
  });
}
