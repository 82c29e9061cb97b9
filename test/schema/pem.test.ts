import { expect } from 'chai';
import { createPrivateKey, generateKeyPairSync } from 'node:crypto';
import { rootCertificates } from 'node:tls';
import { generate } from '../../src/generate/index.ts';
import { defineConfig, opt } from '../../src/index.ts';
import { loadShop, refuses } from '../support/load.ts';

const { privateKey } = generateKeyPairSync('ec', { namedCurve: 'P-384' });
const KEY = privateKey.export({ type: 'pkcs8', format: 'pem' });
const LOCKED = privateKey.export({ type: 'sec1', format: 'pem', cipher: 'aes-128-cbc', passphrase: 'open' });
const [FIRST, SECOND] = rootCertificates.map((pem) => `${pem.replace(/\n/g, '').replace(/(?<=E-----)([^-]+)/, (body) => `\n${body.match(/.{1,64}/g).join('\n')}\n`)}\n`); // prettier-ignore
const base64 = (text) => Buffer.from(text).toString('base64');
const load = (text) => loadShop({ options: { key: opt.pem() } }, { env: { SHOP_KEY: text } });

const WAYS = {
  'as it is': (pem) => pem,
  'with no last line end': (pem) => pem.trim(),
  'with CRLF': (pem) => pem.replaceAll('\n', '\r\n'),
  'with \\n': (pem) => pem.replaceAll('\n', '\\n'),
  'with \\r\\n': (pem) => pem.replaceAll('\n', '\\r\\n'),
  'escaped twice': (pem) => pem.replaceAll('\n', '\\\\n'),
  'with spaces': (pem) => pem.replaceAll('\n', ' '),
  indented: (pem) => pem.replace(/^/gm, '    '),
  'as JSON text, quotes included': (pem) => JSON.stringify(pem).replaceAll('/', '\\/'),
  'in base64': base64,
  'in base64 of 76 columns': (pem) => base64(pem).replace(/.{76}/g, '$&\n'),
  'in URL-safe base64': (pem) => Buffer.from(pem).toString('base64url'),
  'in base64 of its escaped form': (pem) => base64(pem.replaceAll('\n', '\\n')),
};

describe('opt.pem', () => {
  for (const [way, damage] of Object.entries(WAYS)) {
    it(`gives the usual form of a key or chain that came ${way}`, () => {
      for (const pem of [KEY, LOCKED, FIRST + SECOND]) expect(load(damage(pem)).values.key).to.equal(pem);
    });
  }

  it('takes a key with no line ends at all, and gives one that Node reads', () => {
    expect(createPrivateKey(load(KEY.replaceAll('\n', '')).values.key).equals(privateKey)).to.equal(true);
  });

  it('drops the text between blocks', () => {
    expect(load(`# Issuer: a\n${FIRST}\nName\n-----\n${SECOND}`).values.key).to.equal(FIRST + SECOND);
  });

  it("takes all of Node's root certificates", () => {
    expect(load(rootCertificates.join('\n')).values.key.match(/BEGIN/g)).to.have.length(rootCertificates.length);
  });

  it('refuses a key that is cut anywhere or has lost a line, and shows none of it', () => {
    const cuts = [30, 100, KEY.length - 4].flatMap((at) => [KEY.slice(0, at), base64(KEY).slice(0, at + 1)]);
    const others = [
      KEY.slice(40),
      KEY.split('\n').toSpliced(2, 1).join('\n'),
      KEY + FIRST.slice(0, 8),
      KEY + FIRST.slice(0, 90),
    ];
    for (const text of [...cuts, ...others]) {
      const { message } = refuses(() => load(text), 25, 'PEM form', 'missing or damaged');
      expect(message).not.to.include(text.slice(0, 25)).and.not.to.include(KEY.slice(40, 60));
    }
  });

  it('says how to name a file', () => void refuses(() => load('/run/secrets/key.pem'), 25, '_FILE'));

  it('masks a private key in any form, and no certificate', () => {
    for (const text of [KEY, base64(KEY), FIRST + KEY]) {
      const snapshot = load(text);
      expect(snapshot.masked.key).to.equal('***');
      expect(snapshot.report() + snapshot.redact(text)).not.to.include(text.slice(-90, -60));
    }
    expect(load(FIRST).masked.key).to.equal(FIRST);
    const config = defineConfig({ name: 'shop', options: { key: opt.pem({ default: base64(KEY) }) } });
    expect(generate(config, 'help')).to.include('[default: ***]');
  });
});
