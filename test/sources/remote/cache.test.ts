import fs from 'node:fs';
import { join } from 'node:path';
import { expect } from 'chai';
import { etcd, http } from '../../../sources/index.js';
import { makeFolder } from '../../support/folder.js';
import { cleanUp, errorFrom, loadFrom, serve } from './servers.js';

const fixture = (name) => join(import.meta.dirname, 'fixtures', name);

/** A site, and a folder in which its cache has been written. */
async function cached() {
  const folder = makeFolder();
  const site = await serve([200, 'a: 1']);
  const source = (path = '/c?key=FAKE') => http(site.url + path, { cache: 'var/shop.cache' });
  const inputs = { cwd: folder.dir };
  expect((await loadFrom(source(), inputs)).warnings).to.eql([]);
  return { site, source, inputs, file: folder.path('var/shop.cache') };
}

/** Runs `work` with `object[name]` replaced. */
async function replacing(object, name, standIn, work) {
  const real = object[name];
  object[name] = standIn;
  return work().finally(() => (object[name] = real));
}

describe('the cache of a remote source', () => {
  afterEach(cleanUp);

  it('is private, carries a version, and holds nothing of the URL', async () => {
    const { file } = await cached();
    const text = fs.readFileSync(file, 'utf8');
    expect([fs.statSync(file).mode & 0o777, JSON.parse(text).version]).to.eql([0o600, 1]);
    expect(text).to.not.include('FAKE');
  });

  it('starts an instance during an outage, with a warning of its age, even under strict', async () => {
    const { site, source, inputs } = await cached();
    site.stop();
    const later = Date.now() + 3.5 * 3600_000;
    const snapshot = await replacing(
      Date,
      'now',
      () => later,
      () => loadFrom(source(), { ...inputs, strict: true }),
    );
    expect([snapshot.values.a, snapshot.explain('a').origin.line]).to.eql([1, 1]);
    expect(snapshot.warnings.map(({ code }) => code)).to.eql(['stale-cache']);
    expect(snapshot.warnings[0].message).to.include('var/shop.cache 3 h ago (the connection was refused)');
  });

  it('is not used when the remote answers with a refusal or a bad document', async () => {
    const { site, source, inputs } = await cached();
    for (const [status, body, exitCode] of [
      [401, '', 23],
      [404, '', 23],
      [200, 'a: [', 20],
      [200, 'a: x', 22],
    ]) {
      site.reply = [status, body];
      expect((await errorFrom(source(), inputs)).exitCode).to.equal(exitCode);
    }
  });

  it('takes only readings that became part of a good snapshot', async () => {
    const { site, source, inputs } = await cached();
    site.reply = [200, 'a: many'];
    await errorFrom(source(), inputs);
    site.reply = [200, 'a: 2'];
    await source().read(inputs);
    site.reply = [503];
    expect((await loadFrom(source(), inputs)).values.a).to.equal(1);
  });

  it('does not grow younger by being used', async () => {
    const { site, source, inputs, file } = await cached();
    const before = fs.readFileSync(file, 'utf8');
    site.stop();
    await loadFrom(source(), inputs);
    expect(fs.readFileSync(file, 'utf8')).to.equal(before);
  });

  for (const [what, spoil, says] of [
    ['cut short', (text) => text.slice(0, 40), 'is damaged'],
    ['empty', () => '', 'is damaged'],
    ['some other JSON', () => 'null', 'is damaged'],
    ['altered', (text) => text.replace(btoa('a: 1'), btoa('a: 7')), 'is damaged'],
    ['of a newer version', (text) => text.replace('"version":1', '"version":2'), 'newer format version 2'],
  ]) {
    it(`is not used when it is ${what}, and is written anew`, async () => {
      const { site, source, inputs, file } = await cached();
      fs.writeFileSync(file, spoil(fs.readFileSync(file, 'utf8')));
      site.reply = [503];
      expect((await errorFrom(source(), inputs)).message)
        .to.include('status 503')
        .and.include(says);
      for (site.reply of [[200, 'a: 2'], [503]]) expect((await loadFrom(source(), inputs)).values.a).to.equal(2);
    });
  }

  it('is not used for another path or query', async () => {
    const { site, source, inputs } = await cached();
    site.stop();
    for (const path of ['/d?key=FAKE', '/c?key=other']) {
      expect((await errorFrom(source(path), inputs)).message).to.include('belongs to another URL or prefix');
    }
  });

  it('warns when it cannot be written, and the load goes on', async () => {
    const { dir } = makeFolder({ file: '', 'folder/x': '' });
    const { url } = await serve([200, 'a: 1']);
    for (const cache of ['file/cache', 'folder']) {
      const { values, warnings } = await loadFrom(http(url, { cache }), { cwd: dir });
      expect([values.a, warnings.map(({ code }) => code)]).to.eql([1, ['cache-failed']]);
    }
  });

  it('tells of a full disk with the next reading', async () => {
    const { site, source, inputs } = await cached();
    const same = source();
    const fail = () => {
      throw Object.assign(new Error(), { code: 'ENOSPC' });
    };
    site.reply = [200, 'a: 2'];
    await replacing(fs, 'fsyncSync', fail, () => loadFrom(same, inputs));
    site.reply = [200, 'a: 3'];
    expect((await loadFrom(same, inputs)).warnings[0].message).to.include('ENOSPC');
    expect((await loadFrom(same, inputs)).warnings).to.eql([]);
  });

  // These files are never written again. They name port 1 of loopback, so the test stands in for the network.
  describe('of format version 1', () => {
    const refuse = () => {
      throw Object.assign(new Error(), { code: 'ECONNREFUSED' });
    };
    const offline = (work) => replacing(process.getBuiltinModule('http'), 'request', refuse, work);
    const cache = fixture('etcd-v1.cache');

    it('is read for a URL', async () => {
      const source = http('http://127.0.0.1:1/shop.yaml', { cache: fixture('http-v1.cache') });
      expect((await offline(() => loadFrom(source))).values).to.deep.include({ a: 1, text: 'grüß' });
    });

    it('is read for a prefix, while one endpoint is the same', async () => {
      const endpoints = ['http://127.0.0.1:1', 'http://127.0.0.1:2'];
      const { values } = await offline(() => loadFrom(etcd({ endpoints, prefix: '/shop', cache })));
      expect(values).to.deep.include({ text: 'grüß', database: { maxConns: 25 } });
    });

    it('is not read for another prefix or cluster', async () => {
      for (const [port, prefix] of [
        [1, '/till'],
        [2, '/shop'],
      ]) {
        const source = etcd({ endpoints: [`http://127.0.0.1:${port}`], prefix, cache });
        expect((await offline(() => errorFrom(source))).message).to.include('belongs to another');
      }
    });
  });
});
