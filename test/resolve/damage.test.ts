import { expect } from 'chai';
import fc from 'fast-check';
import { generateKeyPairSync } from 'node:crypto';
import { nconf } from '../../src/compat/index.ts';
import { opt } from '../../src/index.ts';
import { loadShop, refuses, valuesOf, warningsOf, yaml } from '../support/load.ts';

describe('a password that is put into a URL', () => {
  const disk = yaml('url: postgres://${U:-app}:${PW}@db:5432/shop?x=${PW:+1}');
  const typed = (env) => loadShop({ options: { url: opt.url() } }, { disk, env });

  it('stays the password of an opt.url, and is masked in both spellings', () => {
    const signs = fc.string({ unit: fc.constantFrom(...'ab1 /?#@:\\%[],&=$\'"\tü'), minLength: 1 });
    const check = (random) => {
      const PW = `9${random}Zq81x`;
      fc.pre(!/%[\da-f]{2}/i.test(PW));
      const snapshot = typed({ PW, U: 'a@b' });
      const url = new URL(snapshot.values.url);
      expect([url.host, url.pathname, url.search]).to.eql(['db:5432', '/shop', '?x=1']);
      expect([url.username, url.password].map(decodeURIComponent)).to.eql(['a@b', PW]);
      expect(snapshot.redact(`${PW} ${url.password} ${snapshot.values.url}`) + snapshot.masked.url).not.to.include(
        'Zq81x',
      );
    };
    fc.assert(fc.property(signs, check), { seed: 1, numRuns: 60 });
  });

  it('stays one through an entry of .env, another setting, or a default', () => {
    const options = { url: opt.url(), text: opt.string() };
    const files = {
      'url: ${DB}': 0,
      'url: pg://a:${NONE:-12#pw}@db/x': 0,
      'url: ${.text}\ntext: pg://a:${PW}@db/x': 1,
    };
    for (const [text, warnings] of Object.entries(files)) {
      const snapshot = loadShop(
        { options },
        { disk: { ...yaml(text), '.env': 'DB=pg://a:${PW}@db/x' }, env: { PW: '12#pw' } },
      );
      expect([snapshot.values.url, snapshot.warnings.length], text).to.eql(['pg://a:12%23pw@db/x', warnings]);
    }
  });

  it('is judged as it was given, before it is encoded', () => {
    const causes = { 'op://v/i/f': 'PW is a reference', '<no value>': 'template', 'k9Zx81\r': 'carriage return' };
    for (const [PW, cause] of Object.entries(causes)) expect(warningsOf(typed({ PW })).join()).to.include(cause);
    expect(warningsOf(typed({ PW: 'k9 ü#81' }))).to.eql([]);
    const inputs = { disk: yaml('url: pg://a:${t:x}@db/x'), references: { t: () => 'k9Zx81\r' } };
    expect(warningsOf(loadShop({ options: { url: opt.url() } }, inputs)).join()).to.include('carriage return');
  });

  it('stays whole in a secret parameter', () => {
    const inputs = { disk: yaml('url: pg://db/x?password=${PW}&ssl=1'), env: { PW: 'k9Zx#8+1&mmQ' } };
    const { values, masked } = loadShop({ options: { url: opt.url() } }, inputs);
    expect([...new URL(values.url).searchParams.values()]).to.eql(['k9Zx#8+1&mmQ', '1']);
    expect(masked.url).to.equal('pg://db/x?password=***&ssl=1');
  });

  it('has a lone % encoded in a secret parameter too', () => {
    const urlFor = (PW) =>
      valuesOf({ url: opt.url() }, { disk: yaml('url: pg://db/x?password=${PW}'), env: { PW } }).url;
    expect(['50%z', 'a%40b'].map(urlFor)).to.eql(['pg://db/x?password=50%25z', 'pg://db/x?password=a%40b']);
  });

  it('is masked, with a warning, where it breaks a text or is split into items', () => {
    for (const [url, text, PW] of [
      [opt.string(), 'https://${PW}@git.test/x', 'k9Zx/81mmQ'],
      [opt.string(), 'pg://db/x?password=${PW}', 'k9Zx&81mmQ'],
      [opt.list(opt.string()), 'pg://a:${PW}@db/x', 'k9Zx,81mmQ'],
    ]) {
      const { masked, warnings, redact } = loadShop({ options: { url } }, { disk: yaml(`url: ${text}`), env: { PW } });
      expect([masked.url, redact(PW), warnings.length], text).to.eql(['***', '***', 1]);
    }
  });

  it('shows no piece of itself that reads as a placeholder', () => {
    const warningOf = (text) =>
      warningsOf(loadShop({ options: { url: opt.url() } }, { disk: yaml(`url: ${text}`) })).join();
    expect(warningOf('pg://a:ab${Xy9}cd@db/x')).to.include('*** is not set').and.not.include('Xy9');
    expect(warningOf('pg://a:${pw}@db${N}/x')).to.include('pw is not set').and.include('N is not set');
  });

  it('gives a warning if another tool or a function has put it in', () => {
    const warnings = (SHOP_URL, settings?) =>
      warningsOf(loadShop({ options: { url: opt.url(settings) } }, { env: { SHOP_URL } }));
    expect(warnings('pg://a:12#topsecret@h/x').join()).to.include('changes its host').and.not.include('topsecret');
    expect(warnings(undefined, { default: () => 'pg://a:12#topsecret@h/x' })).to.have.length(1);
    for (const url of ['http://localhost:3000/@scope/a', 'pg://db:5432/x?user=a@b', 'pg://a:b@h/x@y', 'https://h/a@b'])
      expect(warnings(url), url).to.eql([]);
  });

  it('is left as it is where it was encoded by hand', () => {
    expect(typed({ PW: 'p%40s:s' }).values.url).to.include('app:p%40s:s@');
  });

  it('does not part the items of a list of URLs', () => {
    const { urls } = valuesOf(
      { urls: opt.list(opt.url()) },
      { disk: yaml('urls: a://u:${PW}@x,a://y'), env: { PW: '1,#' } },
    );
    expect(urls).to.eql(['a://u:1%2C%23@x', 'a://y']);
  });

  it('is not looked for in a path, or after a host that was put in', () => {
    for (const url of ['https://h/${P}@1', '${BASE}/${P}@1']) {
      const env = { P: 'a/b', BASE: 'https://h' };
      expect(valuesOf({ url: opt.url() }, { disk: yaml(`url: ${url}`), env }).url).to.equal('https://h/a/b@1');
    }
  });

  it('stays as Compose would give it with no such type, with a warning, and masked', () => {
    const snapshot = loadShop({}, { disk: yaml('url: https://app:${PW}@db/x'), env: { PW: '123/topsecret' } });
    expect(snapshot.values.url).to.equal('https://app:123/topsecret@db/x');
    expect(snapshot.warnings.map(({ code }) => code)).to.eql(['mangled-value']);
    expect(snapshot.report()).not.to.include('topsecret');
  });
});

describe('the warning mangled-value', () => {
  const warnings = (text, settings?) =>
    warningsOf(loadShop({ options: { a: opt.string(settings) } }, { env: { SHOP_A: text } }));
  const CAUSES = {
    quotes: ['"a"', "'a b'", '"{"a":1}"', '"a\\"b"'],
    Kubernetes: ['x:$(DB_PW)@y', '$(dbHost)', '$(db_pw)'],
    template: ['<no value>', 'a%!s(<nil>)', '{{ .Values.x }}', '{{ quote .Values.x }}'],
  };
  const OF_SECRETS = {
    'secret store': ['op://v/i/f', '@Microsoft.KeyVault(VaultName=a)', '{{resolve:ssm:a}}'],
    'carriage return': ['k9Zx81\r', 'k9Zx81\r\n'],
    'line end': ['k9Zx81\n'],
    invisible: ['k9\u200bZx81', '\ufeffk9Zx81', 'k9Zx81\u00a0'],
  };

  it('names each cause', () => {
    for (const [cause, texts] of Object.entries(CAUSES))
      for (const text of texts)
        expect(warnings(text), text)
          .to.have.length(1)
          .and.match(new RegExp(`^SHOP_A .*${cause}`));
  });

  it('names those of a secret only for a secret, and never shows it', () => {
    for (const [cause, texts] of Object.entries(OF_SECRETS)) {
      for (const text of texts) {
        expect(warnings(text, { secret: true }).join())
          .to.include(cause)
          .and.not.include('Zx81');
        expect(warnings(text)).to.eql([]);
      }
    }
  });

  it('is quiet about text that people write on purpose', () => {
    for (const text of ['echo $(date)', '"a" or "b"', "it's", 'Hi {{name}}', '100%!', 'grüße', 'a\r\nb\r\n'])
      expect(warnings(text, { secret: true }), text).to.eql([]);
    expect(loadShop({}, { disk: yaml('a: "{{ .Release.Name }}"\nb: $(POD_NAME)\nc: \'"x"\'') }).warnings).to.eql([]);
    expect(loadShop({ options: { a: opt.json() } }, { env: { SHOP_A: '"text"' } }).warnings).to.eql([]);
  });

  it('names the variable that a placeholder read, and judges a list as a whole', () => {
    const options = { url: opt.string(), list: opt.list(opt.string()) };
    const found = warningsOf(
      loadShop({ options }, { disk: yaml('url: a://${H}/'), env: { H: '"h"', SHOP_LIST: '"a,b"' } }),
    );
    expect(found.map((text) => text.split(' /')[0])).to.eql([
      'shop.yaml:1:6  H has kept its quotes',
      'SHOP_LIST  list has kept its quotes',
    ]);
  });

  it('is the hint of a refusal', () => {
    refuses(
      () => valuesOf({ n: opt.int() }, { env: { SHOP_N: '"12"' } }),
      25,
      'n has kept its quotes. Take the quotes out',
    );
  });

  it("stops a load only under strict: 'all', as a bad value from its source would", () => {
    const options = { a: opt.string(), b: opt.int({ deprecated: 'No.' }) };
    expect(valuesOf(options, { argv: ['--a', '<no value>'], strict: true }).a).to.equal('<no value>');
    refuses(() => valuesOf(options, { argv: ['--a', '<no value>'], strict: 'all' }), 11);
    refuses(() => valuesOf(options, { env: { SHOP_A: '<no value>' }, strict: 'all' }), 25);
    refuses(() => valuesOf(options, { disk: yaml('a: <no value>'), strict: 'all' }), 22);
    refuses(() => valuesOf(options, { disk: yaml('b: 1'), strict: 'all' }), 22, 'deprecated');
  });
});

describe('a piece of a secret that reads as a placeholder', () => {
  for (const [name, definition] of Object.entries({
    declared: { options: { password: opt.string({ secret: true }) } },
    named: {},
  })) {
    it(`is not shown for a secret that is ${name} so`, () => {
      for (const text of ['ab${Xy9}cd', 'ab${XY9}', 'ab${Xy9.q}cd', 'ab${Xy9:0:7}cd']) {
        const snapshot = loadShop(definition, { disk: yaml(`password: ${text}`) });
        expect(snapshot.warnings, text).to.have.length(1);
        expect(snapshot.report({ format: 'json' })).not.to.match(/xy9/i);
      }
    });
  }

  it('is named where it stands as people write a variable', () => {
    for (const text of ['${pw}', 'pg://u:${DB_PW}@h/x'])
      expect(loadShop({}, { disk: yaml(`password: ${text}`) }).warnings[0].message).to.match(
        /variable (pw|DB_PW) is not set/,
      );
  });
});

describe("OmegaConf's placeholders", () => {
  it('are left alone, with a warning', () => {
    const snapshot = loadShop({}, { disk: yaml('a: ${oc.env:X}\nb: ${now:%H}') });
    expect([snapshot.values, snapshot.warnings.length]).to.eql([{ a: '${oc.env:X}', b: '${now:%H}' }, 2]);
  });
});

describe('the hint for a missing option', () => {
  it('names a value that YAML took for a comment', () => {
    const error = refuses(
      () => valuesOf({ pw: opt.string({ required: true }) }, { disk: yaml('pw: #k9Zx81') }),
      10,
      'put it in quotes',
    );
    expect(error.message).to.include('shop.yaml:1').and.not.include('k9Zx81');
  });

  it('offers only the ways that the load reads', () => {
    const options = { url: opt.url({ required: true }) };
    const hintWith = (sources) => refuses(() => valuesOf(options, { sources }), 10).problems[0].hint;
    expect(hintWith(nconf().sources)).to.equal('Set --url.');
    expect(hintWith(({ env }) => [env])).to.equal('Set SHOP_URL.');
    expect(hintWith(({ argv, files }) => [files, argv])).to.equal('Set --url or url in shop.yaml.');
  });
});

describe('a key that was pasted', () => {
  const key = generateKeyPairSync('ed25519').privateKey.export({ type: 'pkcs8', format: 'pem' });

  for (const name of ['a.ini', 'a.properties']) {
    it(`into ${name} is read whole, with one warning that shows none of it`, () => {
      const snapshot = loadShop(
        { options: { k: opt.pem(), n: opt.int() } },
        { disk: { [name]: `k=${key}n=1\n` }, files: [name] },
      );
      expect([snapshot.values, snapshot.warnings.length]).to.eql([{ k: key, n: 1 }, 1]);
      expect(warningsOf(snapshot)[0]).to.include('several lines').and.not.include(key.split('\n')[1]);
    });
  }

  it('needs no warning where INI has it indented, or a variable has it in quotes', () => {
    for (const inputs of [
      { disk: { 'shop.ini': `k=${key.replaceAll('\n', '\n  ')}` } },
      { env: { SHOP_K: JSON.stringify(key) } },
    ])
      expect(valuesOf({ k: opt.pem() }, { ...inputs, strict: 'all' }).k).to.equal(key);
  });

  it('is one item of a list', () => {
    expect(valuesOf({ k: opt.list(opt.pem()) }, { env: { SHOP_K: key } }).k).to.eql([key]);
  });
});

describe('a secret that is mounted', () => {
  const load = (text, SHOP_PW_FILE = 'pw') =>
    loadShop({ options: { pw: opt.string() } }, { disk: { pw: text }, env: { SHOP_PW_FILE } });

  it('is named if it is as the repository has it', () => {
    expect(warningsOf(load('$ANSIBLE_VAULT;1.1;AES256\n6162\n')).join()).to.include('Ansible Vault');
    expect(warningsOf(load('<<<<<<< HEAD\na\n=======\nb\n>>>>>>> x\n')).join()).to.include('merge conflict');
  });

  it('is told if its path has kept its quotes', () => {
    refuses(() => load('x', '"pw"'), 23, 'SHOP_PW_FILE has kept its quotes');
  });
});

describe('quotes in a variable', () => {
  const countFor = (a, SHOP_A) => loadShop({ options: { a } }, { env: { SHOP_A } }).warnings.length;

  it('are named before a carriage return, and between the items of a list alone', () => {
    expect(countFor(opt.string(), '"acme"\r')).to.equal(1);
    expect([opt.list(opt.string()), opt.string()].map((a) => countFor(a, '"$user", "public"'))).to.eql([1, 0]);
  });
});
