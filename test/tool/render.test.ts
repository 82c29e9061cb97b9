import { expect } from 'chai';
import { chmodSync, readdirSync } from 'node:fs';
import { bash, definition, project, SHOP } from './varve.js';

describe('varve render', () => {
  it('merges files of several formats, and is the default command', () => {
    const here = project({ 'a.yaml': 'db: {host: a, port: 1}\n', 'b,c.toml': 'db.host = "${H:-b}"\n' });
    expect(here.json('a.yaml b,c.toml')).to.deep.equal({ db: { host: 'b', port: 1 } });
  });

  it('searches for nothing and reads no .env without a schema', () => {
    const here = project({ 'varve.yaml': 'found: 1\n', '.env': 'A=1\n' });
    const options = { input: 'a: ${A:-0}\n', env: { VARVE_B: '1', VARVE_CONFIG: 'varve.yaml' } };
    expect(here.json('render', options)).to.deep.equal({ a: 0 });
    expect(here.json('render --env-file .env', options)).to.deep.equal({ a: 1 });
  });

  it('reads standard input at the place of -, and files after --', () => {
    const here = project({ 'a.yaml': 'a: 1\nb: 1\nc: 1\n', '-c.yaml': 'c: 3\n' });
    expect(here.json('a.yaml - -- -c.yaml', { input: 'b: 2\nc: 2' })).to.deep.equal({ a: 1, b: 2, c: 3 });
  });

  it('takes the format from --from before the extension', () => {
    expect(project({ 'a.json': 'a = 1\n' }).json('a.json --from toml')).to.deep.equal({ a: 1 });
  });

  it('reads a .env file that is named as a file', () => {
    const here = project({ '.env': "HOST=h\nURL=${HOST}:1\nRAW='${HOST}'\nLIST=${LIST:-a},b\n" });
    expect(here.json('.env')).to.deep.equal({ HOST: 'h', URL: 'h:1', RAW: '${HOST}', LIST: 'a,b' });
  });

  it('lays --set over variables, finds the keys, and does not expand it', () => {
    const here = project({ 'a.yaml': 'pool: {maxIdle: 1, hosts: [a, b]}\n' });
    const sets = ['pool.max-idle=3', 'pool.hosts.1=c,d', 'm["x.y=z"]=${A}=1', 'zip=007'].flatMap((one) => [
      '--set',
      one,
    ]);
    expect(here.json(['a.yaml', '--env-prefix', 'APP', ...sets], { env: { APP_POOL_MAX_IDLE: '2' } })).to.deep.equal({
      pool: { maxIdle: 3, hosts: ['a', 'c,d'] },
      m: { 'x.y=z': '${A}=1' },
      zip: '007',
    });
  });

  it('refuses a --set with no path, and does not show it', () => {
    expect(project().refused('--set hunter2', 11)).to.include('PATH=VALUE').and.not.include('hunter2');
  });

  it('takes APP_CONFIG and APP_PROFILE as keys like any other, which choose no file', () => {
    const here = project({ 'a.yaml': 'a: 1\n', 'a.prod.yaml': 'a: 2\n', 'a.test.yaml': 'a: 3\n', 'b.yaml': 'a: 4\n' });
    const env = { APP_CONFIG: 'b.yaml', APP_PROFILE: 'prod' };
    const keys = { config: 'b.yaml', profile: 'prod' };
    expect(here.json('a.yaml --env-prefix APP', { env })).to.deep.equal({ a: 1, ...keys });
    expect(here.json('a.yaml --env-prefix APP --profile test', { env })).to.deep.equal({ a: 3, ...keys });
  });

  it('applies the section and the variables of --command', () => {
    const here = project({ 'a.yaml': 'a: 1\nb: 1\nuser: {b: 2, add: {a: 3}}\n' });
    const args = ['a.yaml', '--command', 'user add', '--env-prefix', 'APP'];
    expect(here.json(args, { env: { APP_USER_ADD_C: '4' } })).to.deep.equal({ a: 3, b: 1, c: 4 });
  });

  it("lays a profile's file over each named one, and warns if there is none", () => {
    const here = project({ 'a.yaml': 'a: 1\nb: ${B}\n', 'a.prod.toml': 'a = 2\n', e: 'B=1\n', 'e.prod': 'B=2\n' });
    expect(here.json('a.yaml -e e --profile prod')).to.deep.equal({ a: 2, b: 2 });
    expect(here.varve('a.yaml -e e --profile pord').stderr).to.include('pord');
  });

  it('hands on the settings for placeholders', () => {
    const here = project({ 'a.yaml': 'a: $A\nb: ${A}\nc: ${GONE:?need}\n' });
    const { stdout, stderr } = here.varve('a.yaml --bare --ignore-path b --disable-required-errors', {
      env: { A: 'x' },
    });
    expect(JSON.parse(stdout)).to.deep.equal({ a: 'x', b: '${A}', c: '' });
    expect(stderr).to.match(/^varve: warning: a\.yaml:3:4 .*GONE/);
    expect(here.json('a.yaml --no-expand').c).to.equal('${GONE:?need}');
    here.refused('a.yaml --disable-required-errors --strict', 24);
  });

  it('gives each document alone, with the problems of them all', () => {
    const here = project({ 'a.yaml': 'a: ${A:?}\n---\n---\nb: ${B:?}\n', 'b.json': '[1]' });
    const all = here.json('a.yaml b.json --all-documents', { env: { A: '1', B: '2' } });
    expect(all).to.deep.equal([{ a: 1 }, null, { b: 2 }, [1]]);
    expect(here.refused('a.yaml --all-documents', 24)).to.include('a.yaml:1:4').and.include('a.yaml:4:4');
    here.refused('--all-documents', 20, { input: 'a: [\n' });
  });

  for (const [args, moot] of [
    ['a.yaml --no-expand --bare', '--bare'],
    ['a.yaml --to toml --indent 4', '--indent'],
    ['--schema def.mjs --from yaml', '--from'],
    ['--schema def.mjs --all-documents', '--all-documents'],
    ['watch a.yaml --to yaml', '--to'],
    ['exec a.yaml --grace 1s -- true', '--grace'],
    ['set a.yaml a 1 --strict', '--strict'],
    ['generate html --schema def.mjs --layout table', '--layout'],
  ]) {
    it(`refuses the flag that would have no effect in ${args}`, () => {
      expect(project({ 'a.yaml': 'a: 1\n', 'def.mjs': SHOP }).refused(args, 11)).to.include(`${moot}  has no effect`);
    });
  }

  it('reports the settings with --debug-options, and not its own flags', () => {
    const { stdout, stderr } = project().varve('--set password=hunter2 --debug-options');
    expect(JSON.parse(stdout)).to.deep.equal({ password: 'hunter2' });
    expect(stderr)
      .to.match(/^password +\*\*\* +--set\n/)
      .and.not.include('hunter2');
  });

  it('suggests a command for a first word that is no file', () => {
    expect(project().refused('explian a.yaml', 14)).to.include('Did you mean explain?');
  });

  it('ends quietly when the reader of its output goes', () => {
    const here = project({ 'a.json': JSON.stringify(Array(50_000).fill('some text')) });
    const { stdout, stderr } = bash(here, 'varve a.json | head -1; echo "${PIPESTATUS[0]}"');
    expect({ stdout, stderr }).to.deep.equal({ stdout: '[\n0\n', stderr: '' });
  });

  it('reads a pipe given to -e, and never takes one that Node has emptied for an empty file', () => {
    const here = project({ 'a.yaml': 'a: ${A:-0}\n---\nb: ${A:-0}\n' });
    expect(bash(here, 'varve a.yaml --all-documents --indent 0 -e <(echo A=1)').stdout).to.equal('[{"a":1},{"b":1}]\n');
    const { stdout, stderr } = bash(here, 'varve get a a.yaml --env-file <(echo A=1)');
    expect(stdout + stderr).to.match(/^1\n$|Write -e in place of --env-file/);
  });

  describe('-o', () => {
    it('takes the format from the name', () => {
      const here = project({ 'a.json': '{"a": {"bC": 1}}' });
      for (const name of ['o.YML', 'o.toml', '.env.prod', 'o.txt']) here.varve(['a.json', '-o', name]);
      expect(['o.YML', 'o.toml', '.env.prod', 'o.txt'].map(here.read)).to.deep.equal([
        'a:\n  bC: 1\n',
        '[a]\nbC = 1\n',
        'A_B_C=1\n',
        '{\n  "a": {\n    "bC": 1\n  }\n}\n',
      ]);
    });

    it('makes a new file with secrets private, and keeps the mode of an old one', () => {
      const here = project({ 'secret.yaml': 'url: pg://u:pw@h\n', 'plain.yaml': 'a: 1\n', 'old.json': '' });
      chmodSync(here.path('old.json'), 0o640);
      for (const args of ['secret.yaml -o new.json', 'secret.yaml -o old.json', 'plain.yaml -o open.json'])
        here.varve(args);
      const modes = ['new.json', 'old.json', 'open.json'].map(here.modeOf);
      expect(modes).to.deep.equal([0o600, 0o640, here.modeOf('plain.yaml')]);
    });

    it('names the path that the format cannot hold, and leaves the folder as it was', () => {
      const here = project({ 'a.yaml': 'a: {b: null}\n', 'out.toml': 'old' });
      expect(here.refused('a.yaml -o out.toml', 22)).to.include('a.b cannot be written as TOML');
      expect(here.read('out.toml')).to.equal('old');
      expect(readdirSync(here.dir).sort()).to.deep.equal(['a.yaml', 'node_modules', 'out.toml']);
    });

    it('says why a file cannot be written', () => {
      expect(project({ 'a.yaml': 'a: 1' }).refused('a.yaml -o no/out.json', 23)).to.include('folder does not exist');
    });
  });

  describe('--to env', () => {
    it('puts the prefix before each name', () => {
      const here = project({ 'a.yaml': 'db: {maxConns: 4, tags: [a]}\n' });
      expect(here.varve('a.yaml --to env --env-prefix app').stdout).to.equal(
        `app_DB_MAX_CONNS=4\napp_DB_TAGS='["a"]'\n`,
      );
    });

    it('writes, with a schema, the variables from which the program reads the same values', () => {
      const here = project({
        'def.mjs': definition(`options: {
          wait: opt.duration({ unit: 's' }), labels: opt.map(opt.string()), extra: opt.json(), match: opt.regexp(),
          proxy: opt.url({ env: ['http_proxy', 'PROXY'] }), peers: opt.list(opt.object({ port: opt.port() })),
        }, commands: { serve: command({ options: { port: opt.port() } }) }`),
        'a.yaml': `wait: 1m\nlabels: {a.B: "x,y"}\nextra: it's\nmatch: ^a+$\nproxy: http://p\npeers: [{port: 1}]\nport: 2\n`,
      });
      here.varve('a.yaml --schema def.mjs --command serve -o out.env');
      expect(here.read('out.env')).to.include('\nhttp_proxy=http://p\n').and.include('\nSHOP_SERVE_PORT=2\n');
      const [back, direct] = ['-e out.env', 'a.yaml'].map((from) => here.json(`${from} --schema def.mjs -- serve`));
      expect(back).to.deep.equal(direct).and.include({ wait: 60_000 });
    });
  });
});
