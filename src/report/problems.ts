// Faults put into words.
import type { Fault, Problem } from '../../sources/contract/source.js';
import { spell, type Catalog } from '../../sources/text/phrase.js';
import { maskUrlPasswords } from '../../sources/text/url-password.js';
import { say } from '../messages/load.js';
import { exitCodeOf } from './codes.js';
import { escapeControls, placeText } from './text.js';

/** Every problem of a load at once. Its message lists them, each with its place. Secrets are masked throughout. */
export class ConfigError extends Error {
  // The build shortens the names of classes, and Node prints this one.
  static {
    Object.defineProperty(this, 'name', { value: 'ConfigError' });
  }

  override readonly name = 'ConfigError';
  readonly problems: readonly Problem[];
  /** What a program should exit with: the code of the first problem. */
  readonly exitCode: number;

  constructor(problems: readonly Problem[], message: string = problems.map((one) => problemText(one)).join('\n')) {
    super(message);
    this.problems = problems;
    this.exitCode = problems[0] ? exitCodeOf(problems[0]) : 1;
  }
}

const safely = (text: string): string => escapeControls(maskUrlPasswords(text));

/** The parts of a refusal as fields. They come from the gaps of its message, so they show no more than that does. */
function refusalOf({ says: { fillers = {} }, choices }: Fault, catalog?: Catalog): Partial<Problem> {
  const { found, expected } = fillers;
  const isQuoted = typeof found === 'string' && /^"(?:[^"\\]|\\.)*"$/.test(found);
  return {
    ...(found !== undefined && { found: safely(isQuoted ? (JSON.parse(found) as string) : spell(found, catalog)) }),
    ...(expected !== undefined && { expected: safely(spell(expected, catalog)) }),
    ...(choices && { choices: choices.map(maskUrlPasswords) }),
  };
}

export function problemOf(fault: Fault, catalog?: Catalog): Problem {
  const { code, says, hint, path, origin } = fault;
  const place = origin?.name && `${placeText(origin)}  `;
  return {
    code,
    message: safely((place ?? '') + spell(says, catalog)),
    ...(path !== undefined && { path }),
    ...(origin && { origin }),
    ...(hint && { hint: safely(spell(hint, catalog)) }),
    ...refusalOf(fault, catalog),
  };
}

/** A problem or warning as lines of text. */
export function problemText({ message, hint, origin }: Problem, excerpt?: Fault['excerpt']): string {
  const lines = [message];
  if (excerpt) {
    const number = String(origin?.line);
    lines.push(`${number} | ${excerpt.text}`);
    lines.push(`${' '.repeat(number.length)} | ${' '.repeat(excerpt.from)}${'^'.repeat(excerpt.length || 1)}`);
  }
  return [...lines, ...(hint === undefined ? [] : [hint])].join('\n  ');
}

/** The error that lists `problems`, headed by the name of the program if there is one. */
export function errorListing(
  problems: readonly Problem[],
  program?: string,
  catalog?: Catalog,
  excerpts: readonly Fault['excerpt'][] = [],
): ConfigError {
  const count = problems.length === 1 ? say('report.one-problem') : say('report.problems', { count: problems.length });
  const head = program ? `${program}: ${spell(count, catalog)}` : spell(count, catalog);
  const blocks = problems.map((one, index) => problemText(one, excerpts[index]).replace(/^/gm, '  '));
  return new ConfigError(problems, [head, ...blocks].join('\n\n'));
}

/** So many references that one outage has failed are told one by one. */
const FEW = 3;

/** A store that is down is one problem, however many references lead to it. */
function withOutagesFolded(faults: readonly Fault[]): Fault[] {
  const outages = new Map<string | undefined, Fault[]>();
  const causes = faults.map(({ says }) => (says.id === 'reference.down' ? spell(says.fillers!.cause!) : undefined));
  faults.forEach((fault, index) => outages.get(causes[index])?.push(fault) ?? outages.set(causes[index], [fault]));
  return faults.flatMap((fault, index) => {
    const alike = outages.get(causes[index])!;
    if (causes[index] === undefined || alike.length <= FEW) return fault;
    const says = say('reference.many-down', { ...fault.says.fillers, count: alike.length - 1 });
    return fault === alike[0] ? { ...fault, says } : [];
  });
}

export function configError(all: readonly Fault[], program?: string, catalog?: Catalog): ConfigError {
  const faults = withOutagesFolded(all);
  const problems = faults.map((fault) => problemOf(fault, catalog));
  const excerpts = faults.map(({ excerpt }) => excerpt);
  return errorListing(problems, program, catalog, excerpts);
}
