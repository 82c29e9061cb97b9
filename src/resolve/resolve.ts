// Layers in, values or problems out. It is synchronous and does no I/O: the disk is asked only through `request.disk`.
import type { Limits } from '../../sources/limits.js';
import type { Catalog } from '../../sources/phrase.js';
import { DEFAULTS_LAYER } from '../../sources/program/defaults.js';
import type { Fault, Layer } from '../../sources/source.js';
import { newExpansion, type ExpandOptions } from '../expand/evaluate.js';
import { isFatal } from '../report/codes.js';
import { scrubber } from '../report/mask.js';
import type { CommandModel, Model } from '../schema/model.js';
import type { Disk } from '../schema/option-type.js';
import { ANY } from '../schema/types/structures.js';
import { bindTree, warnOfLoneValues } from './bind-tree.js';
import { bindVariables } from './bind-variables.js';
import { checkCommand } from './check-command.js';
import { checkOptions } from './check-options.js';
import type { Resolved } from './explain.js';
import { fillSlot } from './fill-slot.js';
import { openSlot } from './open-slot.js';
import { ignoredPaths } from './placeholders.js';
import type { Finding, Resolution } from './resolution.js';
import { findSecrets, secretTexts } from './secrets.js';
import { settingOf, type Setting } from './setting.js';
import { newSlot, type Slot } from './slot.js';
import { collectVariables, type VariableLookup } from './variables.js';
import { say } from './words.js';

export interface Request {
  readonly model: Model;
  readonly command: CommandModel;
  /** Lowest first. */
  readonly layers: readonly Layer[];
  /** What the sources found wrong. */
  readonly faults?: readonly Fault[];
  /** The variables that placeholders see if no layer is the environment. */
  readonly environment?: VariableLookup;
  /** The variables that steer this load, and so set no key. */
  readonly steering?: readonly string[];
  readonly expand?: boolean | ExpandOptions;
  readonly strict?: boolean;
  readonly limits: Limits;
  readonly disk?: Disk;
  readonly catalog?: Catalog;
  /** The config file to suggest for a missing option. */
  readonly file?: () => string | undefined;
  /** The result before, whose unchanged parts and `reload: false` values are kept. */
  readonly previous?: Resolved;
}

export interface Result extends Resolved {
  /** With any of these, the values are not whole. */
  readonly problems: readonly Fault[];
  readonly warnings: readonly Fault[];
  readonly needsRestart: readonly string[];
}

/** Binds every layer to the options of the running command. No value is made yet. */
export function begin(request: Request): Resolution {
  const { model, command, layers, limits, expand = true } = request;
  const options = typeof expand === 'object' ? expand : {};
  const run: Resolution = {
    model,
    command,
    limits,
    disk: request.disk,
    root: newSlot(undefined, '', model.open ? ANY : command.scope, []),
    bound: new Map(),
    defaults: { layer: DEFAULTS_LAYER, rank: layers.findIndex(({ form }) => form === 'defaults') },
    expansion: expand ? newExpansion(options, limits) : undefined,
    ignored: options.ignore && ignoredPaths(options.ignore),
    variables: collectVariables(layers, request.environment),
    steering: request.steering ?? [],
    secrets: new Set(),
    chain: [],
    findings: [],
    previous: request.previous?.root,
    needsRestart: [],
    fill: (slot) => fillSlot(run, slot),
    open: (slot) => openSlot(run, slot),
  };
  if (model.open) run.root.settings.push(settingOf({ kind: 'table', entries: [], at: -1 }, DEFAULTS_LAYER, -1));
  layers.forEach((layer, rank) => {
    if (layer.form === 'tree') bindTree(run, layer, rank);
    else if (layer.form === 'variables') bindVariables(run, layer, rank);
  });
  if (model.open) warnOfLoneValues(run);
  findSecrets(run);
  return run;
}

const byPlace = (a: Setting, b: Setting): number => a.rank - b.rank || (a.whole ?? a).node.at - (b.whole ?? b).node.at;

/** Whether a layer's text holds a `${V:=d}`. The documents of one file share its text, which is searched once. */
const assigns = ({ source }: Layer, index: number, layers: readonly Layer[]): boolean =>
  !!source && source !== layers[index - 1]?.source && source.text.includes('$') && /\$[{<]\w+:?=/.test(source.text);

/** `${V:=d}` reaches later placeholders, so where one is written, values are made in the order of the text. */
function fillInWrittenOrder(run: Resolution): void {
  const leaves: Slot[] = [];
  (function collect(slot: Slot): void {
    const isScalar = slot.settings.at(-1)?.node.kind === 'scalar';
    if (slot.settings.length > 0 && (isScalar || slot.shape.settings.enabled)) leaves.push(slot);
    else if (slot.shape.type.form !== 'scalar') run.open(slot).children?.forEach(collect);
  })(run.root);
  leaves.sort((a, b) => byPlace(a.settings.at(-1)!, b.settings.at(-1)!)).forEach(run.fill);
}

/** Masks secrets in the part of a fault that the user's code or data wrote. */
function scrubbed(fault: Fault, clean: (reason: string) => string): Fault {
  const { says } = fault;
  const reason = says.fillers?.reason;
  return typeof reason === 'string'
    ? { ...fault, says: { ...says, fillers: { ...says.fillers, reason: clean(reason) } } }
    : fault;
}

/** Findings in the order of the sources and their text, then those that have no place. */
function inWrittenOrder(findings: readonly Finding[]): Finding[] {
  const placed = findings.filter(({ setting }) => setting).sort((a, b) => byPlace(a.setting!, b.setting!));
  return placed.concat(findings.filter(({ setting }) => !setting));
}

function evaluate(run: Resolution, { layers, faults = [], strict, file, catalog }: Request): void {
  if (run.expansion && layers.some(assigns)) fillInWrittenOrder(run);
  run.fill(run.root);
  inWrittenOrder(run.findings.splice(0)).forEach((finding) => run.findings.push(finding));

  // An option that a broken file or a mistyped flag was meant to set is not also reported as missing.
  const failures = faults.filter((fault) => isFatal(fault));
  const sourceFailed = failures.some(({ code }) => code !== 'bad-argument');
  const isExcused = (path: string): boolean => sourceFailed || failures.some((fault) => fault.path === path);
  if (!run.model.open) checkOptions(run, run.root, { file, catalog, isExcused });
  if (!sourceFailed)
    checkCommand(
      run,
      () => failures.length === 0 && !run.findings.some(({ fault }) => isFatal(fault, strict)),
      catalog,
    );
}

export function resolve(request: Request): Result {
  const run = begin(request);
  try {
    evaluate(run, request);
  } catch (error) {
    // Only a `depth` limit that was raised past what the stack can bear leads here.
    if (!(error instanceof RangeError)) throw error;
    run.findings.push({ fault: { code: 'limit', says: say('value.too-deep', { limit: run.limits.depth }) } });
  }
  const { model, root, secrets, defaults, needsRestart } = run;
  let clean: ((reason: string) => string) | undefined;
  const all = [...(request.faults ?? []), ...run.findings.map(({ fault }) => fault)].map((fault) =>
    scrubbed(fault, (reason) => (clean ??= scrubber(secretTexts(run, root)))(reason)),
  );
  const problems = all.filter((fault) => isFatal(fault));
  const doubts = all.filter((fault) => !isFatal(fault));
  // A real problem comes before a warning that `strict` refuses, and so decides the exit code.
  return {
    model,
    root,
    secrets,
    defaults,
    needsRestart,
    problems: [...problems, ...doubts.filter((fault) => isFatal(fault, request.strict))],
    warnings: doubts.filter((fault) => !isFatal(fault, request.strict)),
  };
}
