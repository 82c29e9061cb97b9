export { catalog } from './catalog.js';
export { escapeHtml, escapeMarkdown, escapeRoff, markdownCode } from './escape.js';
export { generate, type GenerateOptions, type OutputName, type Template } from './generate.js';
export { help, type HelpOptions } from './help/help.js';
export { jsonSchema, type JsonSchemaOptions } from './json-schema.js';
export type { CommandDoc, OptionDoc, ProgramDoc, ValueDoc } from './program-doc.js';
export type { JsonSchema } from './schema/value-schema.js';
