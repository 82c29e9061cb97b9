// The marker of secrets.test.ts, planted in each way by which a secret can come without being declared.
import primitives from '@dotenvx/primitives';
import { expect } from 'chai';
import fc from 'fast-check';
import { execFileSync } from 'node:child_process';
import { statSync } from 'node:fs';
import { json as bodyOf } from 'node:stream/consumers';
import { inspect } from 'node:util';
import { BehaviorSubject } from 'rxjs';
import { z } from 'zod';
import { defineSource, memory } from '../../sources/index.ts';
import { fromAws, fromFile, fromVault } from '../../sources/references/index.ts';
import { cosmiconfig, dotenv, fromConvict, nconf, nodeConfig } from '../../src/compat/index.ts';
import { defineConfig, opt } from '../../src/index.ts';
import { inspector } from '../../src/inspect/index.ts';
import { filePage } from '../../src/inspect/page/page.ts';
import { watch } from '../../src/live/index.ts';
import { outcomeOf } from '../../src/load/snapshot.ts';
import { tryLoad } from '../../src/tool/shared/try-load.ts';
import { useVault } from '../sources/references/stores.ts';
import { cleanUp, serve } from '../sources/remote/servers.ts';
import { makeFolder } from '../support/folder.ts';
import { yaml } from '../support/load.ts';
import { isInstalled, runNode, startNode, VARVE } from '../support/process.ts';

const MARK = 'Zq7Marker9';

function expectClean(text) {
  const at = text.toLowerCase().indexOf(MARK.toLowerCase());
  expect(at, text.slice(Math.max(at - 150, 0), at + 50)).to.equal(-1);
}

/** All that a load shows, whether or not it fails. */
async function outputsOf(definition, { disk, ...inputs }) {
  const config = defineConfig({ name: 'shop', ...definition });
  const { snapshot, error } = await tryLoad(config, makeFolder(disk).inputs({ argv: [], ...inputs }));
  const shown = error ? [error, error.problems] : [snapshot, snapshot.values, snapshot.masked, snapshot.warnings];
  return [inspect(shown, { depth: 20 }), snapshot.report(), await filePage(outcomeOf(snapshot))].join('\n');
}

describe('a secret that no option declares', function () {
  this.timeout(120_000);
  const { publicKey, privateKey } = primitives.keypair();
  const stored = (text, lines) => ({ disk: yaml(lines), references: { store: async () => text } });
  const secretSource = (definition) => ({
    sources: [memory({ v: `old${MARK}` }), defineSource({ name: 'store', secret: true, ...definition })],
  });
  const WAYS = [
    (text) => stored(text, 'v: ${store:a}'),
    (text) => stored(text, 'v: x${store:a}\nother: "${store:a}"'),
    (text) => ({ ...stored(text, ''), disk: { ...yaml('v: ${A}'), '.env': 'A=${store:a}' } }),
    (text) => ({ disk: { ...yaml('v: ${file:key}'), key: text }, references: { file: fromFile() } }),
    (text) => secretSource({ read: () => ({ v: text }) }),
    (text) => secretSource({ values: new BehaviorSubject({ v: [text] }) }),
    (text) => ({ disk: { key: text }, env: { SHOP_V_FILE: 'key' } }),
    (text) => ({
      disk: { '.env': `SHOP_V=${primitives.encrypt(publicKey, text)}`, ...yaml('other: ${SHOP_V}') },
      env: { DOTENV_PRIVATE_KEY: privateKey },
      decrypt: true,
    }),
  ];
  const TYPES = [
    undefined,
    opt.string(),
    opt.int(),
    opt.url(),
    opt.enum(['a']),
    opt.json(),
    opt.list(opt.string()),
    opt.list(opt.int()),
    opt.map(opt.string()),
    opt.map(opt.int()),
    opt.object({ a: opt.int() }),
    opt.path({ exists: 'file' }),
    opt.custom(JSON.parse),
    opt.string({ suggest: ['a'], transform: (text) => ({ [text]: text }) }),
    opt.string({ validate: (text) => `not ${text.toUpperCase()}` }),
    opt.schema(z.string().refine(() => false, { error: ({ input }) => `not ${input}` })),
  ];
  const TEXTS = [
    MARK,
    `${MARK}==`,
    `a,${MARK}`,
    `a=${MARK}`,
    `{"${MARK}": "x"}`,
    `["${MARK}"`,
    `\${${MARK}}`,
    `a\n${MARK}`,
  ];

  async function expectCleanBy(ways, numRuns) {
    const choices = [TYPES, ways, TEXTS].map((list) => fc.nat(list.length - 1));
    const property = fc.asyncProperty(...choices, async (type, way, text) => {
      const definition = TYPES[type] && { options: { v: TYPES[type], other: opt.string() } };
      expectClean(await outputsOf(definition, await ways[way](TEXTS[text])));
    });
    await fc.assert(property, { seed: 5, numRuns });
  }

  /** `way` must bring the secret in, or there would be nothing to hide. */
  async function expectReadAndClean(way, ...failingWays) {
    const { disk, ...inputs } = await way(MARK);
    const { snapshot } = await tryLoad(
      defineConfig({ name: 'shop' }),
      makeFolder(disk).inputs({ argv: [], ...inputs }),
    );
    expect(snapshot.values.v).to.equal(MARK);
    await expectCleanBy([way, way, ...failingWays], 40);
  }

  it('reaches no output, from a reference, a secret source, a mounted file or dotenvx', () => expectCleanBy(WAYS, 250));

  it('reaches no output, from SOPS', async function () {
    if (!isInstalled('sops') || !isInstalled('age-keygen')) this.skip();
    const run = (program, words, input?) => execFileSync(program, words, { input, encoding: 'utf8', stdio: 'pipe' });
    const key = run('age-keygen', []);
    const words = ['--encrypt', '--age', run('age-keygen', ['-y'], key).trim()];
    const encrypt = (v) => run('sops', [...words, makeFolder({ 'a.json': JSON.stringify({ v }) }).path('a.json')]);
    const files = new Map(TEXTS.map((text) => [text, encrypt(text)]));
    const inputs = (file) => ({ disk: { 'shop.json': file }, decrypt: true, env: { SOPS_AGE_KEY: key } });
    await expectReadAndClean(
      (text) => inputs(files.get(text)),
      (text) => inputs(files.get(text).replace('"v"', '"other"')),
    );
  });

  describe('in a store', () => {
    const original = process.env;
    before(
      () =>
        (process.env = {
          ...original,
          AWS_EC2_METADATA_DISABLED: 'true',
          AWS_SDK_JS_NODE_VERSION_SUPPORT_WARNING_DISABLED: 'true',
        }),
    );
    after(() => (process.env = original));
    afterEach(cleanUp);
    const reading = (store, key) => ({ disk: yaml(`v: \${store:${key}}`), references: { store } });

    it('reaches no output, from AWS', async () => {
      const { url: endpoint } = await serve(async (request, response) => {
        const SecretString = TEXTS[(await bodyOf(request)).SecretId];
        response.end(JSON.stringify({ SecretString }));
      });
      const credentials = { accessKeyId: 'made-up', secretAccessKey: MARK, sessionToken: MARK };
      const store = fromAws({ endpoint, region: 'eu-west-1', credentials, timeout: 60_000 });
      await expectReadAndClean(
        (text) => reading(store, TEXTS.indexOf(text)),
        (text) => reading(store, `${TEXTS.indexOf(text)}#key`),
      );
    });

    describe('of Vault', () => {
      const vault = useVault();

      it('reaches no output', async () => {
        await vault.put('marked', { ...TEXTS });
        const storeWith = (token) => fromVault({ address: vault.address, token });
        const store = storeWith(vault.token);
        await expectReadAndClean(
          (text) => reading(store, `secret/marked#${TEXTS.indexOf(text)}`),
          () => reading(store, 'secret/marked#key'),
          (text) => reading(storeWith(text), 'secret/marked#0'),
        );
      });
    });
  });

  it('reaches nothing that the inspector serves, as it rotates and is refused', async () => {
    let turn = 0;
    const inputs = makeFolder(yaml('v: ${store:a}')).inputs({
      argv: [],
      references: { store: () => `${MARK}-${++turn}` },
      accept: (next, previous) => turn < 3 || expect.fail(`${previous.values.v} cannot become ${next.values.v}`),
    });
    const live = await watch(defineConfig({ name: 'shop', options: { v: opt.string() } }), inputs);
    const { fetch } = inspector(live);
    const get = async (path) => (await fetch(new Request(`http://127.0.0.1/${path}`))).text();
    await live.reload();
    await live.reload();
    await live.close();
    expect(JSON.parse(await get('json')).history.map(({ event }) => event)).to.eql([
      'snapshot',
      'snapshot',
      'rejected',
    ]);
    for (const path of ['', 'json', 'health', 'metrics']) expectClean(await get(path));
  });
});

describe("a secret in another library's layout or schema", () => {
  const json = (text) => JSON.stringify({ token: text });
  const LAYOUTS = [
    (text) => ({
      ...nodeConfig(),
      disk: { 'config/default.json': json(`old${text}`), 'config/local.json': json(text) },
    }),
    (text) => ({ ...nodeConfig(), disk: { 'config/default.json': `${json(text)} ${text}` } }),
    (text) => ({ ...nodeConfig(), disk: { 'config/default.json': '{}' }, env: { NODE_CONFIG: json(text) } }),
    (text) => ({ ...nodeConfig(), disk: { 'config/default.json': '{}' }, env: { NODE_CONFIG: json(text).slice(1) } }),
    (text) => ({ ...nodeConfig(), disk: { 'config/custom-environment-variables.json': json('T') }, env: { T: text } }),
    (text) => ({
      ...nconf({ files: ['a.json'], parseValues: true }),
      disk: { 'a.json': json(text) },
      env: { token: text },
    }),
    (text) => ({ ...cosmiconfig({ searchStrategy: 'none' }), disk: { '.shoprc': json(text) } }),
    (text) => ({ ...dotenv(), disk: { '.env': `SHOP_TOKEN=${text}` } }),
  ];
  const DEFINITIONS = [
    {},
    { options: { token: opt.string({ secret: true }) } },
    { options: { token: opt.int({ secret: true }) } },
    { options: fromConvict({ token: { default: '', format: String, sensitive: true } }) },
    { options: fromConvict({ token: { default: 'a', format: ['a'], sensitive: true } }) },
    {
      schema: z.object({
        token: z
          .string()
          .refine(() => false, { error: ({ input }) => `not ${input}` })
          .meta({ secret: true }),
      }),
    },
  ];

  it('reaches no output', async () => {
    for (const definition of DEFINITIONS) {
      for (const layout of LAYOUTS) {
        const outputs = await outputsOf(definition, layout(MARK));
        expectClean(outputs);
        // The secret was read. Under convict's rules an option has no variable unless it names one.
        if (definition === DEFINITIONS[1]) expect(outputs, String(layout)).to.match(/\*\*\*|ConfigError|NODE_CONFIG/);
      }
    }
  });
});

describe('the varve command with no schema', () => {
  const data = {
    remote: `https://${MARK}@git.example/a`,
    alerts: `https://hooks.slack.com/services/${MARK}`,
    mysql: `u:${MARK}@tcp(h)/d`,
    pem: `-----BEGIN PRIVATE KEY-----\n${MARK}\n-----END PRIVATE KEY-----`,
    basic_auth: `ann:${MARK}`,
    hash_salt: MARK,
    _auth: MARK,
    bearer: MARK,
    token_ttl: 3600,
  };
  const disk = { 'a.json': JSON.stringify(data), 'b.json': '{}', 'c.json': JSON.stringify({ v: data.mysql }) };

  it('has one rule for explain, diff, watch and init', async () => {
    const folder = makeFolder(disk);
    const { child, printed } = startNode(folder, [VARVE, 'watch', 'a.json']);
    const { input: watched } = await printed(/token_ttl.*\n/).finally(() => child.kill());
    const commands = ['explain a.json', 'diff b.json a.json', 'init a.json --name shop'];
    for (const text of [watched, ...commands.map((words) => runNode(folder, [VARVE, ...words.split(' ')]).stdout)]) {
      expectClean(text);
      expect(text).to.include('3600');
    }
  });

  it('makes a new file private by the same rule', function () {
    if (process.platform === 'win32') this.skip();
    const folder = makeFolder(disk);
    runNode(folder, [VARVE, 'render', 'c.json', '-o', 'out.json']);
    expect(statSync(folder.path('out.json')).mode & 0o777).to.equal(0o600);
  });
});
