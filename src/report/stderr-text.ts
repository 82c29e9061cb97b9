// Errors and warnings as they are written to stderr. Colour is added only here, so that no `message` ever holds any.
import type { Problem } from '../../sources/contract/source.js';
import { spell, type Catalog } from '../../sources/text/phrase.js';
import { say } from '../messages/cli.js';
import { styled, usesColor, type Destination } from './color.js';
import { problemText, type ConfigError } from './problems.js';
import { placeText } from './text.js';

/** The message, with the place that it starts with in colour. */
function withPlace({ message, origin }: Problem): string {
  const place = origin?.name ? placeText(origin) : '';
  return message.startsWith(place) ? styled('cyan', place) + message.slice(place.length) : message;
}

function colored({ message, problems }: ConfigError): string {
  const painted = new Map(problems.map((problem) => [problem.message, withPlace(problem)]));
  for (const { hint } of problems) if (hint) painted.set(hint, styled('dim', hint));
  const underlined = (text: string): string => text.replace(/(?<=^\| +)\^+$/, (carets) => styled('red', carets));
  const [head = '', ...lines] = message.split('\n');
  const below = lines.map((line) => line.replace(/\S.*/, (text) => painted.get(text) ?? underlined(text)));
  return [styled('red', head), ...below].join('\n');
}

export const errorText = (error: ConfigError, destination: Destination): string =>
  `${usesColor(destination) ? colored(error) : error.message}\n`;

export function warningText(
  warning: Problem,
  program: string,
  catalog: Catalog | undefined,
  destination: Destination,
): string {
  const inColor = usesColor(destination);
  const { hint } = warning;
  const text = problemText(
    inColor ? { ...warning, message: withPlace(warning), hint: hint && styled('dim', hint) } : warning,
  );
  const line = spell(say('run.warning', { program, warning: text }), catalog);
  const lead = inColor ? line.slice(0, Math.max(line.lastIndexOf(text), 0)) : '';
  return `${styled('yellow', lead)}${line.slice(lead.length)}\n`;
}
