import {
  DEFAULT_SCALAR_STYLE_RULES,
  dump,
  DUMP_SCHEMA,
  SCALAR_STYLE,
  type ScalarStyleRule,
  type Schema,
} from 'js-yaml';
import { numeral, type Data } from '../data.js';

const isWhole = (data: unknown): boolean =>
  typeof data === 'bigint' || (Number.isSafeInteger(data) && !Object.is(data, -0));

/** js-yaml's own schema, which quotes what YAML 1.1 would misread, with integers told from floats as we read them. */
function schema(): Schema {
  const [int, float] = ['int', 'float'].map((name) => DUMP_SCHEMA.lookupScalarTag(`tag:yaml.org,2002:${name}`)!);
  const isLarge = (data: number): boolean => Number.isInteger(data) && !Number.isSafeInteger(data);
  return DUMP_SCHEMA.withTags(
    { ...int!, identify: isWhole },
    {
      ...float!,
      identify: (data: unknown) => typeof data === 'number' && !isWhole(data),
      represent: (data: number) =>
        isLarge(data) ? numeral(data).replace(/^(-?\d)e/, '$1.0e') : float!.represent(data),
    },
  );
}

/** Unquoted, the start of a placeholder could join up with a brace further on in its line. */
const quotePlaceholders: ScalarStyleRule = (layout) => {
  const { value } = layout.node;
  if (/\$[{<]/.test(value) && (layout.isKey || !value.includes('\n'))) {
    layout.style = SCALAR_STYLE.DOUBLE_QUOTED;
  }
};

export function writeYaml(data: Data, indent: number): string {
  const scalarStyleRules = [quotePlaceholders, ...Object.values(DEFAULT_SCALAR_STYLE_RULES)];
  // Below 2 a list item has no room for its dash, and above 9 a block of text cannot state its indentation.
  const width = Math.min(Math.max(indent, 2), 9);
  return dump(data, { schema: schema(), indent: width, lineWidth: -1, noRefs: true, scalarStyleRules });
}
