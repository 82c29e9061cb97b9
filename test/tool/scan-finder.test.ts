import { expect } from 'chai';
import fc from 'fast-check';
import { finderOf } from '../../src/tool/scan/finder.ts';
import { needlesOf } from '../../src/tool/scan/needles.ts';

/** The lines on which `secret` is found, when `content` comes in chunks of `size` bytes. */
function linesOf(secret, content, size = Infinity) {
  const lines = new Set();
  const search = finderOf(needlesOf(secret))((_, line) => lines.add(line));
  const bytes = Buffer.from(content);
  for (let at = 0; at < bytes.length; at += size) search.write(bytes.subarray(at, at + size));
  search.end();
  return [...lines];
}

const hex = (code, digits) => code.toString(16).padStart(digits, '0');
const json = (text) => JSON.stringify(text).slice(1, -1);
const NAMED = { '&': '&amp;', '<': '&lt;', '>': '&gt;', '"': '&quot;', "'": '&#x27;' };
const html = (text) => text.replace(/[&<>"']/g, (one) => NAMED[one]);
const base64 = (before, text, alphabet: BufferEncoding = 'base64') =>
  Buffer.from(`${before}${text}tail`).toString(alphabet);

const ENCODINGS = {
  plain: (text) => text,
  JSON: json,
  'JSON twice': (text) => json(json(text)),
  'JSON three times': (text) => json(json(json(text))),
  'JSON for a page': (text) => json(text).replace(/[<>&]/g, (one) => `\\u${hex(one.charCodeAt(0), 4)}`),
  "PHP's JSON": (text) => json(text).replaceAll('/', '\\/'),
  'single quotes': (text) => text.replace(/['\\]/g, '\\$&').replaceAll('\n', '\\n'),
  'a template': (text) => text.replace(/[`$\\]/g, '\\$&'),
  '\\u for all': (text) => text.replace(/[^]/g, (one) => `\\u${hex(one.charCodeAt(0), 4).toUpperCase()}`),
  '\\x and \\u{}': (text) =>
    text.replace(/\W/gu, (one) =>
      one < '\u0100' ? `\\x${hex(one.charCodeAt(0), 2)}` : `\\u{${hex(one.codePointAt(0), 1)}}`,
    ),
  HTML: html,
  'HTML twice': (text) => html(html(text)),
  'decimal HTML': (text) => text.replace(/\W/gu, (one) => `&#${one.codePointAt(0)};`),
  'JSON in an attribute': (text) => html(json(text)),
  'HTML in JSON for a page': (text) => json(html(text)).replaceAll('&', '\\u0026'),
  encodeURI,
  encodeURIComponent,
  'a URL in lower case': (text) => encodeURIComponent(text).replace(/%../g, (one) => one.toLowerCase()),
  'a URL twice': (text) => encodeURIComponent(encodeURIComponent(text)),
  'a form': (text) => new URLSearchParams({ s: text }).toString(),
  'JSON in a URL': (text) => encodeURIComponent(json(text)),
  'base64 at 0': (text) => base64('', text),
  'base64 at 1': (text) => base64('a', text),
  'base64 at 2': (text) => base64('ab', text),
  base64url: (text) => base64('a', text, 'base64url'),
  'base64 alone': (text) => Buffer.from(text).toString('base64'),
  'base64 in a URL': (text) => encodeURIComponent(base64('user:', text)),
  'wrapped base64': (text) => base64('', text).replace(/.{7}/g, '$&\r\n'),
  'base64 of JSON': (text) => base64('{"a":"', json(text)),
  'base64 of a source map': (text) => base64('["x=\\"', json(json(text))),
};

const unit = fc.constantFrom(...'aZ7kQ4nux/+=&%\\"\'<>`$ ;#?~é€😀\n\t');
const secrets = fc.string({ unit, minLength: 8, maxLength: 30 }).filter((text) => text === text.trim());

describe("scan's finder", () => {
  for (const [name, encode] of Object.entries(ENCODINGS)) {
    it(`finds a secret as ${name}, wherever the chunks end`, () => {
      fc.assert(
        fc.property(secrets, fc.integer({ min: 1, max: 900 }), fc.nat(9000), (secret, size, before) => {
          const content = `${'.'.repeat(before)}\n\n ${encode(secret)} ${'.'.repeat(9000)}`;
          expect(linesOf(secret, content, size)).to.eql([3]);
        }),
        { seed: 27, numRuns: 40 },
      );
    });
  }

  it('finds a secret at every offset round the border of what it has searched, on the right line', () => {
    const secret = 'k9Zx81/"mm';
    for (let before = 4000; before < 5200; before++) {
      const content = '\n'.repeat(before) + ENCODINGS['\\u for all'](secret) + '.'.repeat(5000);
      expect(linesOf(secret, content, 64)).to.eql([before + 1]);
    }
  });

  it('finds nothing where one letter differs, in any encoding', () => {
    for (const encode of Object.values(ENCODINGS)) expect(linesOf('k9Zx/81"mmQ', encode('k9Zx/82"mmQ'))).to.eql([]);
  });

  it('ends on a run of backslashes, which can be read in very many ways', () => {
    expect(linesOf(`a${'\\'.repeat(40)}b`, `a${'\\'.repeat(2000)}c`)).to.eql([]);
  });
});
