import { stripVTControlCharacters } from 'node:util';
import { expect } from 'chai';
import { defineConfig, opt } from '../../src/index.js';
import { printValues, runIn } from './running.js';

const config = defineConfig({
  name: 'shop',
  options: {
    port: opt.int({ min: 1 }),
    level: opt.enum(['debug', 'info']),
    pin: opt.int({ secret: true }),
    tier: opt.enum(['hunter2', 'swordfish'], { secret: true }),
    url: opt.url({ protocols: ['https'] }),
    old: opt.string({ deprecated: 'use port' }),
  },
});

describe('problems as JSON', () => {
  async function problemOf(argv, inputs) {
    return JSON.parse((await runIn(config, printValues, `${argv} --error-format json`, inputs)).stderr).problems[0];
  }

  it('have what was found and what was expected as fields', async () => {
    expect(await problemOf('--port t"en')).to.include({ found: 't"en', expected: 'an integer of at least 1' });
    expect(await problemOf('', { files: { 'shop.yaml': 'port: [1]' } })).to.include({ found: 'a list' });
  });

  it("have an enum's choices, from any source", async () => {
    const fields = { found: 'loud', choices: ['debug', 'info'] };
    expect(await problemOf('--level loud')).to.deep.include(fields);
    expect(await problemOf('', { env: { SHOP_LEVEL: 'loud' } })).to.deep.include(fields);
  });

  it('have none of these where no value was refused', async () => {
    expect(await problemOf('--prot 1')).to.not.have.any.keys('found', 'expected', 'choices');
  });

  it('show no secret in any field', async () => {
    expect(await problemOf('--pin hunter2')).to.include({ found: '***' });
    expect(await problemOf('--url pg://u:hunter2@h')).to.include({ found: 'pg://u:***@h' });
    expect(JSON.stringify(await problemOf('--tier hunter'))).to.not.match(/hunter|swordfish/);
  });
});

describe('problems at a terminal', () => {
  async function shown(env, isTTY, argv = '--old x --prot') {
    let text = '';
    const stderr = { isTTY, write: (more) => (text += more) };
    await runIn(config, printValues, argv, { env, stderr, files: { 'shop.yaml': 'port: ten\n' } });
    return text;
  }

  it('have colour on the heading, the place, the underline, the hint and a warning, and the same words', async () => {
    const text = await shown({}, true);
    for (const part of ['31mshop: 2 problems', '36mshop.yaml:1:7', '31m^^^', '2mDid you mean', '33mshop: warning'])
      expect(text).to.include(`\x1b[${part}`);
    expect(stripVTControlCharacters(text)).to.equal(await shown({}, false));
  });

  it('heed NO_COLOR and FORCE_COLOR', async () => {
    expect(await shown({ NO_COLOR: '1' }, true)).to.not.include('\x1b');
    expect(await shown({ FORCE_COLOR: '0' }, true)).to.not.include('\x1b');
    expect(await shown({ FORCE_COLOR: '1' }, false)).to.include('\x1b');
  });

  it('have no colour as JSON', async () => {
    expect(await shown({ FORCE_COLOR: '1' }, true, '--error-format json')).to.not.match(/\[3\dm/);
  });
});
