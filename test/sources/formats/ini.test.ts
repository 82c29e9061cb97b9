import { expect } from 'chai';
import fc from 'fast-check';
import { parse, stringify } from 'ini';
import { contentOf, dataOf, faultsOf, forAll, itReads, itRefuses, mapOf, nodeAt, read } from './reading.js';

const raw = String.raw;

describe('reading INI', () => {
  itReads('ini', [
    [
      'joins lines after a blank and a backslash, as git does',
      '\tlg = log \\\n\t  --pretty=oneline \\\n\t  -3\n\tdir = C:\\a\\\n\t  b = 1',
      { lg: 'log --pretty=oneline -3', dir: 'C:\\a\\', b: 1 },
    ],
    [
      'takes = and :, indentation and bare keys',
      '  [s] ; c\n  a = 1\n  b: x=y\n  c:2\n  bare # c\n  d:e = 3\n  u:http://h?a=b',
      { s: { a: 1, b: 'x=y', c: 2, bare: true, 'd:e': 3, u: 'http://h?a=b' } },
    ],
    [
      'starts a comment only after white space',
      'a=ab#cd\nb=h=a;u=b\nc = 1 ; d\ne = ; f\ng=#fff\nh = ${A:-x #y} # z',
      { a: 'ab#cd', b: 'h=a;u=b', c: 1, e: '', g: '#fff', h: '${A:-x #y}' },
    ],
    [
      'keeps quoted text as text',
      `a = "a ;b" ; c\nb = '1.10'\nc = "true"\nd = "say \\"hi\\""\ne = "\${A:-"x"}"`,
      { a: 'a ;b', b: '1.10', c: 'true', d: 'say "hi"', e: '${A:-"x"}' },
    ],
    [
      'keeps quotes that do not enclose the value',
      `a = "x" y ; c\nb = 'tis\nc = !sh -c "a ; b" ; c\nd = 5" ; 6"`,
      { a: '"x" y', b: "'tis", c: '!sh -c "a ; b"', d: '5"' },
    ],
    [
      'keeps the backslashes of Windows paths',
      raw`a = C:\new\table
b = "C:\new\table\"
c = "\\srv\share"
d = "logs\new\"
e = "C:\\new"
f = ".;C:\php\"
g = "x"`,
      {
        a: raw`C:\new\table`,
        b: 'C:\\new\\table\\',
        c: raw`\\srv\share`,
        d: 'logs\\new\\',
        e: raw`C:\new`,
        f: '.;C:\\php\\',
        g: 'x',
      },
    ],
    [
      'makes lists of k[] and repeated keys',
      '[s]\nx[] = 1\ny = p\n[t]\n[s]\ny = q',
      { s: { x: [1], y: ['p', 'q'] }, t: {} },
    ],
    [
      'nests sections',
      '[a.b]\nx = 1\n[a "c.d"]\nx.y = 2\n[e f]',
      { a: { b: { x: 1 }, 'c.d': { 'x.y': 2 } }, 'e f': {} },
    ],
    [
      'keeps a section flat where a value is in the way, before or after it',
      '[a.b]\nx = 1\n[a]\nb = 2\nc = 3\n[a "c"]\nx = 4',
      { a: { b: 2, c: 3 }, 'a.b': { x: 1 }, 'a.c': { x: 4 } },
    ],
    [
      'continues a value on deeper lines',
      'a =\n  x = 1\n  # c\n\n  y ; c\n\nb = p\n  q\n  c = 1\n    [s]',
      { a: 'x = 1\n\ny', b: 'p\nq', c: 1, s: {} },
    ],
    ['continues an empty value with any deeper line', 'a =\n  [s]\n  b = 1', { a: '[s]\nb = 1' }],
    ['takes a quoted value of several lines', 'a = "x\n[y]"\nb = "p \\\n q"', { a: 'x\n[y]', b: 'p  q' }],
  ]);

  itRefuses('ini', [
    ['an unclosed quote above a value that starts like a comment', 'a = "x\nb = 1\nc = ";"\n', /^syntax 1:5 /],
    ['an unclosed header', 'a = 1\n[s\nb = 2', /^syntax 2:1 .*header/],
    ['an unclosed quote', 'a = "FAKE\nb = "2"', /^syntax 1:5 not valid INI: a quote is not closed$/],
    ['a section with the name of a value', 'a = 1\n[a]', /^syntax 2:1 .*"a" is both/],
  ]);

  it('warns of lines that it cannot use', () => {
    const text = '!includedir /etc\npassword FAKE\n= 1\na = 1';
    expect(contentOf(read(text, 'ini'))).to.eql({ a: 1 });
    expect(faultsOf(text, 'ini').map((fault) => fault.slice(0, 16))).to.eql(
      [1, 2, 3].map((line) => `skipped-line ${line}:1`),
    );
  });

  it('points at values, and leaves unquoted ones untyped', () => {
    const text = '[s]\r\n a = 0640 ; c\r\n b =\r\n   x\r\n   y\r\n c = "1"';
    expect(nodeAt(text, 'ini', 's.a')).to.include({ place: '2:6', written: '0640', value: undefined });
    expect(nodeAt(text, 'ini', 's.b')).to.include({ place: '4:4', text: 'x\ny' });
    expect(nodeAt(text, 'ini', 's.c')).to.include({ place: '6:6', written: '"1"', value: '1' });
  });

  it('agrees with the ini package on what that writes', () => {
    const word = fc.stringMatching(/^[a-z][\w./ =:,-]{0,8}$/).filter((text) => !/^(true|false|null)$/.test(text));
    const section = mapOf(
      fc.stringMatching(/^k[\w-]{0,3}$/),
      fc.oneof(word, fc.boolean(), fc.array(word, { minLength: 1 })),
    );
    forAll(section, mapOf(fc.stringMatching(/^s\w{0,3}$/), section), fc.boolean(), (top, sections, whitespace) => {
      const text = stringify({ ...top, ...sections }, { whitespace });
      expect(dataOf(text, 'ini')).to.eql(JSON.parse(JSON.stringify(parse(text))));
    });
  });
});
