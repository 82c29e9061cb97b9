// Text that stays text in each shell.

export const posixText = (text: string): string => `'${text.replaceAll("'", `'\\''`)}'`;

export const fishText = (text: string): string => `'${text.replace(/['\\]/g, '\\$&')}'`;

export const elvishText = (text: string): string => `'${text.replaceAll("'", "''")}'`;

/** PowerShell takes typographic quotes for quotes too. */
export const powershellText = (text: string): string => `'${text.replace(/['\u2018-\u201b]/g, '$&$&')}'`;

export const nushellText = (text: string): string => `"${text.replace(/["\\]/g, '\\$&')}"`;

/** In tcsh, a line end and `!` act inside quotes too. */
export const tcshText = (text: string): string => posixText(text).replace(/[\n!]/g, '\\$&');
