// The source code of a definition. Whatever came from a file goes in as an escaped string.
import { escapeControls } from '../../report/text.js';
import type { LayoutCall } from './app.js';
import { optionsIn, type GroupSpec, type OptionSpec } from './spec.js';

export interface Dialect {
  readonly typeScript: boolean;
  readonly commonJs: boolean;
}

const quoted = (text: string): string =>
  `'${escapeControls(JSON.stringify(text).slice(1, -1)).replace(/\\.|'/g, (sign) => (sign === '\\"' ? '"' : sign === "'" ? "\\'" : sign))}'`;

function literal(value: unknown): string {
  if (Array.isArray(value)) return `[${value.map(literal).join(', ')}]`;
  return typeof value === 'string' ? quoted(value) : typeof value === 'bigint' ? `${value}n` : String(value);
}

/** Only a computed `__proto__` is a key like any other. */
const keyCode = (key: string): string =>
  key === '__proto__' ? `[${quoted(key)}]` : /^[A-Za-z_$][\w$]*$/.test(key) ? key : quoted(key);

/** An object as the argument of a call, or no argument if it holds nothing. */
function argumentCode(object: object): string[] {
  const members = Object.entries(object).flatMap(([name, value]) =>
    value === undefined ? [] : `${name}: ${literal(value)}`,
  );
  return members.length > 0 ? [`{ ${members.join(', ')} }`] : [];
}

function inputsCode({ name, options = {}, files }: LayoutCall): string {
  const call = `${name}(${argumentCode(options).join()})`;
  return files ? `{ ...${call}, files: ${literal(files)} }` : call;
}

const remarkOn = (spec: OptionSpec | GroupSpec): string =>
  spec instanceof Map || !spec.through ? '' : ` // A file sets it from ${spec.through.join(', ')}.`;

function codeOf(spec: OptionSpec | GroupSpec, margin: string): string {
  if (spec instanceof Map) {
    const lines = [...spec].map(
      ([key, member]) => `${margin}  ${keyCode(key)}: ${codeOf(member, `${margin}  `)},${remarkOn(member)}\n`,
    );
    return lines.length > 0 ? `{\n${lines.join('')}${margin}}` : '{}';
  }
  const { type, inner } = spec;
  const parameters = [
    ...(type === 'any' ? ['anything'] : inner ? [codeOf(inner, margin)] : []),
    ...argumentCode(spec.settings),
  ];
  return `opt.${type === 'any' ? 'schema' : type}(${parameters.join(', ')})`;
}

const takesAnything = (spec: OptionSpec | GroupSpec | undefined): boolean =>
  spec instanceof Map
    ? optionsIn(spec).some((option) => takesAnything(option.spec))
    : spec !== undefined && (spec.type === 'any' || takesAnything(spec.inner));

export interface Outline {
  readonly name: string;
  /** With none, it is a definition that takes any key. */
  readonly options: GroupSpec | undefined;
  /** The layout that it reads. Its variables are then only those that it names. */
  readonly layout: LayoutCall | undefined;
}

export function moduleCode({ name, options, layout }: Outline, { typeScript, commonJs }: Dialect): string {
  const importOf = (names: string, entry: string): string =>
    commonJs ? `const { ${names} } = require('${entry}');` : `import { ${names} } from '${entry}';`;
  const imports = [
    importOf(options ? 'defineConfig, opt' : 'defineConfig', 'varve'),
    ...(layout ? [importOf(layout.name, 'varve/compat')] : []),
  ];
  const [parameter, assertion] = typeScript ? ['value: unknown', ' as const'] : ['value', ''];
  const anything = `{ '~standard': { version: 1, vendor: 'varve', validate: (${parameter}) => ({ value }) } }`;
  const fields = [
    `name: ${quoted(name)}`,
    ...(layout ? ['envPrefix: false', `inputs: ${inputsCode(layout)}`] : []),
    ...(options ? [`options: ${codeOf(options, '  ')}`] : []),
  ];
  const body = fields.map((field) => `  ${field},\n`).join('');
  const parts = [
    imports.join('\n'),
    ...(takesAnything(options) ? [`const anything = ${anything}${assertion};`] : []),
    `${commonJs ? 'module.exports =' : 'export default'} defineConfig({\n${body}});`,
  ];
  return `${parts.join('\n\n')}\n`;
}
