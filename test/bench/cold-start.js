// The time from starting Node to having the values, less that of a Node which does nothing.
import { median, printTable, spread } from './measure.js';
import { install, interleave } from './programs.js';
import { PARSE_ALONE, PROGRAMS, PROGRAMS_WITH_COMMANDS, VARVE_WITH_INI, workOf } from './work.js';

const ROUNDS = Number(process.env.ROUNDS ?? 100);
const DRIVER = 'console.log(JSON.stringify({ values: await work() }));';
const work = workOf(50);

function compare(title, programs) {
  const all = { 'bare Node': () => ({ body: '', partial: true }), ...programs };
  const runners = Object.fromEntries(
    Object.entries(all).map(([name, make]) => [name, install(make(work), work, DRIVER)]),
  );
  interleave(runners, 2);
  const { 'bare Node': bare, ...samples } = interleave(runners, ROUNDS);
  const floor = median(bare.map(({ wall }) => wall));
  const times = (name) => samples[name].map(({ wall }) => wall - floor);
  const row = (name) => [
    name,
    median(times(name)).toFixed(1),
    spread(times(name)),
    (median(times('varve')) / median(times(name))).toFixed(2),
  ];
  printTable(`${title}, less ${floor.toFixed(0)} ms of bare Node`, [
    ['', 'median ms', 'quartiles', 'varve ÷ this'],
    ...Object.keys(samples).map(row),
  ]);
}

compare('Cold start with 50 options', {
  ...PROGRAMS,
  'js-yaml alone': PARSE_ALONE,
  'varve, with an INI file': VARVE_WITH_INI,
});
compare('Cold start with 50 options and commands', PROGRAMS_WITH_COMMANDS);
