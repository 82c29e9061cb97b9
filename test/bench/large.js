// Large definitions: the time to define and load in a warm process, and the peak memory of doing it once.
import { median, printTable, spread } from './measure.js';
import { install, interleave } from './programs.js';
import { PARSE_ALONE, PROGRAMS, workOf } from './work.js';

const ROUNDS = Number(process.env.ROUNDS ?? 7);
const CONTENDERS = { varve: PROGRAMS.varve, convict: PROGRAMS.convict, 'js-yaml alone': PARSE_ALONE };

const warm = (turns) => `
  const times = [];
  let values;
  for (let turn = 0; turn < ${2 * turns}; turn++) {
    const start = performance.now();
    values = await work();
    times.push(performance.now() - start);
  }
  console.log(JSON.stringify({ values, figures: times.slice(${turns}) }));`;

const PEAK = `
  const values = await work();
  const figures = [process.resourceUsage().maxRSS / 1024];
  console.log(JSON.stringify({ values, figures }));`;

function compare(title, unit, count, driver) {
  const work = workOf(count);
  const runners = Object.fromEntries(
    Object.entries(CONTENDERS).map(([name, make]) => [name, install(make(work), work, driver)]),
  );
  const samples = interleave(runners, ROUNDS);
  const all = (name) => samples[name].flatMap(({ figures }) => figures);
  const row = (name) => [
    name,
    median(all(name)).toFixed(1),
    spread(all(name)),
    (median(all('varve')) / median(all(name))).toFixed(2),
  ];
  printTable(title, [['', `median ${unit}`, 'quartiles', 'varve ÷ this'], ...Object.keys(samples).map(row)]);
}

compare('Define and load, warm, 1,000 options', 'ms', 1000, warm(30));
compare('Define and load, warm, 10,000 options', 'ms', 10_000, warm(8));
compare('Peak memory, 10,000 options', 'MiB', 10_000, PEAK);
