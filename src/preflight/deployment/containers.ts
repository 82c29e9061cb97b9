// From the files that `--deployment` names to the containers that run the program.
import { limitsOf } from '../../../sources/contract/limits.js';
import { completeContext } from '../../../sources/contract/provider.js';
import type { Fault } from '../../../sources/contract/source.js';
import { folderOf } from '../../../sources/file/includes.js';
import { namedPlace } from '../../../sources/file/places.js';
import { newDraft, readBytes } from '../../../sources/file/read-bytes.js';
import { readDocuments } from '../../../sources/formats/read.js';
import type { Phrase } from '../../../sources/text/phrase.js';
import { say } from '../../messages/preflight.js';
import { isFatal } from '../../report/codes.js';
import type { Model } from '../../schema/model.js';
import { claimAnywhere, CONTROL_VARIABLES, controlVariable } from '../../schema/variables.js';
import { composeContainers } from '../compose/services.js';
import { kubernetesContainers } from '../kubernetes/workloads.js';
import type { Repository } from '../repository.js';
import type { Container } from './container.js';
import { faultAt, Node } from './node.js';

/** All that a cluster runs, custom resource definitions included, is far more than a config file. */
const LIMITS = limitsOf({ fileSize: 256 * 2 ** 20, values: 10_000_000 });

const MOST_NAMES_LISTED = 20;

/** Standard input gives its content once, and `diff` asks twice. */
const pipes = new Map<string, Uint8Array>();

function documentsIn(file: string, cwd: string, faults: Fault[]): Node[] {
  const context = completeContext({ cwd, argv: [], limits: LIMITS, pipes });
  const place = namedPlace(file, 'file', context);
  const { kind, name } = place;
  const draft = newDraft();
  const bytes = readBytes(place, context, draft);
  faults.push(...draft.faults);
  if (!bytes) return [];
  const options = { origin: { kind, name }, limits: LIMITS };
  const read = readDocuments(bytes, 'yaml', { ...options, takesRepeats: true });
  const manifest = { name, source: read.source, folder: folderOf(place, context) };
  const documents = read.trees.map((tree) => new Node(manifest, tree));
  // Helm lets a repeated key pass, and Compose does not.
  const isRefused = read.faults.some(isRepeat) && documents.some(isCompose);
  const found = isRefused ? readDocuments(bytes, 'yaml', options).faults : read.faults;
  faults.push(...found.filter((fault) => isFatal(fault) || isRepeat(fault)));
  return documents;
}

const isRepeat = ({ code }: Fault): boolean => code === 'repeated-key';

const isCompose = (document: Node): boolean =>
  !document.get('kind').exists && ['services', 'include', 'configs', 'secrets'].some((key) => document.get(key).exists);

/** Every container of the files. `faults` gets what is wrong with the files as wholes. */
export function readContainers(files: readonly string[], repository: Repository, faults: Fault[]): Container[] {
  const documents = files.flatMap((file) => documentsIn(file, repository.cwd, faults));
  const [compose, others] = [documents.filter(isCompose), documents.filter((document) => !isCompose(document))];
  return [...kubernetesContainers(others), ...composeContainers(compose, repository, faults)];
}

/** What says which variables the program reads. */
interface Reader {
  readonly model: Model;
  /** Those that its layout maps to keys. */
  readonly mapped: ReadonlySet<string>;
  /** Whether its search for config files would look into one of the container's mounts. */
  readsMount(container: Container): boolean;
}

function isFor({ model, mapped }: Reader, { variables, hidden, isPartial }: Container): boolean {
  const { prefix } = model.root;
  const controls = CONTROL_VARIABLES.map((which) => controlVariable(model, which));
  function isOwn(name: string): boolean {
    if (controls.includes(name) || mapped.has(name) || (model.open && !!prefix && name.startsWith(prefix))) return true;
    return [name, name.replace(/_FILE$/, ''), name.split('__', 1)[0]!].some((form) => claimAnywhere(model, form));
  }
  const mayHoldOwn = hidden.some((source) => !!prefix && source.prefix.startsWith(prefix));
  return isPartial === true || mayHoldOwn || variables.some(({ name }) => isOwn(name));
}

/** Those that set a variable of the definition or mount its files, or may do so unseen and have nothing to speak against that. */
function containersFor(reader: Reader, all: readonly Container[], faults: Fault[]): Container[] {
  const { prefix: own } = reader.model.root;
  const setting = all.filter((container) => isFor(reader, container));
  // The one variable that a container sets may be misspelt.
  const isNear = ({ variables }: Container): boolean => !!own && variables.some(({ name }) => name.startsWith(own));
  const sure = new Set(setting.length > 0 ? setting : all.filter(isNear));
  // A sidecar may mount the program's files too, to write or to watch them.
  const podOf = ({ label }: Container): string => label.replace(/\/[^/]*$/, '');
  const pods = new Set([...sure].map(podOf));
  for (const one of all) if (!pods.has(podOf(one)) && one.mounts.length > 0 && reader.readsMount(one)) sure.add(one);
  const images = new Set([...sure].flatMap(({ image, build }) => [image ?? [], build ?? []].flat()));
  const isAlike = ({ image, build }: Container): boolean => images.has(image!) || images.has(build!);
  const maySet = ({ hidden }: Container): boolean => hidden.some(({ prefix }) => (own ?? '').startsWith(prefix));
  return all.filter((container) => {
    if (sure.has(container) || (maySet(container) && (sure.size === 0 || isAlike(container)))) return true;
    const says = say('deployment.passed-over', { container: container.label, program: reader.model.definition.name });
    if (isAlike(container))
      faults.push(faultAt(container.place, 'skipped-file', says, say('deployment.passed-over-hint')));
    return false;
  });
}

/** Those that `names` name; else the only one; else each that sets a variable of the definition. */
export function chooseContainers(
  files: readonly string[],
  all: readonly Container[],
  names: readonly string[],
  reader: Reader,
  faults: Fault[],
): readonly Container[] {
  const origin = { kind: 'file', name: files.map((name) => (name === '-' ? 'stdin' : name)).join(', ') } as const;
  const listed = [...new Set(all.map(({ name }) => name))].slice(0, MOST_NAMES_LISTED);
  const hint = all.length === 0 ? say('deployment.render-hint') : say('deployment.containers', { names: listed });
  function refuse(says: Phrase): [] {
    faults.push({ code: 'unreadable', says, hint, origin });
    return [];
  }
  if (all.length === 0) return refuse(say('deployment.no-container'));
  const isNamed = ({ label }: Container, name: string): boolean => `/${label}`.endsWith(`/${name}`);
  const absent = names.find((name) => !all.some((container) => isNamed(container, name)));
  if (absent !== undefined) return refuse(say('deployment.no-such-container', { name: absent }));
  if (names.length > 0) return all.filter((container) => names.some((name) => isNamed(container, name)));
  const chosen = all.length === 1 ? all : containersFor(reader, all, faults);
  return chosen.length > 0 ? chosen : refuse(say('deployment.none-chosen', { program: reader.model.definition.name }));
}
