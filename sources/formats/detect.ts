// Nearly any text is valid as YAML or as INI, so a format is chosen by how the text looks and not by what accepts it.
import type { Format } from './format.js';

/** The first line that is not blank, a `#` comment, or one word (a bare INI key, or `---`). */
const TELLING_LINE = /^[ \t]*(?![\w.-]+[ \t]*$)([^\s#].*)/m;
const YAML_START = /^(?:---|%YAML)/;
const FIRST_LINE = /^[ \t]*[^\s#].*/m;

const JSON_START = /^(?:\/[/*]|[[\s]*(?:\{\s*(?:["}/]|$)|$)|\[[[\s]*["\d\]/-])/;
const HEADER = /^\[\[?[^[\]{},]+\]\]?[ \t]*(?:[#;].*)?$|^\[[\w.-]+ "|^\[[A-Za-z_][\w.-]*$/;
const ASSIGNMENT = /^(?:(?:"[^"]*"|'[^']*')(?:\.[\w."'-]+)?[ \t]*|[\w/@\u00c0-\uffff][^:=#]*)=/;

/** What INI files do not hold: `[[tables]]`, and values that are arrays, inline tables or in triple quotes. */
const TOML_SIGN =
  /^[ \t]*(?:\[\[|[\w."-]+[ \t]*=[ \t]*(?:\[[ \t]*(?:["'[{\]#]|\d+[ \t]*[,\]]|$)|\{[ \t]*[\w-]+[ \t]*=|"""|'''))/m;

/** What no slip of the hand makes of a line of TOML. */
const INI_SIGNS = [
  /^[ \t]*(?:;|[\w.-]+[ \t]*(?::|\[\]|$)|\[[\w.-]+(?:[ \t]+["\w]|:))/m,
  /["'\]][ \t]+;|=[ \t]*"[A-Za-z]:\\/,
  // A value with no quotes that is not a number, date, boolean or placeholder.
  /^[^=#\r\n]+=[ \t]*(?![ \t"'=]|\d{4}-\d\d-|(?:true|false|\$[{<].*|[-+]?(?:0|[1-9][\d_]*)(?:\.\d+)?)[ \t]*(?:#|$))/m,
];

/** The formats to try in turn. The last is the one that the text looks most like, whose error is the one to show. */
export function likelyFormats(text: string): Format[] {
  const found = TELLING_LINE.exec(text);
  if (!found || YAML_START.test(FIRST_LINE.exec(text)![0])) return ['yaml'];
  const line = found[1]!.trimEnd();
  const rest = text.slice(found.index).trim();
  if (line[0] === ';') return ['ini'];

  const isHeader = HEADER.test(line) && (line !== rest || /^\[+[A-Za-z_]/.test(line));
  if (isHeader || ASSIGNMENT.test(line)) {
    const isIni = !TOML_SIGN.test(text) && INI_SIGNS.some((sign) => sign.test(text));
    return [...(isHeader ? (['json'] as const) : []), 'toml', ...(isIni ? (['ini'] as const) : [])];
  }
  if (JSON_START.test(rest) && found.index === FIRST_LINE.exec(text)!.index && !/^\s*#/.test(text)) return ['json'];
  return line[0] === '[' ? ['json', 'yaml'] : ['yaml'];
}
