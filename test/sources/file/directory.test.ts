import { expect } from 'chai';
import { symlinkSync } from 'node:fs';
import { directory, file } from '../../../sources/index.ts';
import { defineConfig, loadSync, opt } from '../../../src/index.ts';
import { makeFolder } from '../../support/folder.ts';
import { refuses, valuesOf } from '../../support/load.ts';

describe('a folder with a file for each entry', () => {
  const options = { tenants: opt.map(opt.object({ seats: opt.int(), plan: opt.string() })) };
  const load = (disk, more) =>
    valuesOf(options, { disk, sources: [directory('t', { mount: ['tenants'], byName: true, ...more })] }).tenants;

  it('takes each name to the letter, less its extension', () => {
    const names = ['Big Co', 'acme.com', 'acme', 'a_b', 'a-b', '7', '__proto__'];
    const disk = Object.fromEntries(names.map((name, seats) => [`t/${name}.yaml`, `seats: ${seats}`]));
    expect(Object.entries(load(disk)).sort()).to.eql(names.map((name, seats) => [name, { seats }]).sort());
  });

  it('lays a shared base beneath each entry that extends it', () => {
    const disk = {
      'pro.yaml': 'plan: pro\nseats: 1',
      't/a.yaml': '$extends: ../pro.yaml',
      't/b.toml': '"$extends" = "../pro.yaml"\nseats = 2',
    };
    expect(load(disk)).to.eql({ a: { plan: 'pro', seats: 1 }, b: { plan: 'pro', seats: 2 } });
  });

  it("gives a broken file, and two files of one name, their entry's path", () => {
    const { problems } = refuses(
      () => load({ 't/a.b.yaml': 'seats: [', 't/c.json': '{}', 't/c.yaml': '' }),
      20,
      'c.json',
      'c.yaml',
    );
    expect(problems.map(({ path }) => path)).to.eql(['tenants["a.b"]', 'tenants.c']);
  });

  it('only mounts the files without byName, and refuses a bad option', () => {
    expect(load({ 't/x.yaml': 'a: { seats: 1 }' }, { byName: false })).to.eql({ a: { seats: 1 } });
    expect(() => directory('t', { mount: 'tenants' })).to.throw(TypeError, '`mount` must be a list');
    expect(() => directory('t', { byname: true })).to.throw(TypeError, 'Did you mean `byName`?');
  });
});

describe('a base that several files of one load share', () => {
  const options = { l: opt.list(opt.string(), { merge: 'append' }), g: { l: opt.list(opt.string()) } };
  const over = (base, name) => `$extends: ${base}\nl: ${name}`;
  const disk = {
    'base.yaml': 'l: base',
    'shop.yaml': over('base.yaml', 'a'),
    'shop.prod.yaml': over('./base.yaml', 'b'),
  };

  it('counts once, at its lowest place, whichever sources read them', () => {
    const names = ['shop.yaml', 'shop.prod.yaml'];
    for (const inputs of [{ profile: 'prod' }, { files: names }, { sources: names.map((name) => file(name)) }])
      expect(valuesOf(options, { disk, ...inputs }).l).to.eql(['base', 'a', 'b']);
  });

  it('may be a file of the load itself, or lie in the same folder', () => {
    const family = {
      'shop.yaml': 'l: a',
      'shop.d/1.yaml': over('2.yaml', 'c'),
      'shop.d/2.yaml': 'l: b',
      'shop.prod.yaml': over('shop.yaml', 'd'),
    };
    expect(valuesOf(options, { disk: family, profile: 'prod' }).l).to.eql(['a', 'b', 'c', 'd']);
  });

  it('has its faults told once', () => {
    const inputs = { disk: { ...disk, 'base.yaml': 'l: [' }, sources: [file('shop.yaml'), file('shop.prod.yaml')] };
    expect(refuses(() => valuesOf(options, inputs), 20).problems).to.have.length(1);
  });

  it('is known through a link', () => {
    const folder = makeFolder({ ...disk, 'b.yaml': over('link.yaml', 'b') });
    symlinkSync('base.yaml', folder.path('link.yaml'));
    const inputs = folder.inputs({ sources: [file('shop.yaml'), file('b.yaml')] });
    expect(loadSync(defineConfig({ name: 'shop', options }), inputs).values.l).to.eql(['base', 'a', 'b']);
  });

  it('counts again under another mount, or where it is named', () => {
    const sources = [file('shop.yaml'), file('m.yaml', { mount: ['g'] }), file('base.yaml')];
    expect(valuesOf(options, { disk: { ...disk, 'm.yaml': '$extends: base.yaml' }, sources })).to.eql({
      l: ['base', 'a', 'base'],
      g: { l: ['base'] },
    });
  });
});
