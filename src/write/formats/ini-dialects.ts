// The programs that read INI disagree on quotes, so what is written depends on whose file it is.
import { editorconfigSections } from '../../../sources/formats/ini/editorconfig.js';
import { iniSections } from '../../../sources/formats/ini/ini.js';
import { npmrcSections } from '../../../sources/formats/ini/npmrc.js';
import type { IniSection } from '../../../sources/formats/ini/sections.js';
import type { Scan } from '../../../sources/formats/scan.js';
import type { Path } from '../data.js';

export type IniFormat = 'ini' | 'npmrc' | 'editorconfig';

/** Of the ways to write a value, key or header, the first that `sections` reads back is taken. */
export interface Dialect {
  readonly name: string;
  sections(scan: Scan): IniSection[];
  readonly separator: string;
  /** What the file's owner does with quotes: it takes them off, it keeps them where varve would not, or both keep them. */
  readonly quotes: 'removed' | 'disputed' | 'kept';
  /** Whether the owner reads the text rightly with no quotes. */
  isBare(text: string): boolean;
  quoted(text: string): string[];
  headers(path: Path): string[];
  /** A key is a name with dots, which means the same in any section. */
  readonly hasDirectives?: boolean;
  /** Whether a list is this key on several lines, since the owner would not know `key[]`. */
  repeats?(key: string): boolean;
}

const escaped = (text: string): string => `"${text.replace(/["\\]/g, '\\$&')}"`;

/** `[a.b]`, or `[a "b.c"]` for a name below the first that is no word. */
function headers([first = '', ...below]: Path): string[] {
  const rest = below.map((name) => (/^[\p{L}\p{N}_-]+$/u.test(name) ? `.${name}` : ` ${escaped(name)}`)).join('');
  return [`[${first}${rest}]`, `[${escaped(first)}${rest}]`];
}

/** Python's configparser, systemd and most others take the rest of the line as it stands. */
const PLAIN: Dialect = {
  name: 'INI',
  sections: iniSections,
  separator: ' = ',
  quotes: 'disputed',
  isBare: (text) => text.split('\n').every((line) => !/^[\s\p{Cc}]|[\s\p{Cc}]$/u.test(line)),
  // A quote after a lone backslash would close the value only as long as no later line ends in a quote.
  quoted: (text) => [...(/"|\\$/.test(text) ? [] : [`"${text}"`]), `'${text}'`, escaped(text)],
  headers,
};

const PHP: Dialect = {
  ...PLAIN,
  quotes: 'removed',
  // A word, or an expression such as `E_ALL & ~E_NOTICE`. A bare `None` would be empty.
  isBare: (text) =>
    /^(?!none$|null$)[\p{L}\p{N}_/.:@+,*-]*$/iu.test(text) ||
    /^[~(]*E_[A-Z_]+(?: ?[&|^] ?[~(]*E_[A-Z_]+\)*)*$/.test(text),
  // It takes an escaped quote that ends a line for the closing one.
  quoted: (text) => (text.includes('"\n') ? [] : [escaped(text), `'${text}'`]),
  hasDirectives: true,
  repeats: (key) => /^(?:zend_)?extension$/.test(key),
};

const MYSQL: Dialect = {
  ...PLAIN,
  quotes: 'removed',
  isBare: (text) => !/[;#"'\\\t\n]/.test(text),
  quoted: (text) => (text.includes('\n') ? [] : [escaped(text)]),
  repeats: () => true,
};

const GIT: Dialect = {
  ...MYSQL,
  headers: (path) => (path.length === 2 ? [`[${path[0]} ${escaped(path[1]!)}]`] : headers(path)),
};

const NPM: Dialect = {
  name: 'npmrc',
  sections: npmrcSections,
  separator: '=',
  quotes: 'removed',
  isBare: (text) => !text.includes('\n'),
  quoted: (text) => [JSON.stringify(text)],
  headers: (path) => [`[${path.map((name) => name.replaceAll('.', '\\.')).join('.')}]`],
};

const EDITORCONFIG: Dialect = {
  ...NPM,
  name: 'EditorConfig',
  sections: editorconfigSections,
  separator: ' = ',
  quotes: 'kept',
  quoted: () => [],
  headers: (path) => [`[${path.join('.')}]`],
};

/** Each owner, by the names of its files and by a header that only they have. */
const OWNERS: readonly (readonly [Dialect, RegExp, RegExp])[] = [
  [
    PHP,
    /(?:^|[/\\])(?:php[^/\\]*|\.user)\.ini[^/\\]*$|[/\\]php[\d.]*[/\\].*(?:conf\.d|mods-available)[/\\]/i,
    /^\[PHP\]/m,
  ],
  [GIT, /(?:gitconfig|\.gitmodules|git[/\\]config)[^/\\]*$/, /^\[(?:remote|branch|submodule|includeIf) "/m],
  [MYSQL, /(?:\bmy|mysqld?|mariadb)\.(?:cnf|ini)$/i, /^\[(?:mysqld|mariadb)\]/m],
];

/** `text` is what the file holds now. */
export function dialectOf(format: IniFormat, fileName = '', text = ''): Dialect {
  if (format !== 'ini') return format === 'npmrc' ? NPM : EDITORCONFIG;
  return OWNERS.find(([, name, header]) => name.test(fileName) || header.test(text))?.[0] ?? PLAIN;
}
