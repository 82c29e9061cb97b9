import { expect } from 'chai';
import { runNode } from '../support/process.js';
import { project } from './varve.js';

/** Writes a definition, and asserts that it gives each of `loads` the values that it has with none. */
function initialised(files, args, loads) {
  const here = project(files);
  const { status, stderr } = here.varve(`init ${args} --name shop -o def.mjs`.replace('  ', ' '));
  expect(status, stderr).to.equal(0);
  for (const [words, env] of loads)
    expect(here.json(`${words} --schema def.mjs`, { env }), words).to.deep.equal(here.json(words, { env }));
  return { code: here.read('def.mjs'), stderr, here };
}

describe('varve init for a program with profiles', () => {
  it('takes defaults from the base alone, and gives no profile a key of another', () => {
    const files = {
      'a.yaml': 'port: 1\n',
      'b.yaml': 'port: 2\nskip: true\nauth: { off: true }\n',
      'c.yaml': 'auth: null\n',
    };
    const { code } = initialised(files, 'a.yaml b.yaml c.yaml', [['a.yaml'], ['a.yaml b.yaml'], ['a.yaml c.yaml']]);
    expect(code.match(/default: \w+/g)).to.deep.equal(['default: 1']);
    const peers = initialised({ 'dev.yaml': 'skip: true\n', 'prod.yaml': 'port: 1\n' }, 'dev.yaml prod.yaml', [
      ['prod.yaml'],
    ]);
    expect(peers.code).to.not.include('default:');
  });

  it("finds the profiles of the program's own file", () => {
    const files = { 'shop.yaml': 'a: 1\n', 'shop.prod.toml': 'b = true\n', 'shop.schema.json': '{"type":"object"}' };
    expect(initialised(files, '', [['shop.yaml --profile prod']]).code)
      .to.include('b: opt.boolean()')
      .and.not.include('type');
  });

  it('keeps a null, and leaves the type of what has no value open', () => {
    const files = { 'a.yaml': 'plugins:\nlink: null\nlist: []\n', 'b.yaml': 'plugins: [x]\nlist: [{ a: 1 }, 2]\n' };
    initialised(files, 'a.yaml', [['a.yaml'], ['a.yaml b.yaml']]);
  });

  it('types a key whose placeholder is unset, and keeps the names of variables', () => {
    const files = { 'a.yaml': 'port: 7007\nadminPort: ${ADMIN}\n', 'b.yaml': 'port: ${PORT}\n' };
    const env = { PORT: '81', ADMIN: '82' };
    const { code, stderr } = initialised(files, 'a.yaml b.yaml', [
      ['a.yaml', env],
      ['a.yaml b.yaml', env],
    ]);
    expect(code).to.include('port: opt.port({ default: 7007 }), // A file sets it from PORT.');
    expect(code).to.include("adminPort: opt.port({ env: 'ADMIN' })");
    expect(stderr).to.equal('');
  });

  it('makes descriptions of comments, but of none that is a setting or holds a secret', () => {
    const files = {
      'a.yaml': `# About the file

# Where to listen.
# Default: 80
port: 80
db:
  # The old one
  # host: old.example
  host: h
  # password: hunter1
  # Who's asking
  user: u
  # Was correct-horse until May
  password: correct-horse
  # Try pg://u:hunter2@h
  url: x
bearer: hunter3
`,
      'b.json': '{\n  /** How many */\n  "count": 1\n}',
      'c.toml': '# How long\nwait.seconds = 1\n',
      '.env': '# The region\nREGION=eu\n',
    };
    const { code } = initialised(files, Object.keys(files).join(' '), []);
    expect(
      Array.from(code.matchAll(/(\w+): opt.*description: '(.*?)'[ ,]/g), ([, key, text]) => [key, text]),
    ).to.deep.equal([
      ['port', 'Where to listen. Default: 80'],
      ['user', "Who\\'s asking"],
      ['count', 'How many'],
      ['seconds', 'How long'],
      ['region', 'The region'],
    ]);
    expect(code).to.not.match(/hunter|horse/);
  });

  it('loads every environment and instance of node-config, with its variables', () => {
    const files = {
      'config/default.yaml': 'port: 1\ndb: { password: dev, pool: 2 }\nproxies:\nsmtp: { host: h }\n',
      'config/test.js': 'module.exports = { proxies: ["a"], smtp: null, skip: true };',
      'config/test-1.js': 'module.exports = { port: undefined, extra: { a: 1 } };',
      'config/prod.js': 'throw new Error("no key");',
      'config/custom-environment-variables.yml':
        'db: { password: DB_PW, pool: POOL }\nonly: { text: TEXT, list: { __name: LIST, __format: json } }\n',
    };
    const envs = [
      { DB_PW: '1', TEXT: '2', LIST: '[3]' },
      { NODE_ENV: 'test' },
      { NODE_ENV: 'test', NODE_APP_INSTANCE: '1' },
    ];
    const { code, stderr } = initialised(
      files,
      '--like node-config',
      envs.map((env) => ['--like node-config', env]),
    );
    expect(code).to.include("password: opt.string({ secret: true, env: 'DB_PW' })").and.include('nodeConfig()');
    expect(stderr).to.match(/"prod" is left out.*no key[^]*gave text.*POOL/);
  });

  it('writes one for nconf, cosmiconfig and dotenv', () => {
    const nconf = initialised({ 'config.json': '{"db":{"maxIdle":1}}' }, '--like nconf', [
      ['--like nconf', { db__maxIdle: '5' }],
    ]);
    expect(nconf.code).to.include("env: 'db__maxIdle'");
    const dotenv = initialised({ '.env': 'PW=1#2\nlower=x' }, '--like dotenv', [['--like dotenv', { lower: 'y' }]]);
    expect(dotenv.code).to.not.include('default:');
    const rc = initialised({ '.shoprc': '"*.js": [lint]' }, '--like cosmiconfig', [['--like cosmiconfig --name shop']]);
    expect(rc.stderr).to.include('"*.js" holds a dot');
    expect(project().refused('init --like node-config --name shop', 10)).to.include('found no settings');
  });

  it('puts the layout into `inputs`, so that a load needs no more', () => {
    const [low, high] = ['{"a":1,"b":1}', '{"b":2}'];
    const layouts = {
      'node-config': { 'low/default.json': low, 'high/default.json': high },
      nconf: { 'low.json': low, 'high.json': high },
      cosmiconfig: { 'low.json': low, 'high.json': high },
      dotenv: { 'low.env': 'a=1\nb=1', 'high.env': 'b=2' },
    };
    for (const [library, files] of Object.entries(layouts)) {
      const named = Object.keys(files).map((name) => name.split('/')[0]);
      const { here } = initialised(files, `${named.join(' ')} --like ${library}`, []);
      const { stdout, stderr } = runNode(here, [
        '--input-type=module',
        '-e',
        "import { loadSync } from 'varve'; import config from './def.mjs'; console.log(Object.values(loadSync(config).values).join())",
      ]);
      expect(stdout, stderr).to.equal('1,2\n');
    }
  });
});
