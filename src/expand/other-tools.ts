// Placeholders of other tools, which read like Spring's `${V:d}`: the variable V, with the default d.

const SCHEMES = [
  // Serverless, whose `ssm` and `cf` may name a region
  'self|opt|sls|env|param|output|git|terraform|s3|aws|(?:ssm|cf)(?:\\.[\\w-]+)?',
  // OmegaConf and Hydra
  'oc\\.[\\w.]+|hydra|now|eval',
  // OpenTelemetry
  'file|yaml|sys|aes',
  // Stores of secrets
  'vault|openbao|consul|sops|op|sm|asm|gsm|akv|kms|doppler|infisical|conjur|bitwarden|keychain|keyring|keystore|kv|k8s',
  '(?:aws|gcp|google|azure)?[-_]?(?:secrets?[-_]?manager|key[-_]?vault|parameter[-_]?store)',
  '(?:aws|gcp|azure)(?:[-_]?(?:sm|ssm|kms|kv|secrets?))?',
];
let known: RegExp | undefined;

/** Whether `${name:rest…` is another tool's. CloudFormation's have two colons, and a URL is OpenTelemetry's. */
export function isKnownScheme(name: string, rest: string): boolean {
  if (name === 'AWS') return rest.startsWith(':');
  known ??= new RegExp(`^(?:${SCHEMES.join('|')})$`);
  return known.test(name) || (rest === '//' && /^[a-z][a-z\d]*$/.test(name));
}

/** Whether a `${V:d}` may as well be a substring of Bash, as in `${SHA:0:7}`, or the secret of some store. */
export const isDoubtful = (raw: string): boolean =>
  /^\$\{(?:\w+:(?: *-?\d*: *(?:-?\d+|\$\w+|\$\{\w+\})| +-\d+|\(-\d+\))\}$|secrets?:(?![-=?+}]))/.test(raw);

/** The setting that a `${V-d}` may as well name, as in Spring's `${my-app.port:8080}`. */
export const dashedPath = (raw: string): string | undefined => /^\$\{(\w+-[\w-]*(?:\.[\w-]+)+)[:}]/.exec(raw)?.[1];
