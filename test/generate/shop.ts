import { command, defineConfig, opt, rule } from '../../src/index.js';

/** Every secret of `shop` holds this, and every hidden item holds HIDDEN. */
export const SECRET = 'FAKE123';
export const HIDDEN = /prob(?:e|ing)/i;

export const shop = defineConfig({
  name: 'shop',
  version: '1.2.3',
  description: 'Sells things',
  author: 'Example Ltd',
  bugs: 'https://example.com/bugs',
  license: 'MIT',
  seeAlso: ['shopd(8)', 'https://example.com/shop'],
  options: {
    logLevel: opt.enum({ debug: ['verbose'], info: [] }, { default: 'info', description: 'How much to log' }),
    color: opt.boolean({ default: true }),
    token: opt.string({ secret: true, default: SECRET, implicit: SECRET, presets: { test: SECRET }, env: 'TOKEN' }),
    header: opt.string({ default: `\${TOKEN:-${SECRET}}` }),
    probe: opt.int({ hidden: true, default: 1, description: 'A probe' }),
    region: opt.string({ flag: false, description: 'Where it runs' }),
    database: {
      url: opt.url({ default: `postgres://app:${SECRET}@db/shop`, group: 'Database' }),
      maxConns: opt.int({ default: 10, min: 1, group: 'Database', aliases: ['pool'], renamedFrom: 'db.size' }),
    },
    tags: opt.list(opt.string(), { default: ['a', 'b c'] }),
    limits: opt.map(opt.int(), { default: { 'x.y': 1 } }),
    peers: opt.list(
      opt.object({
        host: opt.hostname({ required: true }),
        pin: opt.string({ secret: true }),
        probeDepth: opt.int({ hidden: true }),
      }),
      { default: [{ host: 'a', pin: SECRET, probeDepth: 2 }] },
    ),
    extra: opt.json({ default: { apiKey: SECRET, urls: [`https://u:${SECRET}@example.com`] } }),
  },
  commands: {
    serve: command({
      description: 'Starts the server',
      aliases: ['s'],
      rules: [rule.together('cert', 'key'), rule.exclusive('cert', 'probe')],
      examples: [{ command: 'shop serve -p 80', description: 'On port 80' }],
      options: {
        port: opt.port({ default: 3000, short: 'p' }),
        timeout: opt.duration({ default: 30_000, min: '1s' }),
        body: opt.size({ default: '1MB' }),
        cert: opt.path(),
        key: opt.path(),
      },
    }),
    user: command({
      description: 'Manages users',
      commands: {
        add: command({
          options: { name: opt.string({ positional: true, required: true }), admin: opt.boolean({ default: false }) },
        }),
      },
    }),
    prober: command({
      hidden: true,
      aliases: ['probing'],
      commands: { deep: command({ options: { probeLevel: opt.int() } }) },
    }),
  },
});

/** Text that means something in each format. */
export const NASTY = [
  '.SH x',
  "'br",
  '<script>alert(1)</script> & "q" | `c` *b* _i_ [l](javascript:x) \\fB \\',
  '',
  '',
  '# h',
  '```',
  '\u001b[31m\ttab \u0001 é 日本 😀 ' + 'word '.repeat(30) + '.end '.repeat(30),
].join('\n');

export const nasty = defineConfig({
  name: 'nasty',
  version: '1 "<x>"',
  description: NASTY,
  header: NASTY,
  footer: NASTY,
  author: NASTY,
  bugs: 'https://example.com/"onclick="x',
  license: NASTY,
  seeAlso: [NASTY],
  examples: [{ command: NASTY, description: NASTY }],
  options: {
    a: opt.string({ description: NASTY, default: NASTY, group: NASTY, valueName: 'a|b`<i>' }),
    b: opt.enum(['|', '`', '\\|', '<i>'], { deprecated: NASTY }),
  },
  commands: { '<go>': command({ description: NASTY, deprecated: NASTY }), empty: command() },
});
