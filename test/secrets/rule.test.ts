import { expect } from 'chai';
import { opt } from '../../src/index.ts';
import { maskData } from '../../src/secrets/mask.ts';
import { errorOf, loadShop, yaml } from '../support/load.ts';

const MARK = 'Zq7Marker9';
const LONG = `${MARK}0123456789abcdefghijklmnop`;
const PEM = `-----BEGIN RSA PRIVATE KEY-----\n${LONG}\n-----END RSA PRIVATE KEY-----\n`;

/** Data with no schema, masked. A load and the rule by itself must agree. */
function masked(data) {
  const loaded = loadShop({}, { disk: { 'shop.json': JSON.stringify(data) }, expand: false }).masked;
  expect(maskData(data, true)).to.eql(loaded);
  return loaded;
}

describe('the rule for what is a secret', () => {
  const SHAPES = {
    [`https://${MARK}@git.example/a.git`]: 'https://***@git.example/a.git',
    [`https://${LONG}:x-oauth-basic@git.example/a`]: 'https://***:***@git.example/a',
    [`https://${MARK}:x-oauth-basic@git.example/b`]: 'https://***:***@git.example/b',
    [`https://h/api/f?code=${LONG}`]: 'https://h/api/f?code=***',
    [`https://${MARK}:@api.example`]: 'https://***:@api.example',
    [`nats://${MARK}@h:4222`]: 'nats://***@h:4222',
    [`https://h/a?v=2&sig=${MARK}&b=1`]: 'https://h/a?v=2&sig=***&b=1',
    [`https://hooks.slack.com/services/T0/B0/${MARK}`]: 'https://hooks.slack.com/***',
    [`https://discord.com/api/webhooks/12/${MARK}`]: 'https://discord.com/api/webhooks/***',
    [`https://api.telegram.org/bot12:${MARK}/getMe`]: 'https://api.telegram.org/bot***',
    [`u:${MARK}@tcp(h:3306)/d`]: 'u:***@tcp(h:3306)/d',
    [`u:a@b/${MARK}@/d`]: 'u:***@/d',
    [PEM]: '***',
    [`certificate\n${PEM.slice(0, 60)}`]: 'certificate\n***',
    [`Bearer ${MARK}`]: 'Bearer ***',
    [`Basic ${btoa(`ann:${MARK}`)}`]: 'Basic ***',
    [`use ghp_${LONG}.`]: 'use ***.',
    ...Object.fromEntries(
      ['sk-', 'sk-or-v1-', 'gsk_', 'glrt-', 'ya29.', 'tskey-auth-', '123456789:AA'].map((start) => [
        start + LONG,
        '***',
      ]),
    ),
    ...Object.fromEntries(
      ['', 'EC ', 'RSA ', 'OPENSSH ', 'ENCRYPTED '].map((kind) => [btoa(PEM.replace('RSA ', kind)), '***']),
    ),
    [`eyJhbGciOiJub25lIn0.${MARK}.${LONG}`]: '***',
    [`ann:$2b$10$${LONG}`]: 'ann:***',
  };

  it('knows a secret by its shape under any name, with a schema and without', () => {
    for (const [v, shown] of Object.entries(SHAPES)) {
      expect(masked({ v })).to.eql({ v: shown });
      expect(loadShop({ options: { v: opt.string() } }, { overrides: { v } }).masked).to.eql({ v: shown });
    }
  });

  it('knows a secret by its name', () => {
    const names = `BASIC_AUTH HASH_SALT _auth bearer Cookie pepper PIN jwt masterauth oracle.dsn SLACK_WEBHOOK_URL authHeader
      DB_PASSWORD_FILE TOKEN_TTL secretName primaryKey PWD SECRET_URL salt_b64 AUTH_STR SESSION_ID ALERT_HOOK_URL
      SSHPASS DB_PSW STRIPEKEY STRIPE_SK AES_IV TOTP_SEED PIN_CODE AZURE_SAS RPC_URL OTEL_EXPORTER_OTLP_HEADERS USE_TOKEN SECRET_HOST`;
    for (const name of names.split(/\s+/)) expect(masked({ [name]: MARK })).to.eql({ [name]: '***' });
    expect(masked({ pin: 1234, salts: [MARK], secrets: { name: 'word', list: [1] } })).to.eql({
      pin: '***',
      salts: ['***'],
      secrets: { name: '***', list: ['***'] },
    });
  });

  it('knows a secret by the name that a text, a list or a pair gives it', () => {
    const data = {
      login: `ann:${MARK}@db:5432`,
      oracle: `jdbc:oracle:thin:ann/${MARK}@db`,
      short: `ann/${MARK}@db:1521/shop`,
      ping: `mysqladmin -uann -p${MARK} ping`,
      check: `curl -u ann:${MARK} h`,
      command: `redis-server --port 1 --requirepass ${MARK}`,
      args: ['--user', 'ann', '--password', MARK, '--token', '--verbose'],
      headers: [`X-Api-Key: ${MARK}`, 'Accept: text/html'],
      env: [{ name: 'BASIC_AUTH', value: MARK }, { name: 'TOKEN_TTL', value: '60' }, 'TOKEN_TTL=60'],
      port: `80HASH_SALT=${MARK}`,
    };
    expect(masked(data)).to.eql({
      login: 'ann:***@db:5432',
      oracle: 'jdbc:oracle:thin:ann/***@db',
      short: 'ann/***@db:1521/shop',
      ping: 'mysqladmin -uann -p*** ping',
      check: 'curl -u ann:*** h',
      command: 'redis-server --port 1 --requirepass ***',
      args: ['--user', 'ann', '--password', '***', '--token', '--verbose'],
      headers: ['X-Api-Key: ***', 'Accept: text/html'],
      env: [{ name: 'BASIC_AUTH', value: '***' }, { name: 'TOKEN_TTL', value: '60' }, 'TOKEN_TTL=60'],
      port: '80HASH_SALT=***',
    });
  });

  it('leaves ordinary values readable', () => {
    const data = {
      TOKEN_TTL: 3600,
      tokenLifetime: '15m',
      ACCESS_TOKEN_EXPIRE_MINUTES: 30,
      token: { expiresIn: '7 days' },
      password_min_length: 8,
      max_tokens: 4096,
      TOKEN_REFRESH_RATE: 5,
      TOKEN_TTL_MAX: 'PT1H30M',
      TOKEN_LIFETIME_S: '86_400',
      ALLOW_EMPTY_PASSWORD: 'yes',
      GOOGLE_APPLICATION_CREDENTIALS: '/etc/gcp/shop.json',
      SECRETS_HOST: 'vault.internal',
      SECRETS_REGION: 'eu-west-1',
      DOTENV_PUBLIC_KEY_PRODUCTION: LONG,
      RPC_URL: 'http://node:8545',
      secretary: 'ann',
      mapsWidth: 600,
      hotkey: 'Ctrl+K',
      action: 'actions/checkout@v4',
      search: 'https://h/a?code=de',
      certificate: btoa('-----BEGIN CERTIFICATE-----'),
      SALT_ROUNDS: 10,
      TOKEN_URL: 'https://login.example/oauth2/token',
      keyFile: '/etc/ssl/private/server1.key',
      secretName: 'shop-tls',
      JWT_SIGNING_KEY_ALGORITHM: 'HS256',
      publicKey: LONG,
      sortKey: 'createdAt',
      tokenizer: 'words',
      author: 'ann',
      AUTH_ADMIN: 'ann@example.org',
      AUTH_URL: 'https://tenant42.example',
      SESSION_TIMEOUT: 1800000,
      auth: { provider: 'github', auth: 'none' },
      cookie: { name: 'sid', maxAge: 60 },
      dsn: 'postgres://shop@db/shop',
      repository: 'ssh://git@git.example/a.git',
      callback: 'https://shop.example/webhooks/orders',
      image: `shop:1@sha256:${LONG}`,
      contact: 'mailto:ann@example.org',
      plan: 'Basic support',
      variable: 'npm_config_registry',
    };
    expect(masked(data)).to.eql(data);
  });

  it('judges a variable by its name and its value', () => {
    const disk = yaml('a: ${TOKEN_TTL}\ntokenTtl: ${T:-60}\nb: ${HASH_SALT}\nc: ${PW_FILE}\nd: ${PWD}/data');
    const env = { TOKEN_TTL: '5', HASH_SALT: MARK, PW_FILE: MARK, PWD: '/srv/shop', SHOP_KEY_SIZE: '2048' };
    expect(loadShop({}, { disk, env }).masked).to.eql({
      a: 5,
      tokenTtl: 60,
      b: '***',
      c: '***',
      d: '/srv/shop/data',
      key_size: 2048,
    });
  });

  it('never unmasks what the definition calls a secret', () => {
    const options = { tokenTtl: opt.int({ secret: true }), all: opt.json({ secret: true }) };
    const { masked } = loadShop({ options }, { disk: yaml('tokenTtl: 60\nall: { ttl: 60 }') });
    expect(masked).to.eql({ tokenTtl: '***', all: '***' });
  });

  it('gets through long texts that are made of the starts of its patterns', () => {
    const starts = [
      'a',
      'a:',
      '://',
      'a://a:',
      'eyJa-',
      'Bearer ',
      '-----BEGIN ',
      '$2b$',
      'A=',
      '--a ',
      ' ',
      '\n',
      '"',
    ];
    for (const start of starts) {
      const text = `${start.repeat(300_000 / start.length)} @`;
      expect(maskData({ [text]: text }, true)[text]).to.be.a('string');
    }
  });
});

describe('an empty secret', () => {
  it('shows that it is empty, also where it lost and in a problem', () => {
    const options = { pw: opt.string({ secret: true }) };
    const empty = loadShop({ options }, { disk: yaml(`pw: ${MARK}`), env: { SHOP_PW: '' } });
    expect(empty.report({ path: 'pw' })).to.match(/^pw +"" +SHOP_PW\n +\*\*\* +shadows/);
    expect(empty.explain('pw').secret).to.equal(true);
    const over = loadShop({ options }, { disk: yaml(`pw: ''`), env: { SHOP_PW: MARK } });
    expect(over.explain('pw').shadowed[0].value).to.equal('');
    const short = { pw: opt.string({ secret: true, min: 8 }) };
    expect(errorOf(() => loadShop({ options: short }, { env: { SHOP_PW: '' } })).message).to.include('not ""');
    expect(masked({ password: '' })).to.eql({ password: '' });
  });
});

describe('a problem', () => {
  const messageOf = (options, inputs) => errorOf(() => loadShop({ options }, inputs)).message;
  const echo = (text) => `not ${text}`;

  it('shows that a line swallowed the next, and not what that held', () => {
    const options = { port: opt.port(), host: opt.string({ validate: echo }), seed: opt.string({ secret: true }) };
    for (const disk of [
      { '.env': `SHOP_PORT=80SHOP_SEED=${MARK}` },
      { '.env': `SHOP_HOST=dbSHOP_SEED=${MARK}` },
      { 'shop.ini': `port = 80seed = ${MARK}` },
    ]) {
      expect(messageOf(options, { disk }))
        .to.match(/seed ?=\*\*\*/i)
        .and.not.include(MARK);
    }
  });

  it('is not needed for a swallowed secret to be masked', () => {
    const options = { host: opt.string(), tags: opt.string(), seed: opt.string({ secret: true }) };
    const { masked } = loadShop({ options }, { disk: { '.env': `SHOP_HOST=DBSHOP_SEED=${MARK}\nSHOP_TAGS=A=1` } });
    expect(masked).to.eql({ host: 'DBSHOP_SEED=***', tags: 'A=1' });
  });

  it('does not quote what a variable named like a secret put in', () => {
    const options = { port: opt.port(), ports: opt.list(opt.port()), host: opt.string({ validate: echo }) };
    for (const text of ['port: ${API_TOKEN}', 'port: ${VIA}', 'ports: 1,${API_TOKEN}', 'host: ${API_TOKEN}']) {
      const inputs = { disk: { ...yaml(text), '.env': 'VIA=${API_TOKEN}' }, env: { API_TOKEN: MARK } };
      expect(messageOf(options, inputs)).to.include('not ***').and.not.include(MARK);
    }
    expect(messageOf(options, { disk: yaml('port: ${TOKEN_TTL}'), env: { TOKEN_TTL: 'x' } })).to.include('not "x"');
  });

  it("does not list a secret enum's choices", () => {
    const options = { a: opt.enum([MARK], { secret: true }), b: opt.list(opt.enum([MARK]), { secret: true }) };
    for (const text of ['a: Zq7Marker8', 'a: [x]', 'b: [x]', 'b: [[x]]', 'b: [null]', 'b: {x: 1}']) {
      const error = errorOf(() => loadShop({ options }, { disk: yaml(text) }));
      expect(error.message + JSON.stringify(error), text).not.to.include(MARK);
    }
    expect(messageOf(options, { argv: '--a x' })).to.include('a must be one of its choices, not ***');
  });
});
