import { expect } from 'chai';
import { makeFolder } from '../support/folder.js';
import { connect } from './mcp-client.js';
import { programOf } from './running.js';

const LONG = 'a'.repeat(130);

const DEFINITION = `commands: {
  print: command({ options: {
    sign: opt.string({ default: 'x' }), count: opt.int(), both: opt.boolean(), fail: opt.boolean(),
    note: opt.string({ nullable: true, default: 'usual' }), key: opt.int({ required: true }),
  } }),
  ${LONG}1: command(), ${LONG}2: command(), 'größe:x': command(),
}`;

const HANDLER = `({ command, values: { sign, count, both, fail, note } }) => {
  const text = count ? sign.repeat(count) : JSON.stringify([command.at(-1), note]);
  process.stdout.write(text);
  if (both) process.stderr.write(text);
  if (fail) throw new Error(text);
}`;

describe('--mcp, with the official client', () => {
  let server;
  const textsOf = async (given) => (await server.call('print', given)).content.map(({ text }) => text);
  before(async () => {
    const inputs = `{ mcp: true, references: { store: async () => '7' } }`;
    const files = { 'main.mjs': programOf(DEFINITION, HANDLER, inputs), 'shop.yaml': 'print: { key: "${store:key}" }' };
    server = await connect(makeFolder(files));
  });
  after(() => server.client.close());

  it('gives megabytes of output whole', async () => {
    expect((await textsOf({ count: 8e6 }))[0].length).to.equal(8e6);
  });

  it('cuts what the client would hang up on, says so, and goes on serving', async () => {
    const [text] = await textsOf({ count: 11e6 });
    const [, shown] = /^x+\n\[The output was cut here, after (\d+) of 11000000 bytes\.\]$/.exec(text);
    expect(text.indexOf('\n')).to.equal(Number(shown)).and.be.above(8e6);
    expect(await textsOf({})).to.eql(['["t","usual"]']);
  });

  it('counts escapes and both streams, and cuts no character in two', async () => {
    for (const sign of ['\u0001', '😀']) {
      const texts = await textsOf({ sign, count: 2e6, both: true });
      expect(texts.map((text) => text.includes('was cut') && text.isWellFormed())).to.eql([true, true]);
    }
  });

  it('cuts a long error too', async () => {
    const { isError, structuredContent } = await server.call('print', { sign: '"', count: 3e6, fail: true });
    expect(isError).to.equal(true);
    expect(structuredContent.problems[0].message).to.include('was cut');
  });

  it("keeps names to the specification's length and characters, and apart", async () => {
    const names = (await server.client.listTools()).tools.map(({ name }) => name);
    expect(names).to.eql(['print', 'a'.repeat(128), `${'a'.repeat(126)}_2`, 'gr__e_x']);
    expect((await server.call(names[2], {})).content[0].text).to.equal('["2",null]');
  });

  it('takes null as the value of a nullable option, and does not require what a reference gives', async () => {
    const [{ inputSchema }] = (await server.client.listTools()).tools;
    expect(inputSchema.properties.note.type).to.eql(['string', 'null']);
    expect(inputSchema).to.not.have.property('required');
    expect(await textsOf({ note: null })).to.eql(['["t",null]']);
  });
});
