import { expect } from 'chai';
import { parse } from 'dotenv';
import fc from 'fast-check';
import { contentOf, faultsOf, forAll, itReads, itRefuses, read } from './reading.js';

const raw = String.raw;
const valueOf = (written) => read(`A=${written}`, 'env').variables[0].value;

describe('reading .env', () => {
  itReads('env', [
    [
      'takes export, spaces, a colon and empty values',
      'export A = x y \n  B: 2\nC=\nD= # c\nexport=1\na.b-c=1',
      { A: 'x y', B: 2, C: '', D: '', export: 1, 'a.b-c': 1 },
    ],
    [
      'starts a comment only after white space',
      'A=ab#cd$zip # c\nB=#fff\nC="a #b"# c\nD=${V:-a #b} # c',
      { A: 'ab#cd$zip', B: '#fff', C: 'a #b', D: '${V:-a #b}' },
    ],
    [
      'takes each quote over several lines',
      'A="x\nB=y"\nC=\'x\r\ny\'\nD=`x\n"y"`',
      { A: 'x\nB=y', C: 'x\ny', D: 'x\n"y"' },
    ],
    [
      'decodes escapes in double quotes only',
      raw`A="a\nb\t\"\\\d"
B='a\nb'
C=a\nb`,
      { A: 'a\nb\t"\\\\d', B: raw`a\nb`, C: raw`a\nb` },
    ],
    [
      'keeps the backslashes of Windows paths',
      raw`A="C:\new\table\"
B="\\srv\new"
C="C:\\new"`,
      { A: 'C:\\new\\table\\', B: raw`\\srv\new`, C: raw`C:\new` },
    ],
    [
      'takes quotes inside a value',
      `A="{"a": "b #c"}"\nB="\${V:-"x #y"}" # c\nC='it'\\''s'\nD="a" b\nE=it's\nF='it's'`,
      { A: '{"a": "b #c"}', B: '${V:-"x #y"}', C: "it's", D: '"a" b', E: "it's", F: "it's" },
    ],
  ]);

  itRefuses('env', [
    ['an unclosed quote above a value that starts with #', 'A="x\nB=1\nC="#fff"\n', /^syntax 1:3 the quote/],
    ['the same in single quotes', "A='x\nB=1\nC='#fff'\n", /^syntax 1:3 the quote/],
    ['an unclosed quote', 'B="FAKE\nA=1\n', /^syntax 1:3 the quote that opens the value of "B" is not closed$/],
    ['an unclosed quote that a later entry would close', "A=1\nB='FAKE\nC='x'\n", /^syntax 2:3 /],
  ]);

  it('types only quoted values, and marks single-quoted ones literal', () => {
    expect(valueOf('1')).to.eql({ kind: 'scalar', text: '1', value: undefined, at: 2, end: 3 });
    expect(valueOf('"${B}"')).to.eql({ kind: 'scalar', text: '${B}', value: '${B}', at: 2, end: 8 });
    expect(valueOf("'${B}'")).to.include({ value: '${B}', literal: true });
  });

  it('keeps an escaped dollar from being expanded', () => {
    expect(valueOf('"\\${B} \\$c"')).to.include({ text: '${B} $c', literal: true });
    expect(valueOf('"\\${B} ${C}"')).to.include({ text: '$${B} ${C}' }).and.not.have.property('literal');
  });

  it('warns of a line that is no entry, by its number alone', () => {
    const text = 'A=1\r\n\r\nB FAKE\r\nA=2';
    expect(faultsOf(text, 'env')).to.eql(['skipped-line 3:1 the line is not NAME=value, and is skipped']);
    expect(contentOf(read(text, 'env'))).to.eql({ A: 2 });
  });

  it('agrees with dotenv', () => {
    const inner = fc.stringMatching(/^[a-c1 #=$\n]{0,6}$/);
    const quoted = fc.tuple(fc.constantFrom('"', "'", '`'), inner).map(([mark, text]) => mark + text + mark);
    const value = fc.oneof(quoted, fc.stringMatching(/^[a-c1=$][a-c1 ="']{0,5}$/));
    const line = fc.tuple(
      fc.constantFrom('', '  ', 'export '),
      fc.stringMatching(/^[A-C_]{1,2}$/),
      fc.constantFrom('=', ' = ', ': '),
      value,
      fc.constantFrom('\n', '\r\n', ' # c\n', '\n\n# c\n'),
    );
    forAll(fc.array(line), (lines) => {
      const text = lines.flat().join('');
      const { variables, faults } = read(text, 'env');
      expect([Object.fromEntries(variables.map(({ name, value }) => [name, value.text])), faults]).to.eql([
        parse(text),
        [],
      ]);
    });
  });

  it('warns of an unquoted \\$, whose backslash sh would drop', () => {
    const text = 'A=1\nPW=pa\\$word\n';
    expect(contentOf(read(text, 'env')).PW).to.equal('pa\\$word');
    expect(faultsOf(text, 'env').join()).to.match(/^unknown-placeholder 2:6 the value of "PW" keeps the backslash/);
    expect(faultsOf(`A='a\\$b'\nB="a\\$b"\nC=C:\\$Recycle.Bin`, 'env')).to.eql([]);
  });
});
