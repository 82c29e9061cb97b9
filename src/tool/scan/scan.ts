import { messageOf } from '../../../sources/contract/provider.js';
import type { Fault } from '../../../sources/contract/source.js';
import type { Phrase } from '../../../sources/text/phrase.js';
import { load, type Snapshot } from '../../index.js';
import { configError, problemOf } from '../../report/problems.js';
import { modelOf } from '../../schema/model.js';
import { holdsSetting } from '../../schema/parts.js';
import type { Call, Flags } from '../shared/call.js';
import { toolError } from '../shared/errors.js';
import { targetOf, type Target } from '../shared/target.js';
import { tryLoad } from '../shared/try-load.js';
import { filesAt, isPacked, readInto, unpackInto, type Walk } from './files.js';
import { finderOf, type Search } from './finder.js';
import { say } from './messages.js';
import { needlesOf, type Needle } from './needles.js';
import { secretsByText } from './secrets.js';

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

function targetFor(flags: Flags<'scan'>, call: Call): Promise<Target> {
  const { schema, like, envPrefix, files, envFile } = flags;
  if (schema !== undefined) return targetOf(flags, call.rest);
  if (like ?? envPrefix ?? files) return targetOf(flags);
  // With no definition to give a variable a meaning, the entries of a .env file are the settings.
  if (envFile) return targetOf({ ...flags, files: envFile, from: 'env' });
  throw toolError({ code: 'missing-option', says: say('scan.no-input'), hint: say('scan.no-input-hint') });
}

/** The loads of the other commands that declare a secret. What they lack for a start is of no concern here. */
async function otherLoads(target: Target, { command: loaded }: Snapshot): Promise<Snapshot[]> {
  const snapshots: Snapshot[] = [];
  for (const { path, options } of modelOf(target.config).commands.values()) {
    if (path === loaded || !options.some((option) => holdsSetting(option, 'secret'))) continue;
    snapshots.push((await tryLoad(target.config, { ...target.inputs(), argv: [], command: path })).snapshot);
  }
  return snapshots;
}

function soughtIn(snapshots: readonly Snapshot[], warnings: Fault[]): Sought[] {
  const secrets = [...secretsByText(snapshots)];
  const long = secrets.filter(([text]) => [...text].length >= SHORTEST);
  // A short password is still found with the URL that holds it.
  const isCovered = (text: string, path: string): boolean =>
    long.some(([whole, paths]) => paths.includes(path) && whole.includes(text));
  for (const path of new Set(secrets.flatMap(([text, paths]) => paths.filter((one) => !isCovered(text, one)))))
    warnings.push({ code: 'unusual-value', says: say('scan.too-short', { path, count: SHORTEST }), path });
  return long.flatMap(([text, paths]) => needlesOf(text).map((needle) => ({ ...needle, paths })));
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

export async function scan(flags: Flags<'scan'>, call: Call): Promise<void> {
  const target = await targetFor(flags, call);
  const snapshot = await load(target.config, target.inputs());
  const snapshots = [snapshot, ...(flags.command === undefined ? await otherLoads(target, snapshot) : [])];
  const redact = (text: string): string => snapshots.reduce((masked, one) => one.redact(masked), text);
  const findings: Findings = { leaks: [], failures: [], warnings: [] };
  const { leaks, failures, warnings } = findings;
  const sought = soughtIn(snapshots, warnings);
  if (sought.length === 0)
    warnings.push({ code: 'empty-secret', says: say('scan.no-secrets'), hint: say('scan.no-secrets-hint') });
  // With no schema there is no program whose words could follow `--`.
  await searchAll([...flags.paths, ...(flags.schema === undefined ? call.rest : [])], sought, redact, findings);

  call.warn([...snapshot.warnings, ...warnings.map((fault) => problemOf(fault))]);
  if (leaks.length + failures.length === 0) return;
  const error = configError([...leaks, ...failures], 'varve');
  call.fail(error, leaks.length > 0 ? 1 : error.exitCode);
}
