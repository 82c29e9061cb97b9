import { expect } from 'chai';
import fc from 'fast-check';
import { inspect } from 'node:util';
import { z } from 'zod';
import { command, ConfigError, opt, rule } from '../../src/index.ts';
import { isContainer } from '../../src/secrets/mask.ts';
import { looksSecret } from '../../src/secrets/names.ts';
import { loadShop, yaml } from '../support/load.ts';

const MARK = 'Zq7Marker9';

/** Every output of a load that is not meant to hold a secret. */
function outputsOf(definition, inputs) {
  try {
    const snapshot = loadShop(definition, inputs);
    const parts = [
      snapshot,
      snapshot.values,
      ...Object.values(snapshot.values).filter(isContainer),
      snapshot.explain(),
    ];
    const each = Object.keys(snapshot.values).map((key) => snapshot.explain([key]));
    return [
      JSON.stringify(snapshot),
      JSON.stringify(snapshot.masked),
      snapshot.report(),
      snapshot.report({ format: 'json' }),
      inspect([parts, each], { depth: 20 }),
    ].join('\n');
  } catch (error) {
    if (!(error instanceof ConfigError)) throw error;
    return [error.message, error.stack, JSON.stringify(error), inspect(error, { depth: 20, showHidden: true })].join(
      '\n',
    );
  }
}

const hides = (definition, inputs) =>
  expect(outputsOf(definition, inputs).toLowerCase()).not.to.include(MARK.toLowerCase());

describe('a secret', () => {
  it('reaches no output, whatever its type and source and whatever else goes wrong', () => {
    const secret = { secret: true };
    const types = [
      opt.string(secret),
      opt.int(secret),
      opt.url(secret),
      opt.enum(['a'], secret),
      opt.json(secret),
      opt.list(opt.int(), secret),
      opt.map(opt.int(), secret),
      opt.list(opt.string(secret)),
      opt.object({ a: opt.int() }, secret),
      opt.path({ ...secret, exists: 'file' }),
      opt.custom(JSON.parse, secret),
      opt.custom((text) => ({ text }), secret),
      opt.string({ ...secret, suggest: ['a'], deprecated: 'old' }),
      opt.string({ ...secret, transform: (text) => [text] }),
      opt.string({
        ...secret,
        validate: (text) => `${text.toUpperCase()} ${encodeURIComponent(text)} ${text.slice(0, 12)}`,
      }),
      opt.schema(
        z.string().refine(() => false, { error: ({ input }) => `not ${input}` }),
        secret,
      ),
    ];
    const sources = [
      (text, tail) => ({ disk: yaml(`token: ${text}\nn: ${tail}`) }),
      (text, tail) => ({ disk: yaml(`{n: ${tail}, token: "${text}"}`) }),
      (text, tail) => ({ disk: yaml(`token: &t "${text}"\nn: *t\nurl: ${tail}`) }),
      (text, tail) => ({ disk: { 'shop.json': `{"token": "${text}", "n": ${tail}}` } }),
      (text, tail) => ({ disk: { 'shop.toml': `token = "${text}"\nn = ${tail}` } }),
      (text, tail) => ({ disk: { 'shop.ini': `token = ${text}\nn = ${tail}` } }),
      (text, tail) => ({ disk: { '.env': `SHOP_TOKEN="${text}"\nSHOP_N=${tail}` } }),
      (text, tail) => ({ disk: yaml(`token: \${T}\nurl: a?t=\${T}\nn: ${tail}`), env: { T: text } }),
      (text, tail) => ({
        disk: { ...yaml(`token: \${A}\nn: \${B}`), '.env': `A=\${T}\nB=x\${T}${tail}` },
        env: { T: text },
      }),
      (text, tail) => ({ disk: yaml(`token: "${text}"\nurl: \${SHOP_TOKEN}\nn: ${tail}`), env: { SHOP_TOKEN: text } }),
      (text, tail) => ({ disk: { s: text, ...yaml(`n: ${tail}`) }, env: { SHOP_TOKEN_FILE: 's' } }),
      (text, tail) => ({ argv: ['--token', text, '--token', text, '--n', tail] }),
      (text, tail) => ({ overrides: { token: text, n: tail } }),
    ];
    const noise = fc.constantFrom('', '', ' ', '"', ',', '=1', '{', '[', ': ', '\\q', '#', '$', 'é');
    const tail = fc.constantFrom('1', '1', 'x', '"x"', '[', '= =', '${GONE:?}', '${SHOP_TOKEN}');
    const property = fc.property(
      fc.constantFrom(...types),
      fc.constantFrom(...sources),
      noise,
      noise,
      tail,
      fc.boolean(),
      (token, source, before, after, more, check) => {
        // Unquoted, these signs would make the marker a key of the file, and so no part of the secret.
        const safe = (text) => (source === sources[0] || source === sources[1] ? text.replace(/[{:"]/, '') : text);
        const definition = {
          options: { token, n: opt.int(), url: opt.string() },
          rules: check ? [rule.exclusive('token', 'url')] : [],
          validate: check ? JSON.stringify : undefined,
        };
        hides(definition, source(safe(before) + MARK + safe(after), more));
      },
    );
    fc.assert(property, { seed: 5, numRuns: 1500 });
  });

  it('stays whole in values', () => {
    const { values } = loadShop(
      { options: { db: { pw: opt.string({ secret: true }) } } },
      { env: { SHOP_DB_PW: MARK } },
    );
    expect(JSON.stringify(values)).to.equal(`{"db":{"pw":"${MARK}"}}`);
    expect(inspect(values)).to.equal("{ db: { pw: '***' } }");
    expect(Object.keys(values.db)).to.eql(['pw']);
  });

  it('taints a value that refers to it, and a part of an object masks just that part', () => {
    const options = {
      db: opt.object({ user: opt.string(), pw: opt.string({ secret: true }) }),
      dsn: opt.string({ default: '${db.user}/${db.pw}' }),
    };
    const snapshot = loadShop({ options }, { disk: yaml(`db: {user: u, pw: ${MARK}}`) });
    expect(JSON.parse(JSON.stringify(snapshot)).values).to.eql({ db: { user: 'u', pw: '***' }, dsn: '***' });
    hides({ options }, { env: { SHOP_DB: `{"pw": "${MARK}"` } });
    hides({ options }, { env: { SHOP_DB: `user=u,pw=${MARK}` }, argv: '--db user=v' });
  });

  it('is the password of any URL, even a broken one', () => {
    const options = {
      a: opt.string(),
      b: opt.url(),
      c: opt.custom((text) => new URL(text)),
      d: opt.int(),
      e: opt.string({ transform: (text) => ({ ...text.split(':') }) }),
    };
    for (const key of Object.keys(options)) {
      for (const url of [
        `pg://u:${MARK}@h/db`,
        `pg://u:a/b#@${MARK}@h`,
        `redis://:${MARK}@h`,
        `pg://h/db?password=${MARK}`,
      ]) {
        if (key !== 'c' || URL.canParse(url)) hides({ options }, { disk: yaml(`${key}: "${url}"`) });
      }
    }
    for (const url of [`pg:/u:${MARK}@h x`, `u:${MARK}@h`, `pg://u:a ${MARK}@h`])
      hides({ options }, { env: { SHOP_B: url } });
    expect(
      loadShop({ options }, { env: { SHOP_A: 'pg://u:x@h/db', SHOP_B: 'http://h:80/@scope/a' } })
        .explain()
        .map(({ value }) => value),
    ).to.eql(['pg://u:***@h/db', 'http://h:80/@scope/a']);
  });

  it('is told from a port and a path, and may hold a space', () => {
    const shown = (url) => loadShop({ options: { a: opt.string() } }, { env: { SHOP_A: url } }).explain('a').value;
    for (const password of ['1234/x', '55?x', 'two words'])
      expect(shown(`pg://u:${password}@h/db`)).to.equal('pg://u:***@h/db');
    for (const plain of ['pg://db:5432/app?user=ann@org', 'git://a.org:9418/x@v1', 'http://h:80 or ask ann@a.org'])
      expect(shown(plain)).to.equal(plain);
  });

  it('with no schema is whatever is named like one', () => {
    for (const text of [
      `db_password: ${MARK}`,
      `apiKey: ${MARK}`,
      `secrets: {a: [${MARK}]}`,
      `env: [DB_PASSWORD=${MARK}]`,
      'a: x${API_TOKEN}',
      `a: \${GH_TOKEN:-${MARK}}\n---\na: 1`,
    ]) {
      hides({}, { disk: yaml(text), env: { API_TOKEN: MARK } });
    }
    expect(['PGPASSWORD', 'client-secret', 'key', 'SSH_KEY', 'dbPass'].filter(looksSecret)).to.have.length(5);
    expect(['monkey', 'keyboard', 'bypass', 'host', 'KEYCLOAK_URL'].filter(looksSecret)).to.eql([]);
  });

  it('stays one while another command runs, and as a default', () => {
    const commands = { serve: command({ options: { token: opt.string({ secret: true }) } }), migrate: command() };
    const inputs = { argv: ['migrate'], env: { T: MARK } };
    for (const text of [
      'serve: { token: "${T}" }\nhost: x-${T}',
      'token: ${T}\nhost: ${T}',
      `token: &a ${MARK}\nhost: *a`,
    ])
      hides({ options: { host: opt.string() }, commands }, { ...inputs, disk: yaml(text) });
    const options = { host: opt.string(), token: opt.string({ secret: true, default: '${T}' }) };
    hides({ options }, { env: { T: MARK }, disk: yaml('host: x-${T}') });
  });

  it('is not told by its keys, its suggestions, or text that is like a placeholder', () => {
    const json = opt.json({ secret: true, validate: (value) => JSON.stringify(value) });
    hides({ options: { a: json } }, { disk: yaml(`a: { ${MARK}: 1 }`) });
    hides({ options: { a: opt.string({ secret: true, suggest: [MARK] }) } }, { disk: yaml('a: other') });
    hides({ options: { a: opt.string({ secret: true }) } }, { disk: yaml(`a: x$<${MARK}>`) });
  });

  it('with no schema is taken from the environment as it stands', () => {
    expect(loadShop({}, { env: { SHOP_PASSWORD: 'a${b}$${c' } }).values).to.eql({ password: 'a${b}$${c' });
  });

  it('is known by a name whose words run together', () => {
    expect(['rootpw', 'requirepass', 'PGPASS', 'appkey', 'ENCKEY'].filter((name) => !looksSecret(name))).to.eql([]);
    expect(['bypass', 'compass', 'hotkey', 'keyboard'].filter(looksSecret)).to.eql([]);
  });
});

describe('a password inside other data', () => {
  it('is masked with no schema, in connection strings, commands, JSON text and name-value pairs', () => {
    const shown = {
      [`Server=db;Password=${MARK} x;Pooling=true`]: 'Server=db;Password=***;Pooling=true',
      [`Server=db;Password="a;${MARK}"`]: 'Server=db;Password=***',
      [`host=db password=${MARK}`]: 'host=db password=***',
      [`run --token=${MARK}`]: 'run --token=***',
      [`https://h/?api_key=${MARK}`]: 'https://h/?api_key=***',
      [`{"secret": "${MARK}"}`]: '{"secret": ***',
      'a=1;b=2': 'a=1;b=2',
    };
    for (const [v, masked] of Object.entries(shown))
      expect(loadShop({}, { overrides: { v } }).explain('v').value).to.equal(masked);
    const pairs = `env: [{value: ${MARK}, name: DB_PASSWORD}, {name: MODE, value: fast}]`;
    expect(loadShop({}, { disk: yaml(pairs) }).explain('env.1.value').value).to.equal('fast');
    for (const text of [pairs, `${pairs}\n---\nenv: []`, `{sshkey: ${MARK}, dbpass: ${MARK}, Authorization: ${MARK}}`])
      hides({}, { disk: yaml(text) });
  });

  it('is masked in a bad value that the next entry ran into', () => {
    const options = { n: opt.int(), pw: opt.string({ secret: true }) };
    hides({ options }, { disk: { '.env': `SHOP_N=1 SHOP_PW=${MARK}` } });
    hides({ options }, { disk: { 'shop.ini': `n =\n  pw = ${MARK}` } });
  });

  it('is masked in a URL, though it starts with digits', () => {
    for (const start of ['7/', '12#', '123456?']) hides({}, { overrides: { v: `pg://u:${start}${MARK}@h` } });
  });

  it('is masked in a URL that names a file, or is a key in a path', () => {
    const url = `https://u:${MARK}@h/a.yaml`;
    hides({}, { argv: ['--config', url] });
    hides({}, { disk: yaml(`$extends: ${url}`) });
    hides({ options: { m: opt.map(opt.int()) } }, { disk: yaml(`m: {"${url}": x}`) });
    expect(loadShop({}, { disk: yaml(`"${url}": 1`) }).report())
      .to.include('u:***@h')
      .and.not.include(MARK);
  });

  it('is not named as an unknown flag when it starts with a dash', () => {
    hides({ options: { pw: opt.string({ secret: true }) } }, { argv: ['--pw', `--${MARK}`] });
  });

  it('is looked for in a text of any length', () => {
    const v = `a://u:${'x'.repeat(12_000_000)}`;
    expect(loadShop({}, { overrides: { v } }).values.v).to.have.length(v.length);
  });
});
