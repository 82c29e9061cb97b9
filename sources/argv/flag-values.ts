// Turns the uses of known flags into layers, one for each use, and into the values of control flags.
import type { ControlFlag, FlagName, ParserSettings } from '../contract/names.js';
import type { Fault, ProblemCode, TreeLayer } from '../contract/source.js';
import { treeOf, untyped, type Tree } from '../contract/tree.js';
import { say } from '../text/messages.js';
import type { Phrase } from '../text/phrase.js';
import { flagLayer, listOfWords } from './positionals.js';
import type { FlagUse } from './scan.js';

export interface FlagValues {
  readonly layers: TreeLayer[];
  readonly faults: Fault[];
  readonly controls: Record<string, string[]>;
}

const countIn = (layer: TreeLayer | undefined): number => (layer?.tree.kind === 'scalar' ? Number(layer.tree.text) : 0);

export function flagValues(uses: readonly FlagUse[], parser: ParserSettings): FlagValues {
  const result: FlagValues = { layers: [], faults: [], controls: {} };
  const latest = new Map<readonly string[], TreeLayer>();

  function report({ spelling, meaning }: FlagUse, code: ProblemCode, says: Phrase, more?: Partial<Fault>): void {
    const path = meaning && 'path' in meaning ? meaning.path.join('.') : undefined;
    result.faults.push({ code, says, path, origin: { kind: 'flag', name: spelling }, ...more });
  }

  function reportLack(use: FlagUse, count: number): void {
    if (count > 1) report(use, 'bad-argument', say('argv.needs-values', { count }));
    else report(use, 'bad-argument', say('argv.needs-value'), { hint: say('argv.dash-value', { flag: use.spelling }) });
  }

  function takeControl(use: FlagUse, { name, choices }: ControlFlag): void {
    const [value] = use.values;
    if (value !== undefined && choices && !choices.includes(value)) {
      report(use, 'bad-choice', say('argv.bad-choice', { choices }), { choices });
    } else (result.controls[name] ??= []).push(value ?? '');
  }

  function takeOption(use: FlagUse, flag: FlagName): void {
    const { spelling, values } = use;
    const before = latest.get(flag.path);
    if (flag.renamedTo) report(use, 'renamed', say('argv.renamed', { name: flag.renamedTo }));
    if (flag.style === 'preset' && values.length > 0) return report(use, 'bad-argument', say('argv.takes-no-value'));
    if (before && parser.repeatedFlags === 'error' && flag.style !== 'many' && flag.style !== 'count') {
      const says = before.name === spelling ? say('argv.repeated') : say('argv.set-already', { flag: before.name });
      return report(use, 'bad-argument', says);
    }

    const isList = values.length > 1 || (flag.mostWords !== undefined && flag.style !== 'switch');
    let tree: Tree = isList ? listOfWords(values) : values.length > 0 ? untyped(values[0]!) : flag.bare!;
    if (flag.style === 'count' && values.length === 0) {
      // A count that is no number stays, to be refused with its own text.
      if (Number.isNaN(countIn(before))) return;
      tree = treeOf(countIn(before) + 1);
      if (before) result.layers.splice(result.layers.lastIndexOf(before), 1);
    }
    const layer = flagLayer(spelling, flag.path, tree);
    result.layers.push(layer);
    latest.set(flag.path, layer);
  }

  for (const use of uses) {
    const meaning = use.meaning!;
    if (use.values.length < meaning.arity) reportLack(use, meaning.arity);
    else if ('path' in meaning) takeOption(use, meaning);
    else takeControl(use, meaning);
  }
  return result;
}
