import { expect } from 'chai';
import { makeFolder } from '../support/folder.js';
import { runNode, startNode } from '../support/process.js';
import { connect } from './mcp-client.js';
import { programOf } from './running.js';

const DEFINITION = `version: '1.2.3', options: {
  note: opt.string(),
  apiToken: opt.string({ secret: true, aliases: ['bearer'], renamedFrom: 'old' }),
  probe: opt.boolean({ hidden: true }),
  db: { host: opt.string(), password: opt.string({ secret: true }), file: opt.path({ groupFile: true }) },
  peers: opt.list(opt.object({ name: opt.string(), key: opt.string({ secret: true }) })),
  keys: opt.map(opt.string({ secret: true })),
  id: opt.bigint(),
}, commands: {
  show: command({ description: 'Shows values', options: { port: opt.port({ default: 3000 }) } }),
  user: command({ commands: { add: command({ options: { name: opt.string({ positional: true, required: true, prompt: true }) } }) } }),
  user_add: command(), meet: command(), fail: command(), differ: command(), late: command(), inner: command({ hidden: true }),
}`;

const HANDLERS = `(() => {
  const waiting = [];
  const show = ({ values }) => console.log(JSON.stringify(values, (_, item) => typeof item === 'bigint' ? String(item) : item));
  return {
    '': { before: () => ({ greeting: 'hello' }) },
    show, 'user add': show, inner: show,
    user_add: async (_, { greeting, stdin }) => { for await (const text of stdin) console.log(text); console.log(greeting); },
    async meet({ values: { note } }, { stdout, stderr }) {
      console.log(note, 1);
      await new Promise((go) => waiting.push(go) === 2 && waiting.forEach((other) => other()));
      await new Promise((go) => process.stdout.write(Buffer.from(note + ' 2\\n'), go));
      await new Promise((go) => setTimeout(() => go(stdout.write(note + ' 3\\n'))));
      console.error(note, 4);
      stderr.write(note + ' 5\\n');
    },
    fail({ values }) { console.log('so far'); throw new Error('refused ' + values.apiToken); },
    differ: (_, { setExitCode }) => setExitCode(3),
    late: () => void setTimeout(() => console.log('too late'), 20),
  };
})()`;

const files = { 'main.mjs': programOf(DEFINITION, HANDLERS, '{ mcp: true, builtins: true }') };

const textsOf = ({ content }) => content.map(({ text }) => text);

describe('--mcp', () => {
  let server;
  before(async () => {
    const folder = makeFolder({
      ...files,
      'shop.yaml': 'db: { host: far, password: swordfish }\nshow: { port: 81 }\n',
    });
    server = await connect(folder, [], { SHOP_API_TOKEN: 'hunter2hunter2' });
  });
  after(() => server.client.close());

  it('lists each runnable command that is not hidden, with the arguments that a call may set', async () => {
    const { tools } = await server.client.listTools();
    expect(server.client.getServerVersion()).to.include({ name: 'shop', version: '1.2.3' });
    expect(tools.map(({ name }) => name)).to.eql(['show', 'user_add', 'user_add_2', 'meet', 'fail', 'differ', 'late']);
    const [{ description, inputSchema }] = tools;
    expect(description).to.equal('Shows values');
    expect(inputSchema.properties).to.have.keys('note', 'db', 'peers', 'id', 'port');
    expect(inputSchema.properties.db.properties).to.have.keys('host');
    expect(inputSchema.properties.peers.items.properties).to.have.keys('name');
  });

  it('puts the arguments over the usual sources, for one call', async () => {
    const values = await server.valuesOf('show', { db: { host: 'near' }, peers: [{ name: 'a' }] });
    expect(values).to.deep.include({ port: 81, db: { host: 'near', password: 'swordfish' }, peers: [{ name: 'a' }] });
    expect((await server.valuesOf('show')).db.host).to.equal('far');
  });

  it('takes arguments as data, never as placeholders or flags', async () => {
    const given = { note: '${SHOP_API_TOKEN} ${db.password}', name: '--probe' };
    expect(await server.valuesOf('user_add', given))
      .to.include(given)
      .and.not.have.property('probe');
  });

  it('takes null for an argument that is left out', async () => {
    expect(await server.valuesOf('show', { db: null, port: null })).to.deep.include({
      port: 81,
      db: { host: 'far', password: 'swordfish' },
    });
  });

  const CLOSED = [
    { apiToken: 'FAKE' }, { 'api-token': 'FAKE' }, { API_TOKEN: 'FAKE' }, { bearer: 'FAKE' }, { old: 'FAKE' }, { probe: true },
    { db: { password: 'FAKE' } }, { DB: { password: 'FAKE' } }, { 'db.password': 'FAKE' }, { dbPassword: 'FAKE' }, { db: { file: 'FAKE' } },
    { show: { apiToken: 'FAKE' } }, { keys: { a: 'FAKE' } }, { 'peers.0.key': 'FAKE' },
    { peers: [{ key: 'FAKE' }] }, { peers: [{ KEY: 'FAKE' }] }, { peers: { 0: { key: 'FAKE' } } }, { peers: ['key=FAKE'] }, { peers: '[{"key":"FAKE"}]' },
  ]; // prettier-ignore
  for (const given of CLOSED) {
    it(`refuses ${JSON.stringify(given)}`, async () => {
      const result = await server.call('show', given);
      expect(result.isError).to.equal(true);
      expect(result.structuredContent).to.include({ category: 'input' });
      expect(JSON.stringify(result)).not.to.include('FAKE');
    });
  }

  it('gives a structured error for a bad, missing or unknown argument, and never prompts', async () => {
    const errorOf = async (name, given) => (await server.call(name, given)).structuredContent;
    expect(await errorOf('show', { port: 'x' })).to.include({ exitCode: 11, retryable: true });
    expect(await errorOf('user_add', {})).to.include({ exitCode: 10 });
    expect((await errorOf('show', { prot: 1 })).problems[0]).to.include({
      code: 'unknown-flag',
      hint: 'Did you mean port?',
    });
  });

  it('refuses a number that JSON has rounded', async () => {
    expect((await server.call('show', { id: 2 ** 60 })).isError).to.equal(true);
    expect((await server.valuesOf('show', { id: '9007199254740993' })).id).to.equal('9007199254740993');
  });

  it('gives a failure with what was printed before it, and no secret', async () => {
    const result = await server.call('fail');
    const problems = [{ code: 'handler-failed', message: 'refused ***' }];
    expect(result.structuredContent).to.eql({ exitCode: 1, category: 'runtime', retryable: false, problems });
    expect(textsOf(result)).to.eql([JSON.stringify(result.structuredContent), 'so far\n']);
    expect(await server.call('differ')).to.nested.include({ isError: true, 'structuredContent.exitCode': 3 });
  });

  it('gives each of two calls that overlap its own output', async () => {
    const results = await Promise.all(['a', 'b'].map((note) => server.call('meet', { note })));
    expect(results.map(textsOf)).to.eql([
      ['a 1\na 2\na 3\n', 'a 4\na 5\n'],
      ['b 1\nb 2\nb 3\n', 'b 4\nb 5\n'],
    ]);
  });

  it('runs hooks, and gives a handler an empty stdin', async () => {
    expect(textsOf(await server.call('user_add_2'))).to.eql(['hello\n']);
  });

  it('sends to stderr what is printed after a call has ended', async () => {
    const logged = new Promise((done) => server.transport.stderr.once('data', done));
    expect(textsOf(await server.call('late'))).to.eql(['']);
    expect(String(await logged)).to.equal('too late\n');
  });

  it('keeps --config, reads it anew for each call, and serves only the group that is named', async () => {
    const folder = makeFolder({ ...files, 'other.yaml': 'note: one\n' });
    const { client, call, valuesOf } = await connect(folder, ['user', '--config', 'other.yaml'], {
      SHOP_CONFIG: 'gone.yaml',
    });
    try {
      expect((await client.listTools()).tools.map(({ name }) => name)).to.eql(['user_add']);
      expect((await valuesOf('user_add', { name: 'x' })).note).to.equal('one');
      folder.write({ 'other.yaml': '[' });
      expect((await call('user_add', { name: 'x' })).structuredContent).to.include({
        exitCode: 20,
        category: 'config',
      });
    } finally {
      await client.close();
    }
  });

  it('names the one tool of a program after it, and with no schema knows a secret by its name', async () => {
    const folder = makeFolder({
      'main.mjs': programOf('', '({ values }) => console.log(JSON.stringify(values))', '{ mcp: true }'),
    });
    const { client, call, valuesOf } = await connect(folder, [], {}, { versionNegotiation: { mode: 'auto' } });
    try {
      expect(await valuesOf('shop', { a: { b: 1 } })).to.eql({ a: { b: 1 } });
      expect((await call('shop', { a: { pass_word: 'x' } })).isError).to.equal(true);
    } finally {
      await client.close();
    }
  });

  it('requires only the arguments that the server has no value for', async () => {
    const needed = 'opt.string({ required: true })';
    const definition = `options: { a: ${needed}, b: ${needed}, db: { host: ${needed} }, to: { name: ${needed} } }`;
    const folder = makeFolder({ 'main.mjs': programOf(definition, '() => {}', '{ mcp: true }') });
    const { client } = await connect(folder, [], { SHOP_A: 'x', SHOP_DB_HOST: 'far' });
    try {
      expect((await client.listTools()).tools[0].inputSchema.required).to.eql(['b', 'to']);
    } finally {
      await client.close();
    }
  });

  it('ends with 0 when the client hangs up', async () => {
    const program = startNode(makeFolder(files), ['main.mjs', '--mcp']);
    program.child.stdin.end();
    expect([(await program.ended).status, program.output()]).to.eql([0, '']);
  });

  it('answers the calls that are running when its input ends', () => {
    const handler = `async () => { await new Promise((go) => setTimeout(go, 50)); console.log('done'); }`;
    const folder = makeFolder({ 'main.mjs': programOf('options: {}', handler, '{ mcp: true }') });
    const opening = { protocolVersion: '2025-06-18', capabilities: {}, clientInfo: { name: 'test', version: '1' } };
    const input = [
      { id: 1, method: 'initialize', params: opening },
      { id: 2, method: 'tools/call', params: { name: 'shop' } },
    ].map((message) => `${JSON.stringify({ jsonrpc: '2.0', ...message })}\n`);
    const { status, stdout } = runNode(folder, ['main.mjs', '--mcp'], { input: input.join('') });
    expect([status, textsOf(JSON.parse(stdout.split('\n')[1]).result)]).to.eql([0, ['done\n']]);
  });

  it('refuses a flag that would not reach the calls, and is unknown unless asked for', () => {
    const { status, stderr } = runNode(makeFolder(files), ['main.mjs', '--mcp', '--note', 'x']);
    expect(status).to.equal(11);
    expect(stderr).to.include('--note  cannot be given with --mcp');
    expect(
      runNode(makeFolder({ 'main.mjs': programOf('options: {}', '() => {}') }), ['main.mjs', '--mcp']).status,
    ).to.equal(12);
  });
});

describe('a handler under --mcp that pipes', () => {
  const handlers = `async ({ command }, { stdout }) => {
    const { Readable } = await import('node:stream');
    const { finished, pipeline } = await import('node:stream/promises');
    const target = command === 'global' ? process.stdout : stdout;
    const slow = Readable.from((async function* () { yield await new Promise((go) => setTimeout(go, 20, 'b')); })());
    const quick = Readable.from(['a']);
    await Promise.all([quick, slow].map((source) => (source.pipe(target), finished(source))));
    for (const text of ['c', 'd']) await pipeline(Readable.from([text]), target);
  }`;

  it('loses no output, and leaves the wire open', async () => {
    const program = programOf('commands: { global: command(), own: command() }', handlers, '{ mcp: true }');
    const { client, call } = await connect(makeFolder({ 'main.mjs': program }));
    try {
      for (const name of ['global', 'own', 'global']) expect(textsOf(await call(name, {}))).to.eql(['abcd']);
    } finally {
      await client.close();
    }
  });
});
