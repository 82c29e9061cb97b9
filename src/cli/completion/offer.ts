// What can stand at the cursor: a flag, a flag's value, a command or a positional.
import type { Meaning } from '../../../sources/argv/flag-table.js';
import { isFlag, scanFlag } from '../../../sources/argv/scan.js';
import { ownText } from '../../../sources/text/phrase.js';
import { isBuiltin } from '../../generate/model/builtin-commands.js';
import { describeControls } from '../../generate/model/describe-controls.js';
import { optionsOf, type OptionModel } from '../../schema/model.js';
import { positionAfter, type Position } from './position.js';
import { after, filesFor, offerOf, valuesOf, type Candidate, type Offer, type Surroundings } from './values.js';

const optionsAt = ({ command, typed }: Position): OptionModel[] => [...optionsOf(command), ...typed.options];

const describe = (text: string | undefined, { catalog }: Surroundings): string | undefined =>
  text && ownText(text, catalog);

function flags(position: Position, word: string, around: Surroundings): Candidate[] {
  const { model, names } = around;
  const options = new Map(optionsAt(position).map((option) => [option.path, option]));
  const declared = position.command.lineage
    .flatMap((owner) => [...owner.flags])
    .filter(([, { hidden, path }]) => !hidden && options.has(path))
    .flatMap(([value, { path, style }]) => {
      const { settings } = options.get(path)!;
      const description = describe(settings.description, around);
      const negated =
        style === 'switch' && value.startsWith('--') && (settings.default === true || word.startsWith('--no'));
      return [{ value, description }, ...(negated ? [{ value: `--no-${value.slice(2)}`, description }] : [])];
    });
  const controls = describeControls({ model, catalog: around.catalog, controls: names.controls }, position.command)
    .filter(({ name }) => name === 'help' || !isBuiltin(position.command))
    .flatMap(({ flags: spellings, description }) => spellings.map((value) => ({ value, description })));
  return [...declared, ...controls];
}

async function flagValues(position: Position, flag: Meaning, word: string, around: Surroundings): Promise<Offer> {
  if (!('path' in flag) && flag.name === 'profile')
    return after(word.slice(0, word.lastIndexOf(',') + 1), offerOf(around.model.definition.profiles ?? []));
  if (!('path' in flag)) return flag.name === 'config' ? filesFor(word, {}, around) : offerOf(flag.choices ?? []);
  const option = optionsAt(position).find(({ path }) => path === flag.path);
  return option && !flag.hidden && flag.style !== 'preset' ? valuesOf(option, word, around) : offerOf([]);
}

/** An alias is offered only where no name fits, so that the list names each command once. */
function commands({ typed }: Position, word: string, around: Surroundings): Candidate[] {
  const all = [...typed.commands].filter(([name, { definition }]) => !definition.hidden && name.startsWith(word));
  const proper = all.filter(([name, command]) => name === command.name);
  return (proper.length > 0 ? proper : all).map(([value, { definition }]) => ({
    value,
    description: describe(definition.description, around),
  }));
}

/** The positionals that the next word may go to. After a list, it may be any of those that follow. */
function positionalsAt({ command, given }: Position): OptionModel[] {
  const all = command.options.filter(({ settings }) => settings.positional);
  const list = command.positionals.findIndex(({ many }) => many);
  if (list < 0 || given <= list) return all.slice(given, given + 1);
  const isFull = given - list >= Number(all[list]!.settings.max ?? Infinity);
  return all.slice(isFull ? list + 1 : list);
}

async function plainWords(position: Position, word: string, around: Surroundings): Promise<Offer> {
  const { command, given, flagsEnded } = position;
  const options = positionalsAt(position).filter(({ settings }) => !settings.hidden);
  const offers = await Promise.all(options.map((option) => valuesOf(option, word, around)));
  const hasRest = command.stopAtPositional || (flagsEnded && around.names.parser.afterDashes !== 'positionals');
  if (options.length === 0 && hasRest) offers.push(filesFor(word, {}, around));
  if (given === 0 && !flagsEnded) offers.unshift({ head: '', candidates: commands(position, word, around) });

  const found = offers.filter(({ candidates }) => candidates.length > 0);
  const head = found[0]?.head ?? '';
  const alike = found.filter((offer) => offer.head === head);
  return { head, candidates: alike.flatMap(({ candidates }) => candidates), files: alike.some(({ files }) => files) };
}

/** What may replace `word`, which follows the words `before`. It may hold candidates that do not start with `word`. */
export async function offerAt(before: readonly string[], word: string, around: Surroundings): Promise<Offer> {
  const position = positionAfter(around.model, around.names, before);
  const { command, lookup, awaiting, flagsEnded } = position;
  if (isBuiltin(command) && command.positionals[0]?.many) {
    // `help` and `config explain` take a command line of the program.
    return offerAt(before.slice(before.indexOf(command.name) + 1), word, around);
  }
  const startsFlag = !flagsEnded && (isFlag(word, lookup) || (word === '-' && !awaiting));
  if (awaiting && !startsFlag) {
    const values = await flagValues(position, awaiting, word, around);
    const names = position.hasEnough && position.given === 0 && !values.head ? commands(position, word, around) : [];
    return { ...values, candidates: [...values.candidates, ...names] };
  }

  if (startsFlag) {
    const { meaning, values: [joined] = [] } = scanFlag([word], 0, lookup).uses.at(-1) ?? {};
    if (joined === undefined || !meaning) return { head: '', candidates: flags(position, word, around) };
    return after(word.slice(0, word.length - joined.length), await flagValues(position, meaning, joined, around));
  }
  const offer = await plainWords(position, word, around);
  const onlyFlagsFit =
    word === '' && !flagsEnded && offer.candidates.length === 0 && !command.positionals[position.given];
  return onlyFlagsFit ? { head: '', candidates: flags(position, word, around) } : offer;
}
