import { expect } from 'chai';
import fc from 'fast-check';
import { spawnSync } from 'node:child_process';
import { opt } from '../../src/index.js';
import { readContainers } from '../../src/preflight/deployment/containers.js';
import { workingTree } from '../../src/preflight/repository.js';
import { makeFolder } from '../support/folder.js';
import { isInstalled } from '../support/process.js';
import { ahead, commit, shop } from './fixtures.js';

const service = (body, top = '') =>
  `services:\n  app:\n    image: a\n    command: serve\n${body.replace(/^/gm, '    ')}\n${top}`;
const URL = 'environment: [SHOP_DATABASE_URL=pg://db]';
const composed = (text, files = {}) => ahead({ 'compose.yaml': text, ...files }, { deployment: ['compose.yaml'] });

describe('a Compose deployment', () => {
  it('counts a bad path of an env_file once', () => {
    const { runs } = composed(service('env_file: ${\nenvironment: { SHOP_DATABASE_URL: pg://db }'));
    expect(runs.map(({ problems }) => problems)).to.eql(runs.map(() => 1)).and.not.be.empty;
  });

  it('needs from the shell what has no default and is not in .env', () => {
    const { ok, needs, explain } = composed(
      service('environment:\n  SHOP_DATABASE_URL: pg://a:${PW:?}@db\n  SHOP_NOTE:\n  SHOP_WORKERS: ${N:-$M}'),
      { '.env': 'M=4' },
    );
    expect([ok, explain('workers').value, needs.map(({ variable }) => variable)]).to.eql([
      true,
      4,
      ['PW', 'SHOP_NOTE'],
    ]);
  });

  it('reads a mount below PWD, and warns of one whose path is unknown', () => {
    const mounted = (volume) => composed(service(`${URL}\nvolumes: [${volume}]`), { 'conf/config.yaml': 'workers: 0' });
    for (const volume of ['"${PWD}/conf:/etc/shop"', '{ type: bind, source: $PWD/conf/, target: /etc/shop }'])
      expect(mounted(volume).errors.join()).to.match(/^conf.config.yaml:1/);
    for (const volume of ['"${DIR}/conf:/etc/shop"', '"./conf:${DIR}"'])
      expect(mounted(volume).doubts.join()).to.include('not checked');
  });

  it('takes services that are built alike for one image', () => {
    const { doubts } = composed(`services:
  web: { build: ., command: serve, ${URL} }
  worker: { build: { context: ./ } }
  other: { build: other }`);
    expect(doubts.join('\n')).to.match(/^.*worker has the image of shop.*$/);
  });

  it('lets no public value hold what the shell gives to a secret', () => {
    const errors = (url) =>
      ahead(
        { 'compose.yaml': service(`environment: ["SHOP_DATABASE_URL=${url}", "SHOP_NOTE=a\${A}"]`) },
        { deployment: ['compose.yaml'] },
        shop({}, { note: opt.string({ public: true }) }),
      ).errors;
    expect(errors('${A}').join()).to.include('note is public');
    expect(errors('pg://${B}@${A}')).to.eql([]);
  });

  it('warns of a slip for a key that it reads, and of no other key', () => {
    const others = 'expose ports init networks restart sysctls devices links labels label_file volume_driver';
    const keys = `enviroment ${others}`.split(' ').map((key) => `${key}: a`);
    const { warnings } = composed(service([URL, ...keys].join('\n')));
    expect(warnings.map(({ hint }) => hint)).to.eql(['Did you mean environment?']);
  });

  it('gives a value of env_file the line of that file', () => {
    const { problems } = composed(service(`${URL}\nenv_file: a.env`), { 'a.env': '# a\nSHOP_WORKERS=0\n' });
    expect(problems.map(({ origin }) => [origin.name, origin.line])).to.eql([['a.env', 2]]);
  });

  it('misses an env_file, unless it is optional or git would ignore it', function () {
    expect(composed(service(`${URL}\nenv_file: a.env`)).errors.join()).to.include('there is no file a.env');
    expect(composed(service(`${URL}\nenv_file: [{ path: a.env, required: false }]`)).ok).to.equal(true);
    if (!isInstalled('git')) this.skip();
    const folder = commit(makeFolder({ 'compose.yaml': service('env_file: a.env') }), '*.env');
    expect(ahead(folder, { deployment: ['compose.yaml'] })).to.include({ ok: true });
  });

  it('reads bind mounts, configs and secrets', () => {
    const files = { 'deploy/config.yaml': '\nworkers: 0\n', 'n.txt': 'k9Zx81' };
    const placeOf = (text) =>
      composed(text, files)
        .problems.map(({ origin }) => `${origin.name}:${origin.line}`)
        .join();
    const config = `${URL}\nconfigs: [{ source: c, target: /etc/shop/config.yaml }]`;
    expect(placeOf(service(`${URL}\nvolumes: ['./deploy:/etc/shop:ro']`))).to.equal('deploy/config.yaml:2');
    expect(placeOf(service(config, 'configs:\n  c: { file: deploy/config.yaml }'))).to.equal('deploy/config.yaml:2');
    expect(placeOf(service(config, 'configs:\n  c:\n    content: |\n      note: a\n      workers: ${N:-0}'))).to.equal(
      'compose.yaml:11',
    );
    const pointer = 'environment: [SHOP_DATABASE_URL_FILE=/run/secrets/s]\nsecrets: [s]';
    const found = composed(service(pointer, 'secrets:\n  s: { file: n.txt }'), files);
    expect(found.errors.join()).to.match(/^compose.yaml:5:.*must be a URL.*\*\*\*$/);
    expect(composed(service(pointer, 'secrets:\n  s: { external: true }')).ok).to.equal(true);
    const absent = composed(service(pointer, 'secrets:\n  s: { file: gone.txt }'));
    expect([absent.ok, absent.explain('database.url').unknown, absent.doubts.length]).to.eql([true, true, 1]);
  });

  it('may not repeat a key', () => {
    expect(composed(service(`${URL}\n${URL}`)).errors.join()).to.match(/"environment" is given twice$/);
  });

  it('does not read a bind mount from outside the repository', () => {
    const outside = makeFolder({ 'config.yaml': 'workers: 0' });
    expect(composed(service(`${URL}\nvolumes: ['${outside.dir}:/etc/shop']`)).ok).to.equal(true);
  });

  it('names extends and include, with the way round', () => {
    const { problems, warnings } = composed(service('extends: { file: b.yaml, service: b }', 'include: [c.yaml]'));
    expect(
      [...problems, ...warnings].map(
        ({ message, hint }) => /not follow (\w+)/.exec(message)[1] + /docker compose config/.test(hint),
      ),
    ).to.eql(['extendstrue', 'includetrue']);
  });

  describe('beside docker-compose config', () => {
    const pick = (...choices) => fc.constantFrom(...choices);
    const joined = (piece, between, maxLength) => fc.array(piece, { maxLength }).map((pieces) => pieces.join(between));
    const NAME = pick('A', 'B', 'C', 'D');
    // SET and EMPTY are in .env. UNSET is not, so it comes only where its absence has a known result.
    const { text } = fc.letrec((tie) => ({
      text: joined(
        fc.oneof(
          { maxDepth: 2 },
          pick(
            'a',
            'b c',
            ' ',
            '#',
            ' #x',
            '=',
            ':',
            '$$',
            '$${SET}',
            '$SET-',
            '${SET}',
            '${EMPTY}',
            '$ ',
            '\\n',
            '\\\\',
            'é',
            '{x}',
            '${SET:?no}',
          ),
          fc
            .tuple(pick('SET', 'EMPTY', 'UNSET'), pick(':-', '-', ':+', '+'), tie('text'))
            .map(([name, sign, operand]) => `\${${name}${sign}${operand}}`),
        ),
        '',
        3,
      ),
    }));
    const quoted = text.map((value) => JSON.stringify(value));
    const plain = pick(
      '1',
      '010',
      '0x1F',
      '1.10',
      '1e3',
      '1000000.0',
      '0.00001',
      '1_000',
      '-7',
      '09',
      'True',
      'yes',
      '2024-01-31',
      'a',
    );
    const line = fc.oneof(
      fc
        .tuple(
          pick('', 'export ', '  '),
          NAME,
          pick('=', ' = ', ': '),
          text.filter((value) => !value.includes(' #')),
          pick('', '', '"', "'"),
          pick('', ' # note', '\r'),
        )
        .map(([lead, name, sign, value, quote, end]) => lead + name + sign + quote + value + quote + end),
      pick('', '# a', 'SET', 'B="two\nlines \\" \\$SET \\t\\0101"', "C='it\\'s'", 'D=a#b #c', 'E=1\nA=$E'),
    );
    const environment = fc.oneof(
      fc
        .dictionary(NAME, fc.oneof(quoted, plain))
        .map((map) => `{ ${Object.entries(map).map((pair) => pair.join(': '))} }`),
      // Of a name that is twice in one list, Compose drops the later entry if an earlier file has the very same.
      fc
        .uniqueArray(fc.oneof(fc.tuple(NAME, text), fc.constant(['SET'])), { selector: ([name]) => name, maxLength: 3 })
        .map((entries) => JSON.stringify(entries.map((entry) => entry.join('=')))),
    );
    const word = pick(
      'a',
      '"b c"',
      "'d  e'",
      'f\\ g',
      '""',
      '--x="${SET}"',
      '$SET',
      '"h\\"i"',
      "'j\\k'",
      '$$x',
      '; z',
      '&& z',
    );
    const command = fc.oneof(
      joined(word, ' ', 4).map((words) => JSON.stringify(`run ${words}`)),
      joined(quoted, ', ', 3).map((list) => `[${list}]`),
    );
    const tagged = (value) => fc.tuple(pick('', '', '', '!override ', '!reset '), value).map((parts) => parts.join(''));
    const fields = (wrap) =>
      fc.record(
        {
          environment: wrap(environment),
          env_file: wrap(pick('a.env', '[a.env, b.env]', '[b.env, { path: no.env, required: false }]')),
          command: wrap(command),
          entrypoint: wrap(command),
          volumes: wrap(pick("['./a:/x']", "['./b:/x:ro', './a:/y']", '[{ type: bind, source: ./c, target: /y }]')),
        },
        { requiredKeys: [] },
      );
    const envFile = joined(line, '\n', 5).map((lines) => `${lines}\n`);
    const project = fc.record({
      services: fc.array(
        fc.tuple(
          fields((value) => value),
          fields(tagged),
        ),
        { minLength: 12, maxLength: 12 },
      ),
      a: envFile,
      b: envFile,
    });

    it('gives the same variables, words and mounts, on seeded random files', function () {
      if (!isInstalled('docker-compose')) this.skip();
      const numRuns = Number(process.env.COMPOSE_RUNS ?? 8);
      this.timeout(numRuns * 10_000);
      const property = fc.property(project, ({ services, a, b }) => {
        const fileOf = (side) =>
          `services:\n${services
            .map(
              (pair, index) =>
                `  s${index}:\n    image: a\n${Object.entries(pair[side])
                  .map(([key, value]) => `    ${key}: ${value}\n`)
                  .join('')}`,
            )
            .join('')}`;
        const folder = makeFolder({
          '.env': 'SET="s t"\nEMPTY=\n',
          'a.env': a,
          'b.env': b,
          '0.yaml': fileOf(0),
          '1.yaml': fileOf(1),
        });
        const args = ['-f', '0.yaml', '-f', '1.yaml', 'config', '--format', 'json'];
        const real = spawnSync('docker-compose', args, {
          cwd: folder.dir,
          env: { PATH: process.env.PATH },
          encoding: 'utf8',
        });
        const faults = [];
        const containers = readContainers(['0.yaml', '1.yaml'], workingTree(folder.dir), faults);
        expect([...faults, ...containers.flatMap((one) => one.faults)].length > 0, real.stderr).to.equal(
          real.status !== 0,
        );
        if (real.status !== 0) return;
        // It prints a Compose file again, in which each $ is doubled.
        const theirs = JSON.parse(real.stdout.replaceAll('$$', '$')).services;
        for (const { name, variables, args: words, entrypoint, mounts } of containers) {
          const { environment = {}, command, volumes = [] } = theirs[name];
          expect(Object.fromEntries(variables.map((one) => [one.name, one.text])), name).to.eql(environment);
          expect(
            [entrypoint, words].map((list) => list.map((one) => one.text)),
            name,
          ).to.eql([theirs[name].entrypoint ?? [], command ?? []]);
          expect(
            mounts.map(({ source, target }) => source + target),
            name,
          ).to.have.members(volumes.map(({ source, target }) => source + target));
        }
      });
      fc.assert(property, { seed: 25, numRuns, endOnFailure: true, includeErrorInReport: true });
    });
  });
});
