// The ways in which one name is spelled as a key, a flag and a variable.

/** `maxConns` is `max-conns`, `HTTPServer` is `http-server`, and `userIDs` is `user-ids`. */
export function kebabCase(key: string): string {
  return key.replace(/(?<=[a-z\d])(?=[A-Z])|(?<=[A-Z])(?=[A-Z](?!s(?![a-z]))[a-z])|[\s_]+/g, '-').toLowerCase();
}

/** `maxConns` is `MAX_CONNS`. Whatever a variable's name cannot hold becomes `_`. */
export const constantCase = (key: string): string =>
  kebabCase(key)
    .toUpperCase()
    .replace(/[^A-Z\d]/g, '_');

/** What all spellings of a key have in common: letter case, `-` and `_` do not matter. */
export function foldKey(key: string): string {
  const lower = key.toLowerCase();
  return lower.includes('-') || lower.includes('_') ? lower.replaceAll('-', '').replaceAll('_', '') : lower;
}

/** A key as a message may show it. What follows an odd character may be a value that ran into its key. */
export const safeKey = (key: string): string =>
  key.replace(/[^\w$./\u00c0-\u1fff\u3040-\ud7ff-].*/s, '…').slice(0, 100);

/** Keys joined by dots. One that holds a dot or a bracket is written `["x.y"]`. */
export const pathText = (keys: readonly string[]): string =>
  keys.map((key, index) => (/^$|[.[\]]/.test(key) ? `[${JSON.stringify(key)}]` : index > 0 ? `.${key}` : key)).join('');
