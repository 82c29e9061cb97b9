// The table of formats, and the way from bytes to trees.
import { sourceText } from '../contract/position.js';
import type { Tree } from '../contract/tree.js';
import { decodeText } from './decode.js';
import { likelyFormats } from './detect.js';
import type { Documents, Format, ReadOptions } from './format.js';
import { readIni } from './ini/ini.js';
import { readJson } from './json.js';
import { say } from './messages.js';
import { runScan, ScanError, type Scan } from './scan.js';
import { readToml } from './toml/toml.js';
import { readYaml } from './yaml/yaml.js';

interface FormatEntry {
  /** One tree for each document. It throws a `Refusal` for text that it cannot read. */
  readonly read: (scan: Scan) => Tree[];
  /** The extensions that the search for files tries. */
  readonly extensions: readonly string[];
  /** Extensions that are understood in a named file only. */
  readonly others?: readonly string[];
}

const FORMATS: Readonly<Record<Format, FormatEntry>> = {
  yaml: { read: readYaml, extensions: ['yaml', 'yml'] },
  json: { read: readJson, extensions: ['json', 'jsonc'] },
  toml: { read: readToml, extensions: ['toml'] },
  ini: { read: readIni, extensions: ['ini'], others: ['cfg', 'cnf'] },
};

/** The extensions that the search for files tries, without the dot. */
export const EXTENSIONS: readonly string[] = Object.values(FORMATS).flatMap(({ extensions }) => extensions);

/** The format that a file's extension names, in any letter case. */
export function formatOfName(fileName: string): Format | undefined {
  const extension = /\.(\w+)$/.exec(fileName)?.[1]?.toLowerCase() ?? '';
  return (Object.keys(FORMATS) as Format[]).find((format) => {
    const { extensions, others = [] } = FORMATS[format];
    return extensions.includes(extension) || others.includes(extension);
  });
}

/** What comes along when settings are copied from a page or a chat. INI would take it for a key. */
function refuseFence({ text }: Scan): never {
  throw new ScanError('syntax', say('format.fenced'), text.indexOf('```'), say('format.fenced-hint'));
}

/** Reads text or bytes, in the format that the content shows if none is given. No content makes it throw. */
export function readDocuments(input: string | Uint8Array, format: Format | undefined, options: ReadOptions): Documents {
  if (format !== undefined && !Object.hasOwn(FORMATS, format))
    throw new TypeError(`\`format\` must be one of ${Object.keys(FORMATS).join(', ')}`);
  const decoded = decodeText(input, options);
  const source = sourceText(decoded.text);
  if (!decoded.encoding) return { format: format ?? 'yaml', source, trees: [], faults: decoded.faults };

  const isFenced = source.text.trimStart().startsWith('```');
  let documents: Documents | undefined;
  for (const candidate of format ? [format] : likelyFormats(source.text)) {
    const { result, faults } = runScan(source, options, isFenced ? refuseFence : FORMATS[candidate].read);
    // A failed load shows no warnings, and a wrong guess at the encoding may be why it failed.
    const mayBeEncoding = !result && decoded.faults.length > 0;
    const explained = mayBeEncoding
      ? faults.map((fault) => ({ ...fault, hint: say('format.maybe-encoding') }))
      : faults;
    documents = { format: candidate, source, trees: result ?? [], faults: decoded.faults.concat(explained) };
    if (result || faults[0]?.code === 'limit') break;
  }
  return documents!;
}
