// Whose command line the process has. When an installed tool runs a project's code, the words are the tool's.
import { currentProcess, hasFileSystem } from '../contract/host.js';
import { REAL_FILES } from '../file/real-files.js';
import { callers, dependsOn, needsOf, packageOf, type Installed } from './installed-code.js';

interface Started {
  readonly script: string;
  readonly words: readonly string[];
}

/** Under these flags Node has no script, so the words start one place sooner. */
const EVAL = /^(?:-e|-p|-pe|--eval|--print)(?:=|$)/;
/** What a launcher or a worker has put in the script's place even so. */
const SCRIPT = /^(?:[/\\]|\w:).*\.[cm]?[jt]s$|^\[worker eval\]$/;

/**
 * Other launchers put the app in their own place in `argv`. pm2 names it in variables, and in a cluster under
 * pm2-runtime the app's words come after pm2's own.
 */
function startedBy({ argv: [, script = '', ...words], env, execArgv }: NodeJS.Process): Started {
  if (script && execArgv.some((word) => EVAL.test(word)) && !SCRIPT.test(script))
    return { script: '', words: [script, ...words] };
  if (!env.pm_exec_path) return { script, words };
  const container = /[\\/]pm2[\\/]lib[\\/]ProcessContainer(Fork)?(?:Bun)?\.js$/.exec(script);
  if (!container) return { script, words };
  if (container[1]) return { script: env.pm_exec_path, words };
  // A cluster hands on the `args` of an ecosystem file as they are, numbers too.
  const from = words.findLastIndex((_, index) => words.slice(index).join() === env.args);
  return { script: env.pm_exec_path, words: from < 0 ? [] : words.slice(from).map(String) };
}

/** Whether the code that calls varve is the installed program's own, or that of a library which it brought along. */
function isCalledBy(program: Installed): boolean {
  const packages = callers().map(packageOf);
  // In `.then(load)` no caller is on the stack.
  if (packages.length === 0) return dependsOn(program, 'varve');
  const [nearest] = packages;
  const isProgram = (one?: Installed): boolean => one?.folder === program.folder;
  if (isProgram(nearest)) return true;
  if (packages.includes(undefined)) return false;
  // Of a program that names no needs, only the stack can tell.
  return needsOf(program.folder).length === 0 ? packages.some(isProgram) : dependsOn(program, nearest!.name);
}

/** The process's words, if they are meant for the code that calls varve. Otherwise none, and whose they are. */
export function processWords(): { argv: readonly string[]; argvOwner?: string } {
  if (!hasFileSystem()) return { argv: [] };
  const { script, words } = startedBy(currentProcess()!);
  // A command on the PATH is a link to the file in its package.
  const program = packageOf(script && REAL_FILES.realPath(script));
  return !program || isCalledBy(program) ? { argv: words } : { argv: [], argvOwner: program.name };
}
