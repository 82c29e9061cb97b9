// The source code of a definition. Whatever came from a file goes in as an escaped string.
import { escapeControls } from '../../report/text.js';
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
  const settings = Object.entries(spec.settings).flatMap(([name, value]) =>
    value === undefined ? [] : `${name}: ${literal(value)}`,
  );
  const parameters = [
    ...(type === 'any' ? ['anything'] : inner ? [codeOf(inner, margin)] : []),
    ...(settings.length > 0 ? [`{ ${settings.join(', ')} }`] : []),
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
  /** The call of `varve/compat` that it is to be loaded with. Its variables are then only those that it names. */
  readonly layout: string | undefined;
}

export function moduleCode({ name, options, layout }: Outline, { typeScript, commonJs }: Dialect): string {
  const names = options ? '{ defineConfig, opt }' : '{ defineConfig }';
  const [parameter, assertion] = typeScript ? ['value: unknown', ' as const'] : ['value', ''];
  const anything = `{ '~standard': { version: 1, vendor: 'varve', validate: (${parameter}) => ({ value }) } }`;
  const fields = `  name: ${quoted(name)},\n${layout ? '  envPrefix: false,\n' : ''}${options ? `  options: ${codeOf(options, '  ')},\n` : ''}`;
  const parts = [
    commonJs ? `const ${names} = require('varve');` : `import ${names} from 'varve';`,
    ...(takesAnything(options) ? [`const anything = ${anything}${assertion};`] : []),
    `${layout ? `// Load it with ${layout} of 'varve/compat'.\n` : ''}${commonJs ? 'module.exports =' : 'export default'} defineConfig({\n${fields}});`,
  ];
  return `${parts.join('\n\n')}\n`;
}
