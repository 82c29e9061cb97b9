// The time from starting Node to having the values, less that of a Node which does nothing.
// NODES names more Nodes to try beside this one, as the paths of their programs with the delimiter of PATH.
import { execFileSync } from 'node:child_process';
import { delimiter } from 'node:path';
import { median, printTable, spread } from './measure.js';
import { install, interleave } from './programs.js';
import { startsOf } from './starts.js';
import { PARSE_ALONE, PROGRAMS, PROGRAMS_WITH_COMMANDS, workOf } from './work.js';

const ROUNDS = Number(process.env.ROUNDS ?? 100);
const NODES = [process.execPath, ...(process.env.NODES?.split(delimiter) ?? [])];
const DRIVER = 'console.log(JSON.stringify({ values: await work() })); process.exit();';
const work = workOf(50);

/** The times of each program, less the median of a bare Node, which is `floor`. */
function timesOf(programs, node) {
  const all = Object.entries({ bare: { body: '', partial: true }, ...programs });
  const runners = Object.fromEntries(all.map(([name, program]) => [name, install(program, work, DRIVER, node)]));
  interleave(runners, 2);
  const { bare, ...samples } = interleave(runners, ROUNDS);
  const floor = median(bare.map(({ wall }) => wall));
  const times = Object.entries(samples).map(([name, runs]) => [name, runs.map(({ wall }) => wall - floor)]);
  return { floor, times: Object.fromEntries(times) };
}

function compareStarts(node) {
  const rows = Object.entries(startsOf(work)).map(([name, pair]) => {
    const { varve, peer } = timesOf(pair, node).times;
    const cell = (times) => `${median(times).toFixed(1)} (${spread(times)})`;
    return [name, cell(varve), cell(peer), (median(varve) / median(peer)).toFixed(2)];
  });
  const version = execFileSync(node, ['--version'], { encoding: 'utf8' }).trim();
  printTable(`Cold start with 50 options, Node ${version}`, [
    ['', 'varve, median ms (quartiles)', 'the other', 'ratio'],
    ...rows,
  ]);
}

function compareLibraries(title, makers) {
  const { floor, times } = timesOf(
    Object.fromEntries(Object.entries(makers).map(([name, make]) => [name, make(work)])),
  );
  const rows = Object.entries(times).map(([name, own]) => [
    name,
    median(own).toFixed(1),
    spread(own),
    (median(times.varve) / median(own)).toFixed(2),
  ]);
  printTable(`${title}, less ${floor.toFixed(0)} ms of bare Node`, [
    ['', 'median ms', 'quartiles', 'varve ÷ this'],
    ...rows,
  ]);
}

NODES.forEach(compareStarts);
compareLibraries('Cold start from YAML', { ...PROGRAMS, 'js-yaml alone': PARSE_ALONE });
compareLibraries('Cold start from YAML, with commands', PROGRAMS_WITH_COMMANDS);
