// INI files as sops writes them. A section may come twice, and a key or value with odd signs is in `…` or """…""".
import type { Scalar } from '../../contract/tree.js';
import type { Documents } from '../../formats/format.js';
import { textOfMember, writtenMembers } from '../json-members.js';
import { mapScalars } from './scalars.js';

const METADATA = /^\[sops\]\s*$[^]*/m;
/** A key with its `=`, and the value. */
const LINE = /^(?![;#[])((?:""".*?"""|`.*?`|[^=\n]*) *= ?)("""[^]*?"""|.*)$/gm;
const QUOTED = /^(?:"""([^]*)"""|`(.*)`)$/;

/** The file less its metadata, with each value in the clear taken out of the quotes that only sops knows. */
export function readSopsIni({ source }: Documents, read: (text: string) => Documents): Documents {
  const quoted = new Map<number, string>();
  const text = source.text.replace(METADATA, '').replace(LINE, (_, key: string, value: string, offset: number) => {
    const [, long, short] = QUOTED.exec(value) ?? [];
    const plainKey = key.replace(/^`([^"\\]*)`/, '"$1"');
    if ((long ?? short) === undefined) return plainKey + value;
    quoted.set(offset + key.length, long ?? short!);
    return plainKey + 'x'.repeat(value.length);
  });
  const unquoted = (scalar: Scalar): Scalar => ({ ...scalar, text: quoted.get(scalar.at) ?? scalar.text });
  const file = read(text);
  return { ...file, source, trees: file.trees.map((tree) => mapScalars(tree, unquoted)) };
}

/** The plain text of each value of `text`, by what is written there. `json` is what sops gave for the file. */
export function plainTextsOfIni(text: string, json: Uint8Array): Map<string, Pick<Scalar, 'text' | 'value'>> {
  const written = Array.from(text.replace(METADATA, '').matchAll(LINE), (line) => line[2]!);
  const plain = writtenMembers(new TextDecoder().decode(json)).flatMap(([, section]) => writtenMembers(section));
  if (written.length !== plain.length) return new Map();
  return new Map(plain.map(([, value], index) => [written[index]!, { text: textOfMember(value), value: undefined }]));
}
