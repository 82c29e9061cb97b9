export { stringify, type StringifyOptions } from '../write/stringify.js';
export { catalog } from './catalog.js';
export { escapeHtml, escapeMarkdown, escapeRoff, markdownCode } from './docs/escape.js';
export { generate, type GenerateOptions, type OutputName, type Template } from './generate.js';
export { help, type HelpOptions } from './help/help.js';
export { jsonSchema, type JsonSchemaOptions } from './schema/json-schema.js';
export type { CommandDoc, OptionDoc, ProgramDoc, ValueDoc } from './model/program-doc.js';
export type { JsonSchema } from './schema/drafting.js';
/** @internal For `exitOnError`, which loads it from the installed package. */
export { renderHelp } from './help/render-help.js';
