import { expect } from 'chai';
import { Writable } from 'node:stream';
import pino from 'pino';
import winston from 'winston';
import { opt } from '../../src/index.ts';
import { loadShop, yaml } from '../support/load.ts';

const MARK = 'Zq7Marker9';
const PASSWORD = `${MARK} "é&\\`;

const options = { port: opt.port({ default: 80 }), db: { user: opt.string(), pw: opt.string({ secret: true }) } };
const shop = (pw = PASSWORD) => loadShop({ options }, { overrides: { db: { user: 'ann', pw } } });
const MASKED = { port: 80, db: { user: 'ann', pw: '***' } };

/** A stream, and the JSON lines that were written to it. */
function sink() {
  const lines = [];
  return [new Writable({ write: (line, _, done) => (lines.push(JSON.parse(line)), done()) }), lines];
}

describe('masked', () => {
  it('is plain data, which stays masked when it is copied', () => {
    const snapshot = shop();
    expect(structuredClone({ ...snapshot.masked })).to.eql(MASKED);
    expect(snapshot.values.db.pw).to.equal(PASSWORD);
    expect(Object.keys(snapshot)).to.include('values').and.not.include('masked');
  });
});

describe('redact', () => {
  it('masks a secret as it is, in JSON, in a URL and in a form', () => {
    const { redact } = shop();
    const forms = [JSON.stringify(PASSWORD), encodeURIComponent(PASSWORD), new URLSearchParams({ p: PASSWORD })];
    expect([`x${PASSWORD}x`, ...forms].map((text) => redact(String(text)))).to.eql(['x***x', '"***"', '***', 'p=***']);
  });

  it('leaves text that only shares a part with a secret', () => {
    const text = 'connection to postgres at db.example failed; administrator notified 81234 times';
    for (const secret of ['postgres://ann:Zq7@db.example/shop', 'admin', '1234', 'connection-secret', 'at', 'e', ''])
      expect(shop(secret).redact(text)).to.equal(text);
    expect(shop('admin').redact('as admin,\\nadmin')).to.equal('as ***,\\n***');
  });

  it('masks the password of a URL by itself, a line of a key, and secrets that overlap', () => {
    expect(shop(`pg://u:${MARK}%21@h`).redact(`bad password ${MARK}!`)).to.equal('bad password ***');
    expect(shop(`one\n${MARK}${MARK}\ntwo`).redact(`at ${MARK}${MARK}`)).to.equal('at ***');
    expect(loadShop({}, { overrides: { keys: ['abc-def-1', 'def-1-ghi'] } }).redact('abc-def-1-ghi.')).to.equal('***.');
  });

  it('masks what lost to a secret, and what has the shape of one', () => {
    const { redact } = loadShop({ options }, { disk: yaml(`db: {pw: old${MARK}}`), env: { SHOP_DB_PW: 'new-one' } });
    expect(redact(`old${MARK} at pg://u:other@h with Bearer x${MARK}`)).to.equal('*** at pg://u:***@h with Bearer ***');
  });

  it('with no schema masks neither the keys of a secret group nor an ordinary value', () => {
    const { redact } = loadShop({}, { disk: yaml(`credentials: {user: ${MARK}}\ntokenTtl: 3600`) });
    expect(redact(`user ${MARK} for 3600 s`)).to.equal('user *** for 3600 s');
  });

  it('keeps a line of JSON whole', () => {
    const line = { url: 'http://h:80', mail: 'a@b', pin: 4321, said: 'see "http://h/?token=x"' };
    const redacted = shop('4321').redact(JSON.stringify(line));
    expect(JSON.parse(redacted)).to.eql({ ...line, pin: '***', said: 'see "http://h/?token=***"' });
  });

  it('refuses what is not text', () => {
    expect(() => shop().redact({})).to.throw(TypeError, 'takes a text');
  });
});

describe('pino', () => {
  it('shows no secret of masked, or of a snapshot under a key', () => {
    const [[stream, lines], snapshot] = [sink(), shop()];
    const log = pino({ base: null, timestamp: false }, stream);
    log.info(snapshot.masked);
    log.child({ snapshot }).info({ again: snapshot });
    expect(lines[0]).to.eql({ level: 30, ...MASKED });
    expect([lines[1].snapshot.values, lines[1].again.values]).to.eql([MASKED, MASKED]);
  });

  it('shows none at all with redact as its hook', () => {
    const [[stream, lines], snapshot] = [sink(), shop()];
    const log = pino({ hooks: { streamWrite: snapshot.redact } }, stream);
    log.info(snapshot);
    log.error(new Error(`${PASSWORD} was refused`));
    expect([lines[0].values, lines[1].msg]).to.eql([MASKED, '*** was refused']);
    expect(JSON.stringify(lines)).not.to.include(MARK);
  });
});

describe('winston', () => {
  const loggerOf = (stream, format) =>
    winston.createLogger({ format, transports: [new winston.transports.Stream({ stream })] });

  it('shows no secret of masked, or of a snapshot under a key', () => {
    const [[stream, lines], snapshot] = [sink(), shop()];
    loggerOf(stream).info('start', snapshot.masked).info('start', { snapshot });
    expect(lines[0]).to.eql({ level: 'info', message: 'start', ...MASKED });
    expect(lines[1].snapshot.values).to.eql(MASKED);
  });

  it('shows none at all with redact as its last format', () => {
    const [[stream, lines], snapshot] = [sink(), shop()];
    const { combine, json, printf } = winston.format;
    const format = combine(
      json(),
      printf((info) => snapshot.redact(info[Symbol.for('message')])),
    );
    loggerOf(stream, format).info(`${PASSWORD} was refused`, snapshot.values);
    expect(lines).to.eql([{ level: 'info', message: '*** was refused', ...MASKED }]);
  });
});
