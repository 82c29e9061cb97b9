// The question for one option.
import { ownText, spell, type Catalog } from '../../../sources/text/phrase.js';
import { say } from '../../messages/cli.js';
import { holdsSecret } from '../../resolve/state/secret-flow.js';
import type { OptionModel } from '../../schema/model.js';
import type { Terminal } from './terminal.js';

/** One answer, as the text that a variable would hold. Nothing at the end of the input. */
export async function ask(terminal: Terminal, option: OptionModel, catalog: Catalog): Promise<string | undefined> {
  const { type, settings } = option;
  const path = option.path.join('.');
  const label = settings.description
    ? say('prompt.described', { description: ownText(settings.description, catalog), path })
    : path;
  const question = (id: Parameters<typeof say>[0]): string => spell(say(id, { label }), catalog);

  if (holdsSecret(option)) return terminal.ask(question('prompt.secret'), { echo: false });
  if (type.name === 'boolean') {
    const answer = await terminal.ask(question('prompt.switch'));
    return answer?.trim().replace(/^y$/i, 'yes').replace(/^n$/i, 'no');
  }
  if (type.form !== 'scalar' || !type.choices) return terminal.ask(question('prompt.value'));

  // Beside choices that are numbers themselves, a number in the list could be taken two ways.
  const names = [...type.choices.keys()];
  const isNumbered = ![...type.choices].flat(2).some((name) => /^\d+$/.test(name));
  const list = names.map((name, index) => `  ${isNumbered ? `${index + 1}) ` : ''}${name}`);
  terminal.show([question('prompt.value').trimEnd(), ...list].join('\n'));
  const answer = await terminal.ask(question('prompt.choose'));
  return (isNumbered && /^\s*\d+\s*$/.test(answer ?? '') && names[Number(answer) - 1]) || answer;
}
