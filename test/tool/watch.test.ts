import { chmodSync, renameSync } from 'node:fs';
import { expect } from 'chai';
import { pause } from '../live/watching.js';
import { project, SHOP, stopStarted } from './varve.js';

describe('varve watch', () => {
  afterEach(stopStarted);

  it('prints the values, then a masked list of each change', async () => {
    const here = project({ 'a.yaml': 'port: 1\nold: x\ntoken: hunter2\n' });
    const { printed, output } = here.start('watch a.yaml');
    await printed(/Revision 1\n {2}port +1 +a\.yaml:1:7\n/);
    here.write({ 'a.yaml': 'port: "1"\nnew: [2]\ntoken: hunter3\n' });
    const [changes] = await printed(/Revision 2\n(?:.*\n){4}/);
    expect(changes).to.equal('Revision 2\n  ~ port   1 → "1"\n  + new    [2]\n  ~ token  *** → ***\n  - old    "x"\n');
    expect(output()).to.not.include('hunter');
  });

  it('prints one masked line of JSON for each event, with long integers whole', async () => {
    const here = project({ 'a.yaml': 'id: 12345678901234567891\ntoken: hunter2\n' });
    const { printed } = here.start('watch a.yaml --json');
    const [first] = await printed(/.*\n/);
    expect(first).to.equal(
      '{"event":"snapshot","revision":1,"values":{"id":12345678901234567891,"token":"***"},"changes":[]}\n',
    );
    here.write({ 'a.yaml': 'id: [\n' });
    const [rejected] = await printed(/\{"event":"rejected".*\n/);
    expect(JSON.parse(rejected).problems[0].code).to.equal('syntax');
  });

  it('keeps a file current, and leaves it alone when a change is bad or cannot be written', async () => {
    const here = project({ 'a.yaml': 'a: 1\n' });
    const { printed } = here.start('watch a.yaml -o out.toml');
    await printed(/Revision 1/);
    for (const [text, says] of [
      ['a: [\n', /a\.yaml:\d[^]*stay/],
      ['a: null\n', /\n {2}a cannot be written as TOML/],
    ]) {
      here.write({ 'a.yaml': text });
      await printed(says);
      expect(here.read('out.toml')).to.equal('a = 1\n');
    }
    here.write({ 'a.yaml': 'a: 2\n' });
    await printed(/Revision 2\n {2}~ a {2}1 → 2/);
    expect(here.read('out.toml')).to.equal('a = 2\n');
  });

  it('writes its file again once it can, and tells of the fault once', async () => {
    const here = project({ 'a.yaml': 'a: 1\n', 'out/keep': '' });
    const { printed, output } = here.start('watch a.yaml -o out/a.toml');
    await printed(/Revision 1/);
    renameSync(here.path('out'), here.path('away'));
    here.write({ 'a.yaml': 'a: 2\n' });
    await printed(/stay/);
    await pause(400);
    renameSync(here.path('away'), here.path('out'));
    await printed(/Revision 2/);
    here.write({ 'a.yaml': 'a: [1\n' });
    await printed(/Revision 2[^]*a\.yaml:\d/);
    expect([here.read('out/a.toml'), output().match(/out\/a\.toml/g).length]).to.deep.equal(['a = 2\n', 1]);
  });

  it('needs no file with --like, which finds its own', async () => {
    const { printed } = project({ 'config/default.json': '{"a": 1}' }).start('watch --like node-config --json');
    expect((await printed(/"values":(.*?\})/))[1]).to.equal('{"a":1}');
  });

  it('joins changes that come apart under --settle', async () => {
    const here = project({ 'a.yaml': 'a: 1\n', 'b.yaml': 'b: 1\n' });
    const { printed } = here.start('watch a.yaml b.yaml --settle 0.6s --json');
    await printed(/"revision":1/);
    here.write({ 'a.yaml': 'a: 2\n' });
    await pause(100);
    here.write({ 'b.yaml': 'b: 2\n' });
    expect((await printed(/"revision":2,"values":(.*?\})/))[1]).to.equal('{"a":2,"b":2}');
  });

  it('makes its own file private when a secret comes later, and keeps the mode of an old one', async () => {
    const here = project({ 'a.yaml': 'a: 1\n', 'old.json': '' });
    chmodSync(here.path('old.json'), 0o640);
    const outputs = ['new.json', 'old.json'];
    const watchers = outputs.map((name) => here.start(`watch a.yaml -o ${name}`));
    async function modesAt(revision) {
      for (const { printed } of watchers) await printed(new RegExp(`Revision ${revision}`));
      return outputs.map(here.modeOf);
    }
    await modesAt(1);
    here.write({ 'a.yaml': 'token: hunter2\n' });
    expect(await modesAt(2)).to.deep.equal([0o600, 0o640]);
    chmodSync(here.path('new.json'), 0o660);
    here.write({ 'a.yaml': 'token: hunter3\n' });
    expect(await modesAt(3)).to.deep.equal([0o660, 0o640]);
  });

  it("follows a profile's file as it appears, and says what needs a restart", async () => {
    const here = project({ 'def.mjs': SHOP, 'a.yaml': 'port: 1\n' });
    const { printed } = here.start('watch a.yaml --profile prod --schema def.mjs -- serve');
    await printed(/Revision 1/);
    here.write({ 'a.prod.yaml': 'port: 2\n' });
    expect((await printed(/restart: (.*)\n/))[1]).to.equal('port');
  });

  for (const signal of ['SIGINT', 'SIGTERM']) {
    it(`ends cleanly on ${signal}`, async () => {
      const { child, printed, ended } = project({ 'a.yaml': 'a: 1\n' }).start('watch a.yaml');
      await printed(/Revision 1/);
      child.kill(signal);
      expect(await ended).to.deep.equal({ status: 0, signal: null });
    });
  }

  it('does not start on bad settings, with nothing to watch, or with an output that it reads', () => {
    const here = project({ 'a.yaml': 'a: ${A:-1}\n', 'bad.yaml': 'a: [\n' });
    here.refused('watch bad.yaml', 20);
    here.refused('watch', 10);
    expect(here.refused('watch a.yaml -o ./a.yaml', 11)).to.include('also read');
    expect(here.read('a.yaml')).to.equal('a: ${A:-1}\n');
  });

  it('refuses an output that the search would find once it is written', () => {
    const here = project({ 'def.mjs': SHOP, 'shop.yaml': 'logLevel: info', 'shop.d/a.yaml': '' });
    for (const output of ['shop.local.yaml', 'shop.d/z.yaml'])
      expect(here.refused(`watch --schema def.mjs -o ${output}`, 11)).to.include('also read');
  });
});
