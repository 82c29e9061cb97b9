// Each way in which a secret can come near a public value: in a load, under watch, and in a preflight.
import primitives from '@dotenvx/primitives';
import { expect } from 'chai';
import { z } from 'zod';
import { fromFile } from '../../sources/references/index.ts';
import { memory, secrets } from '../../sources/index.ts';
import { combine, dotenv, nodeConfig } from '../../src/compat/index.ts';
import { ConfigError, defineConfig, load, opt } from '../../src/index.ts';
import { watch } from '../../src/live/index.ts';
import { makeFolder } from '../support/folder.ts';
import { ahead } from '../preflight/fixtures.ts';
import { refuses, valuesOf } from '../support/load.ts';
import { definition, project } from '../tool/varve.ts';

const SECRET = 'k9Zx81mmQ44';
const { publicKey, privateKey } = primitives.keypair();

const OPTIONS = `{
  title: opt.string({ public: true }),
  tags: opt.list(opt.string(), { public: true }),
  data: opt.json({ public: true }),
  pin: opt.int({ secret: true }),
  count: opt.int({ public: true }),
  tenants: opt.map(opt.object({ plan: opt.string({ public: true }), key: opt.string({ secret: true }) })),
  token: opt.string({ secret: true }),
  between: opt.string(),
  mode: opt.string(),
  computed: opt.string({ public: true, default: (values) => values.mode && String(values[values.mode]) }),
}`;
const config = defineConfig({ name: 'shop', options: new Function('opt', `return ${OPTIONS}`)(opt) });

const yaml = (text) => ({ files: { 'shop.yaml': text } });
const TOKEN = { SHOP_TOKEN: SECRET };

/** `isOutside`: a preflight cannot see it, since it needs a source or variable that the repository does not have. */
const FLOWS: Record<string, { files?: object; env?: object; inputs?: object; isOutside?: boolean }> = {
  'a placeholder for a setting': { ...yaml('title: a-${.token}'), env: TOKEN },
  'a placeholder for its variable': { ...yaml('title: a-${SHOP_TOKEN}'), env: TOKEN },
  "a placeholder's default": { ...yaml('title: ${UNSET:-${.token}}'), env: TOKEN },
  'a variable that a secret shares': { ...yaml('token: ${SHARED}\ntitle: ${SHARED}'), env: { SHARED: SECRET } },
  'another setting in between': { ...yaml('between: ${.token}\ntitle: ${.between}'), env: TOKEN },
  'an entry of .env in between': { files: { '.env': 'BETWEEN=${SHOP_TOKEN}\nSHOP_TITLE=${BETWEEN}' }, env: TOKEN },
  'an item of a list': { ...yaml('tags: [a, "${.token}"]'), env: TOKEN },
  'a text that is split into a list': { ...yaml('tags: a,${.token}'), env: TOKEN },
  'a part of JSON': { ...yaml('data: { a: ["${SHOP_TOKEN}"] }'), env: TOKEN },
  'a field beside it': yaml(`tenants: { a: { key: ${SECRET}, plan: "\${.key}" } }`),
  'a number': yaml('pin: 20417733\ncount: ${.pin}'),
  'an anchor': yaml(`token: &a ${SECRET}\ntitle: *a`),
  'an anchor on the public value': yaml(`title: &a ${SECRET}\ntoken: *a`),
  'a mounted folder': {
    files: { 'run/title': SECRET },
    inputs: { sources: ({ defaults }) => [defaults, secrets('run')] },
    isOutside: true,
  },
  'a mounted secret, by NAME_FILE': {
    files: { 'shop.yaml': 'title: ${.token}', 'run/token': SECRET },
    env: { SHOP_TOKEN_FILE: 'run/token' },
  },
  'a reference': { ...yaml('title: ${store:key}'), inputs: { references: { store: () => SECRET } } },
  'a reference to a file': {
    files: { 'shop.yaml': 'tags: ["${file:key.txt}"]', 'key.txt': SECRET },
    inputs: { references: { file: fromFile() } },
  },
  decryption: {
    files: { '.env': `DOTENV_PUBLIC_KEY=${publicKey}\nSHOP_TITLE="${primitives.encrypt(publicKey, SECRET)}"` },
    env: { DOTENV_PRIVATE_KEY: privateKey },
    inputs: { decrypt: true },
  },
  'a computed default': { ...yaml('mode: token'), env: TOKEN },
  'a computed default, with a setting in between': { ...yaml('mode: between\nbetween: ${.token}'), env: TOKEN },
};

function expectRefusal(error) {
  expect(error).to.be.instanceOf(ConfigError);
  expect(error.message).to.match(/public/);
  expect(error.message + JSON.stringify(error.problems)).not.to.match(/k9Zx81|20417733/);
}

describe('a secret that would reach a public value', () => {
  for (const [name, { files = {}, env, inputs, isOutside }] of Object.entries(FLOWS)) {
    it(`fails a load, by ${name}`, async () => {
      const loading = load(config, makeFolder(files).inputs({ env, ...inputs }));
      expectRefusal(
        await loading.then(
          (snapshot) => JSON.stringify(snapshot.public),
          (error) => error,
        ),
      );
    });

    it(`is a rejection under watch, by ${name}`, async () => {
      const folder = makeFolder({ 'run/token': SECRET });
      const live = await watch(config, folder.inputs({ env, ...inputs }));
      try {
        folder.write(files);
        expectRefusal((await live.reload()).error);
        expect(live.current.public).to.eql({});
      } finally {
        await live.close();
      }
    });

    if (isOutside) continue;
    it(`is found by check --all, by ${name}`, () => {
      const more = 'inputs: { decrypt: true, references: { store: () => "", file: () => "" } }';
      const { status, stdout, stderr } = project({
        ...files,
        'shop.mjs': definition(`options: ${OPTIONS}, ${more}`),
      }).varve('check --all --schema shop.mjs');
      expect(status, stdout + stderr).not.to.equal(0);
      expect(stdout + stderr)
        .to.match(/public/)
        .and.not.match(/k9Zx81|20417733/);
    });
  }

  it('is a rejection too where the public value itself has not changed', async () => {
    const folder = makeFolder({ 'shop.yaml': 'title: ${SHARED}' });
    const source = memory({}, { expand: true });
    const sources = ({ defaults, files, env }) => [defaults, files, env, source];
    const live = await watch(config, folder.inputs({ env: { SHARED: SECRET }, sources }));
    source.set({ token: '${SHARED}' });
    const { error } = await live.reload();
    await live.close();
    expectRefusal(error);
  });

  it('fails a load and a preflight where node-config maps one variable to both', async () => {
    const options = { token: opt.string({ secret: true }), title: opt.string({ public: true }) };
    const mapped = defineConfig({ name: 'shop', options, inputs: combine(dotenv(), nodeConfig()) });
    const mapping = (title) => ({ 'config/custom-environment-variables.json': JSON.stringify({ token: 'T', title }) });
    for (const [files, env] of [
      [{}, { T: 'word' }],
      [{ '.env': 'T=word' }, {}],
    ])
      expectRefusal(
        await load(mapped, makeFolder({ ...mapping('T'), ...files }).inputs({ env })).catch((error) => error),
      );
    const apart = makeFolder({ ...mapping('U'), '.env': 'T=word\nU=word' });
    expect((await load(mapped, apart.inputs({ env: {} }))).public).to.eql({ title: 'word' });
    expect(ahead(mapping('T'), { all: true }, mapped).errors.join()).to.include('title is public');
    expect(ahead(mapping('U'), { all: true }, mapped).errors).to.eql([]);
  });

  it("fails a load where the marks are a zod schema's", async () => {
    const schema = z.object({
      api: z.object({ url: z.string(), name: z.string().optional() }).meta({ public: true }),
      token: z.string().meta({ secret: true }),
    });
    const inputs = makeFolder({ 'shop.yaml': 'api: { url: "${SHOP_TOKEN}" }' }).inputs({ env: TOKEN });
    expectRefusal(await load(defineConfig({ name: 'shop', schema }), inputs).catch((error) => error));
  });
});

describe('a secret whose way varve cannot follow', () => {
  const options = {
    token: opt.string({ secret: true }),
    title: opt.string({ public: true }),
    map: opt.map(opt.int(), { public: true }),
  };

  it('is found by its text, also as a key', () => {
    for (const text of ['title: a-k9Zx81mmQ44', 'map: { *a : 1 }']) {
      const error = refuses(
        () => valuesOf(options, { disk: { 'shop.yaml': `token: &a k9Zx81mmQ44\n${text}` } }),
        22,
        'is public',
      );
      expect(error.message).not.to.include('k9Zx81');
    }
  });

  it('is not seen in a plain word', () => {
    expect(valuesOf(options, { disk: { 'shop.yaml': 'token: password\ntitle: /forgot-password' } }).title).to.equal(
      '/forgot-password',
    );
  });
});
