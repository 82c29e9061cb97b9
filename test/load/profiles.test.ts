import { expect } from 'chai';
import { file } from '../../sources/index.ts';
import { opt, parse, parseAll } from '../../src/index.ts';
import { setValue } from '../../src/write/edit/set-value.ts';
import { options as reading } from '../sources/formats/reading.ts';
import { loadShop, refuses, warningsOf, yaml } from '../support/load.ts';

const options = { l: opt.list(opt.string(), { merge: 'append' }), v: opt.string() };
const load = (inputs, definition = {}) => loadShop({ options, ...definition }, inputs);
const naming = (...names) => Object.fromEntries(names.map((name) => [name, `l: ${name}`]));

describe('stacked profiles', () => {
  const disk = naming('shop.yaml', 'shop.prod.yaml', 'shop.eu.yaml', 'shop.local.yaml');

  it('lays each over the one before, beneath .local, however they are given', () => {
    for (const inputs of [
      { argv: '--profile prod,eu' },
      { argv: '--profile test --profile eu,prod,eu' },
      { env: { SHOP_PROFILE: ' prod , eu, ' } },
      { profile: ['prod', 'eu'] },
    ]) {
      const snapshot = load({ disk, ...inputs });
      expect([snapshot.values.l, snapshot.profiles, snapshot.warnings]).to.eql([Object.keys(disk), ['prod', 'eu'], []]);
    }
  });

  it('stacks .env files in the same order', () => {
    const names = ['.env', '.env.prod', '.env.eu', '.env.local', '.env.prod.local', '.env.eu.local'];
    const files = Object.fromEntries(names.map((name) => [name, `SHOP_L=${name}`]));
    expect(load({ disk: files, profile: 'prod,eu' }).values.l).to.eql(names);
  });

  it('names each one that matches nothing', () => {
    expect(warningsOf(load({ disk, argv: '--profile ue,prod,us' }))).to.eql(
      ['ue', 'us'].map((name) => `--profile  the profile "${name}" matches no file`),
    );
  });

  it('refuses a path among them, and an input that is no name', () => {
    refuses(() => load({ profile: 'prod,../x' }), 23, 'no slash');
    expect(() => load({ profile: [1] })).to.throw(TypeError, '`profile` must be');
  });
});

describe('a definition that lists its profiles', () => {
  const listed = { profiles: ['dev', 'prod'] };

  it('stops at any other, and needs no file for one that is listed', () => {
    refuses(() => load({ argv: '--profile dev,prdo' }, listed), 23, '"prdo"', 'Did you mean prod?');
    refuses(() => load({ disk: naming('shop.eu.yaml'), profile: 'eu' }, listed), 23, 'dev, prod');
    expect(load({ profile: 'dev' }, listed).warnings).to.eql([]);
  });

  it('warns of a document for any other', () => {
    expect(warningsOf(load({ disk: yaml('$profile: prdo\nv: a') }, listed)).join()).to.match(/shop.yaml.*"prdo".*prod/);
  });

  it('takes --profile with a stack of its own', () => {
    const sources = ({ argv }) => [file('shop.yaml'), argv];
    expect(load({ disk: yaml('$profile: prod\nv: a'), sources, argv: '--profile prod' }, listed).values.v).to.equal(
      'a',
    );
  });
});

describe('a document for a profile', () => {
  const counts = (condition, profile) =>
    load({ disk: yaml(`v: base\n---\n${condition}\nv: own\n`), profile, strict: !profile }).values.v === 'own';

  for (const [condition, yes, no] of [
    ['$profile: prod', ['prod', 'eu,prod'], [undefined, 'production']],
    ['$profile: [prod, staging]', ['prod', 'staging'], [undefined, 'dev']],
    ['$profile: "!prod"', [undefined, 'dev'], ['prod', 'dev,prod']],
    ['$profile: prod & (eu | us) & !canary', ['prod,eu', 'us,prod'], ['prod', 'eu', 'prod,eu,canary']],
    ['$profile: default', ['default'], [undefined]],
    ['spring: { config: { activate: { on-profile: a | b } } }', ['a', 'b'], [undefined, 'c']],
    ['spring.config.activate.on-profile: a, b', ['a', 'b'], [undefined]],
    ['spring.config: { activate.onProfile: default }', [undefined], ['a']],
    ['Spring.Profiles: a', ['a'], [undefined]],
    ['spring: { profiles: [a, b] }', ['b'], [undefined]],
    ['spring:\n  profiles:', [undefined, 'a'], []],
  ]) {
    it(`heeds ${JSON.stringify(condition)}`, () => {
      for (const profile of yes) expect(counts(condition, profile), profile).to.equal(true);
      for (const profile of no) expect(counts(condition, profile), profile).to.equal(false);
    });
  }

  it('refuses a condition that it cannot read, at its line', () => {
    const own = ['a & b | c', '(a', 'a b', 'a &', '!prod', '', '[]', '{ a: b }', '${P}'].map(
      (text) => `$profile: ${text}`,
    );
    for (const condition of [...own, 'spring.profiles: !prod']) refuses(() => counts(condition), 20, 'shop.yaml:3:1');
  });

  it('matches its profile, and reads its bases only when it counts', () => {
    const disk = {
      ...yaml('v: a\n---\n$profile: prod\n$extends: base.yaml\n---\n$profile: eu\n$extends: gone.yaml'),
      'base.yaml': 'l: b',
    };
    const { values, warnings } = load({ disk, profile: 'prod' });
    expect([values.l, warnings]).to.eql([['b'], []]);
  });

  it("keeps Spring's other keys, in parse too", () => {
    const text = 'spring: { profiles: { active: x } }\n---\nspring: { profiles: docker, name: b }\n';
    expect(parse(text)).to.eql({ spring: { profiles: { active: 'x' } } });
    expect(parse(text, { profile: 'docker' })).to.eql({ spring: { profiles: { active: 'x' }, name: 'b' } });
    expect(parseAll(text)).to.have.length(2);
  });

  it("parts Spring's properties at #---", () => {
    const text = 'a=1\n#---\nspring.config.activate.on-profile=prod\na=2\n';
    expect([undefined, 'prod'].map((profile) => parse(text, { format: 'properties', profile }))).to.eql([
      { a: 1 },
      { a: 2 },
    ]);
  });

  it('warns that a platform is not heeded', () => {
    const snapshot = loadShop({}, { disk: yaml('spring.config.activate.on-cloud-platform: kubernetes') });
    expect(warningsOf(snapshot).join()).to.include('on-cloud-platform is not heeded');
  });

  it('is left alone by an edit', () => {
    const edit = (key) =>
      Buffer.from(
        setValue(Buffer.from('a: 1\n---\n$profile: prod\na: 2\nb: 2\n'), 'yaml', key, '9', reading()),
      ).toString();
    expect(edit('a')).to.equal('a: 9\n---\n$profile: prod\na: 2\nb: 2\n');
    expect(edit('b')).to.equal('a: 1\nb: 9\n---\n$profile: prod\na: 2\nb: 2\n');
  });
});

describe("a profile's file that is there and is not read", () => {
  const own = { options: { ...options, profile: opt.string() } };

  it('is explained where an option has taken the name `profile`', () => {
    const disk = { ...naming('shop.prod.yaml'), '.env.prod': 'SHOP_V=a' };
    for (const inputs of [{ argv: '--profile prod' }, { env: { SHOP_PROFILE: 'prod' } }]) {
      const snapshot = load({ disk, strict: true, ...inputs }, own);
      expect(snapshot.values).to.eql({ profile: 'prod' });
      expect(warningsOf(snapshot).join('\n')).to.match(/^shop.prod.yaml.*own option.*\n.env.prod.*own option.*$/);
    }
    const short = { options: { ...options, profile: opt.string({ short: 'p' }) } };
    const inOneFile = load({ disk: yaml('$profile: prod\nv: a'), argv: '-p prod' }, short);
    expect(warningsOf(inOneFile).join()).to.match(/^shop.yaml.*document.*own option/);
    expect(load({ disk, argv: '--profile dev' }, own).warnings).to.eql([]);
    expect(load({ disk, argv: '--profile prod', profile: 'prod' }, own).warnings).to.eql([]);
  });

  it('is explained beside a named file, or where the search would find it', () => {
    for (const name of ['conf/app.prod.toml', 'shop.prod.yaml']) {
      const inputs = { disk: { 'conf/app.yaml': 'v: a', [name]: '' }, argv: '--config conf/app.yaml --profile prod' };
      expect(warningsOf(load(inputs)).join('\n')).to.match(new RegExp(`^${name}.*not read.*--config[^\n]*$`));
      refuses(() => load({ ...inputs, strict: true }), 23, name);
      const matched = load({ ...inputs, disk: { ...inputs.disk, '.env.prod': '' }, strict: true });
      expect(matched.warnings.map(({ code }) => code)).to.eql(['skipped-file']);
    }
  });

  it('is quiet once that file is named too', () => {
    const disk = naming('a.yaml', 'a.prod.yaml');
    expect(load({ disk, files: Object.keys(disk), profile: 'prod' }).warnings).to.eql([]);
  });
});
