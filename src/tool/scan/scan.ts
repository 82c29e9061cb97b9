import { messageOf } from '../../../sources/contract/provider.js';
import type { Fault } from '../../../sources/contract/source.js';
import type { Phrase } from '../../../sources/text/phrase.js';
import { load, type Snapshot, type Values } from '../../index.js';
import { configError, problemOf } from '../../report/problems.js';
import type { Call } from '../shared/call.js';
import { toolError } from '../shared/errors.js';
import { targetOf } from '../shared/target.js';
import type { scan as command } from './command.js';
import { filesAt, isPacked, readInto, unpackInto, type Walk } from './files.js';
import { finderOf, type Search } from './finder.js';
import { say } from './messages.js';
import { needlesOf, type Needle } from './needles.js';
import { secretsByText } from './secrets.js';

type ScanFlags = Values<NonNullable<(typeof command)['~types']>['options']>;

/** A shorter secret turns up by chance in any large build. */
const SHORTEST = 8;
/** For one secret in one file. The rest are counted. */
const MOST_LINES = 10;

interface Sought extends Needle {
  /** The options that hold the secret. */
  readonly paths: readonly string[];
}

/** What a scan has to tell. */
interface Findings {
  readonly leaks: Fault[];
  readonly failures: Fault[];
  readonly warnings: Fault[];
}

async function snapshotFor(flags: ScanFlags, call: Call): Promise<Snapshot> {
  const { schema, like, envPrefix, envFile = [] } = flags;
  const isOpen = schema === undefined && like === undefined;
  // With no definition to give a variable a meaning, the entries of a .env file are the settings.
  const files = flags.files ?? (isOpen && envPrefix === undefined ? envFile : []);
  if (isOpen && files.length === 0 && envPrefix === undefined)
    throw toolError({ code: 'missing-option', says: say('scan.no-input'), hint: say('scan.no-input-hint') });
  const paths = files === envFile ? { files, from: 'env' as const } : { files };
  const target = await targetOf({ ...flags, ...paths }, schema === undefined ? [] : call.rest);
  return load(target.config, target.inputs());
}

function soughtIn(snapshot: Snapshot, warnings: Fault[]): Sought[] {
  const secrets = [...secretsByText(snapshot)];
  const isLong = ([text]: [string, unknown]): boolean => [...text].length >= SHORTEST;
  const searched = new Set(secrets.filter(isLong).flatMap(([, paths]) => paths));
  for (const path of new Set(secrets.flatMap(([, paths]) => paths))) {
    const says = say('scan.too-short', { path, count: SHORTEST });
    if (!searched.has(path)) warnings.push({ code: 'unusual-value', says, path });
  }
  return secrets.filter(isLong).flatMap(([text, paths]) => needlesOf(text).map((needle) => ({ ...needle, paths })));
}

function leakFault({ paths, encoding }: Sought, name: string, line: number): Fault {
  const how = encoding === 'text' ? '' : say(`scan.in-${encoding}`);
  const says = paths.length > 0 ? say('scan.found', { path: paths, how }) : say('scan.found-unnamed', { how });
  return { code: 'check-failed', says, path: paths[0], origin: { kind: 'file', name, line } };
}

/** Gives what notes each find in the file `name`, once for a line and option. */
function noteIn(name: string, leaks: Fault[]): (sought: Sought, line: number) => void {
  const seen = new Map<string, { line: number; count: number; told: number }>();
  return (sought, line) => {
    const key = sought.paths.join();
    const last = seen.get(key) ?? { line: 0, count: 0, told: 0 };
    if (last.line === line) return;
    const count = last.count + 1;
    const told = count > MOST_LINES ? last.told : leaks.push(leakFault(sought, name, line)) - 1;
    if (count > MOST_LINES)
      leaks[told] = { ...leaks[told]!, hint: say('scan.more-lines', { count: count - MOST_LINES }) };
    seen.set(key, { line, count, told });
  };
}

/** `redact` is for the names of files, which may hold a secret too. */
async function searchAll(
  paths: readonly string[],
  sought: readonly Sought[],
  redact: Snapshot['redact'],
  { leaks, failures, warnings }: Findings,
): Promise<void> {
  const about = (path: string, code: Fault['code'], says: Phrase): Fault => ({
    code,
    says,
    origin: { kind: 'file', name: redact(path) },
  });
  const onSkipped: Walk['onSkipped'] = (path) => warnings.push(about(path, 'skipped-file', say('scan.not-a-file')));
  function onError(path: string, error: unknown): void {
    const { code = redact(messageOf(error)) } = error as NodeJS.ErrnoException;
    failures.push(
      about(path, 'unreadable', say(code === 'ENOENT' ? 'scan.missing' : 'scan.unreadable', { reason: code })),
    );
  }
  const find = finderOf(sought);
  const searchOf = (file: string): Search => find(noteIn(redact(file), leaks));

  async function searchFile(file: string): Promise<void> {
    if (sought.length === 0) return;
    readInto(searchOf(file), file);
    if (!isPacked(file)) return;
    await unpackInto(searchOf(file), file).catch((error: unknown) =>
      warnings.push(about(file, 'skipped-file', say('scan.not-unpacked', { reason: redact(messageOf(error)) }))),
    );
  }

  for (const path of new Set(paths)) {
    const before = failures.length;
    let isEmpty = true;
    for (const file of filesAt(path, { entered: new Set(), onSkipped, onError })) {
      isEmpty = false;
      await searchFile(file).catch((error: unknown) => onError(file, error));
    }
    if (isEmpty && failures.length === before) warnings.push(about(path, 'skipped-file', say('scan.no-files')));
  }
}

export async function scan(flags: ScanFlags, call: Call): Promise<void> {
  const snapshot = await snapshotFor(flags, call);
  const findings: Findings = { leaks: [], failures: [], warnings: [] };
  const { leaks, failures, warnings } = findings;
  const sought = soughtIn(snapshot, warnings);
  if (sought.length === 0)
    warnings.push({ code: 'empty-secret', says: say('scan.no-secrets'), hint: say('scan.no-secrets-hint') });
  // With no schema there is no program whose words could follow `--`.
  await searchAll(
    [...flags.paths, ...(flags.schema === undefined ? call.rest : [])],
    sought,
    snapshot.redact,
    findings,
  );

  call.warn([...snapshot.warnings, ...warnings.map((fault) => problemOf(fault))]);
  if (leaks.length + failures.length === 0) return;
  const error = configError([...leaks, ...failures], 'varve');
  call.fail(error, leaks.length > 0 ? 1 : error.exitCode);
}
