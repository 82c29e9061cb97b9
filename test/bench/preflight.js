// What `check --all` costs beside one `check`, and what ten times the manifests cost. Each is a whole process.
import { spawnSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { median, printTable, ROOT, scratchFolder } from './measure.js';

const [PROFILES, COMMANDS, OPTIONS] = [20, 10, 500];
const ROUNDS = Number(process.env.ROUNDS ?? 9);
const folder = scratchFolder();
const lines = (count, line, between = '\n') => Array.from({ length: count }, (_, index) => line(index)).join(between);
const write = (name, text) => writeFileSync(join(folder, name), text);

// 400 options in 20 groups apply to every command, and each command has 10 of its own.
const GROUPS = (OPTIONS - COMMANDS * 10) / 20;
const KINDS = ["opt.string({ default: 'a' })", 'opt.int({ default: 1, min: 0 })', 'opt.boolean()', 'opt.duration()'];
const VALUES = ['text', '2', 'true', '30s'];
const options = (count, stem) => lines(count, (i) => `${stem}${i}: ${KINDS[i % 4]},`);
const values = (count, stem) => lines(count, (i) => `  ${stem}${i}: ${VALUES[i % 4]}`);
write(
  'shop.config.mjs',
  `import { command, defineConfig, opt } from 'varve';
  export default defineConfig({
    name: 'shop',
    options: { token: opt.string({ required: true }), ${lines(GROUPS, (g) => `g${g}: { ${options(20, 'o')} },`)} },
    commands: { ${lines(COMMANDS, (c) => `c${c}: command({ options: { ${options(10, 'own')} } }),`)} },
  });`,
);
write(
  'shop.yaml',
  [lines(GROUPS, (g) => `g${g}:\n${values(10, 'o')}`), lines(COMMANDS, (c) => `c${c}:\n${values(5, 'own')}`)].join(
    '\n',
  ),
);
for (let p = 1; p < PROFILES; p++) write(`shop.p${p}.yaml`, `g${p % GROUPS}:\n${values(20, 'o')}\n`);
write('.gitignore', 'node_modules\n');
spawnSync('git', ['init', '-q'], { cwd: folder });

const service = (i) => `
apiVersion: v1
kind: ConfigMap
metadata: { name: files-${i} }
data:
  config.yaml: |
    g0: { o1: ${i} }
---
apiVersion: apps/v1
kind: Deployment
metadata: { name: shop-${i} }
spec:
  template:
    spec:
      containers:
        - name: app
          args: [c${i % COMMANDS}]
          env:
            - { name: SHOP_PROFILE, value: p${1 + (i % (PROFILES - 1))} }
            - { name: SHOP_TOKEN, valueFrom: { secretKeyRef: { name: token, key: token } } }
          volumeMounts: [{ name: files, mountPath: /etc/shop }]
      volumes: [{ name: files, configMap: { name: files-${i} } }]
`;
write('small.yaml', lines(100, service, '---'));
write('large.yaml', lines(1000, service, '---'));
// The process tells its own processor time, which a busy machine changes less than the time on the clock.
write(
  'time.cjs',
  `process.on('exit', () => { const { user, system } = process.cpuUsage(); console.error((user + system) / 1000); });`,
);

// With the count of runs that each must make. `--all` also checks each profile with no command.
const CASES = {
  one: [['--command', 'c0', '--profile', 'p1'], undefined, { SHOP_TOKEN: 'a' }],
  all: [['--all'], PROFILES * (COMMANDS + 1)],
  small: [['--deployment', 'small.yaml'], 100],
  large: [['--deployment', 'large.yaml'], 1000],
};

function run([flags, count, env]) {
  const args = [
    '-r',
    './time.cjs',
    join(ROOT, 'dist/node/varve.cjs'),
    'check',
    '--schema',
    'shop.config.mjs',
    '--json',
  ];
  const how = { cwd: folder, env: { PATH: process.env.PATH, ...env }, encoding: 'utf8', maxBuffer: 2 ** 28 };
  const start = performance.now();
  const { status, stdout, stderr } = spawnSync(process.execPath, [...args, ...flags], how);
  const clock = performance.now() - start;
  if (status !== 0 || JSON.parse(stdout).runs?.length !== count)
    throw new Error(`${flags} failed: ${stdout.slice(0, 2000)}${stderr}`);
  return { clock, processor: Number(stderr) };
}

const samples = Object.fromEntries(Object.keys(CASES).map((name) => [name, []]));
for (let round = 0; round < ROUNDS; round++) for (const name in CASES) samples[name].push(run(CASES[name]));

const row = (title, from, to) => [
  title,
  ...['clock', 'processor'].flatMap((figure) => {
    const [a, b] = [from, to].map((name) => median(samples[name].map((sample) => sample[figure])));
    return [`${a.toFixed(0)} → ${b.toFixed(0)}`, (b / a).toFixed(1)];
  }),
];
printTable(`A preflight of ${OPTIONS} options`, [
  ['', 'median ms', 'ratio', 'processor ms', 'ratio'],
  row(`one check → ${PROFILES} profiles by ${COMMANDS} commands`, 'one', 'all'),
  row('100 → 1,000 Deployments, each with a ConfigMap', 'small', 'large'),
]);
