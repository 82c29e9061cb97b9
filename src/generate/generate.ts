// The table of outputs.
import {
  among,
  checkOptions,
  checkValue,
  must,
  quoting,
  type Requirement,
} from '../../sources/contract/requirements.js';
import { wordingOf, type Wording } from '../messages/generate.js';
import { jsonText } from '../report/text.js';
import type { Config } from '../schema/definition.js';
import { modelOf } from '../schema/model.js';
import { completionScript } from './completion/scripts.js';
import { agents, llms, skill } from './docs/agents.js';
import { html } from './docs/html.js';
import { man } from './docs/man.js';
import { markdown } from './docs/markdown.js';
import { example } from './example/example.js';
import { help } from './help/help.js';
import { EXAMPLE_NAMES, SHELLS, type Shell } from './model/builtin-names.js';
import { describeProgram } from './model/describe.js';
import type { DocContext } from './model/doc-context.js';
import { docContextOf, runDocContextOf, DOC_OPTIONS, type RunSetup } from './model/make-context.js';
import type { ProgramDoc } from './model/program-doc.js';
import { fileSchema } from './schema/file-schema.js';
import { jsonSchema, type JsonSchemaOptions } from './schema/json-schema.js';

/** The name of an output that `generate` makes. */
export type OutputName =
  | 'markdown'
  | 'html'
  | 'man'
  | 'json'
  | 'help'
  | 'completion'
  | 'jsonschema'
  | 'config-schema'
  | 'example'
  | 'skill'
  | 'llms'
  | 'agents';

/** An output of your own, made from the JSON model. */
export type Template = (program: ProgramDoc) => string;

/** The settings of `generate`. An output ignores those that are for another. */
export interface GenerateOptions extends JsonSchemaOptions, RunSetup {
  /** How `markdown` sets out options. Default: `'list'`. */
  readonly layout?: 'list' | 'table';
  /** The format of the `example` file. `'env'` gives a `.env.example`. Default: `'yaml'`. */
  readonly to?: (typeof EXAMPLE_NAMES)[number];
  /** The date of the `man` page, as `YYYY-MM-DD`. Default: `build.date`, else 1970-01-01. */
  readonly date?: string;
  /** The section of the `man` page, as in `8` or `'1p'`. Default: 1. */
  readonly section?: number | string;
  /** The shell that the `completion` script is for. Default: `'bash'`. */
  readonly shell?: Shell;
}

type Maker = (config: Config, options: GenerateOptions) => string;

const fromModel =
  (make: (program: ProgramDoc, word: Wording, options: GenerateOptions, context: DocContext) => string): Maker =>
  (config, options) => {
    const context = runDocContextOf(config, options);
    return make(describeProgram(context), wordingOf(context.catalog), options, context);
  };

const json = (data: unknown): string => `${jsonText(data, 2)}\n`;

const MAKERS: Readonly<Record<OutputName, Maker>> = {
  markdown: fromModel((program, word, { layout }) => markdown(program, word, layout)),
  html: fromModel(html),
  man: fromModel(man),
  json: fromModel(json),
  help: (config, { env = {}, ...options }) => help(config, { ...options, env, width: 80, colors: false }),
  completion: (config, { shell = 'bash' }) => completionScript(modelOf(config).definition.name, shell),
  jsonschema: (config, options) => json(jsonSchema(config, options)),
  'config-schema': (config, options) => json(fileSchema(docContextOf(config, options))),
  example: fromModel((program, word, { to = 'yaml' }, { model }) => example(model, program, word, to)),
  skill: fromModel(skill),
  llms: fromModel(llms),
  agents: fromModel(agents),
};

export const OUTPUT_NAMES = Object.keys(MAKERS) as OutputName[];

const written = (wanted: string, form: RegExp): Requirement =>
  quoting(must(wanted, (given) => form.test(String(given))));

const OPTIONS = {
  ...DOC_OPTIONS,
  layout: quoting(among(['list', 'table'])),
  to: quoting(among(EXAMPLE_NAMES)),
  shell: quoting(among(SHELLS)),
  date: written('YYYY-MM-DD', /^\d{4}-\d\d-\d\d$/),
  section: written('a digit from 1 to 9, which letters may follow', /^[1-9][a-z]*$/),
};

/**
 * The text of one output: docs, a completion script, a JSON Schema, an example config file, a file for agents, or what
 * a template makes. It holds no secret, and is the same on every machine.
 */
export function generate(config: Config, output: OutputName | Template, options: GenerateOptions = {}): string {
  checkOptions(options, OPTIONS, { refused: 'slips' });
  if (typeof output !== 'function') {
    checkValue('The output', output, quoting(among(OUTPUT_NAMES)));
    return MAKERS[output](config, options);
  }
  const text: unknown = fromModel((program) => output(program))(config, options);
  if (typeof text !== 'string') throw new TypeError('A template must return a string');
  return text;
}
