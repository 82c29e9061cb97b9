import { expect } from 'chai';
import fc from 'fast-check';
import { spawnSync } from 'node:child_process';
import { command, ConfigError, expand, opt, parse } from '../../src/index.ts';
import { loadShop, refuses, valuesOf, warningsOf, yaml } from '../support/load.ts';
import { isInstalled } from '../support/process.ts';

const env = { SET: 'x y', EMPTY: '' };

describe('a placeholder', () => {
  // prettier-ignore
  const FORMS = {
    '${SET}': 'x y', '${NONE:8080}': '8080', '${EMPTY:d}': '', '${NONE:${SET:z}}': 'x y', '${NONE:}': '',
    '${env:SET}': 'x y', '${env:NONE:-d}': 'd', '${env:-d}': 'd', '${NONE-example.com}': 'example.com',
    '$<SET>': 'x y', '$<NONE>': '$<NONE>', '$<NONE:-a}b>': 'a}b', '${NONE:-a>b}': 'a>b', '$<a b>': '$<a b>',
    '$${SET}': '${SET}', '$$<SET:-d>': '$<SET:-d>', '${NONE:-[$${I}]}': '[${I}]', '$${A:-${SET}}': '${A:-${SET}}', '$${': '${',
    'k9$SET$$7$': 'k9$SET$$7$', '$$${SET}': '$$x y', '${1}${{ a.b }}': '${1}${{ a.b }}', '${SET#x}': '${SET#x}',
    '${NONE:-{"a":1}}': '{"a":1}', '${SET:-{"a":1}}': 'x y', '${NONE:-{}': '{', '{"n": ${NONE:-4}}': '{"n": 4}',
    '${toString:-d}': 'd', '${a.b:-d}': 'd', '${a.b}': '${a.b}',
  };

  it('has the meaning that the docs give each form', () => {
    for (const [text, wanted] of Object.entries(FORMS)) expect(expand(text, env), text).to.equal(wanted);
  });

  it('may be bare, as in Compose', () => {
    expect(expand('$SET/$$SET/$1/${NONE:-$SET}/$${SET}', env, { bare: true })).to.equal('x y/$SET/$1/x y/${SET}');
  });

  it('takes variables from a function too', () => {
    expect(expand('${A}${B:-b}', (name) => (name === 'A' ? 'a' : undefined))).to.equal('ab');
  });

  it('fails when it is required or unclosed, and names each variable at once', () => {
    refuses(() => expand('${A:?set me} ${B?}', {}), 24, 'A must be set: set me', 'B must be set');
    for (const text of ['${A', '${A:-1', '$<A:-1', '${A#x', '${A:-${B}'])
      refuses(() => expand(text, {}), 24, 'not closed');
    expect(expand('[${A:?no}]', {}, { required: false })).to.equal('[]');
  });

  it('agrees with Bash on any nesting of the eight operators, in braces and in angle brackets', function () {
    if (!isInstalled('bash')) this.skip();
    const { word } = fc.letrec((tie) => ({
      word: fc
        .array(fc.oneof({ maxDepth: 3 }, fc.constantFrom('a', '-', ':', '/b', ' ', '='), tie('placeholder')), {
          maxLength: 3,
        })
        .map((parts) => parts.join('')),
      placeholder: fc
        .tuple(
          fc.constantFrom('SET', 'EMPTY', 'A', 'B'),
          fc.constantFrom(':-', '-', ':=', '=', ':+', '+', ':?', '?'),
          tie('word'),
        )
        .map((parts) => `\${${parts.join('')}}`),
    }));
    const texts = fc.sample(word, { seed: 1, numRuns: 400 }).map((text) => `${text}\${A-}`);
    const script = texts.map((text) => `(printf '%s\\n' "${text}") 2>/dev/null || echo FAILED`).join('\n');
    const wanted = spawnSync('bash', ['-c', script], { env: { ...env, PATH: process.env.PATH }, encoding: 'utf8' })
      .stdout.split('\n')
      .slice(0, -1);
    const ours = (text) => {
      try {
        return expand(text, env);
      } catch (error) {
        return error.exitCode === 24 ? 'FAILED' : error;
      }
    };
    expect(wanted).to.include('FAILED');
    expect(texts.map(ours)).to.eql(wanted);
    expect(texts.map((text) => ours(text.replaceAll('{', '<').replaceAll('}', '>')))).to.eql(wanted);
  });

  it('gives text or a ConfigError for any input', () => {
    const pieces = fc.array(fc.constantFrom(...'${}<>:-=?+.A1 \n', '${', '$<', 'SET', 'env:'), { maxLength: 14 });
    const property = fc.property(pieces, fc.boolean(), (parts, bare) => {
      try {
        return typeof expand(parts.join(''), env, { bare }) === 'string';
      } catch (error) {
        return error instanceof ConfigError;
      }
    });
    fc.assert(property, { seed: 2, numRuns: 3000 });
  });

  it('is refused past the limits of depth, number and growth', () => {
    const lines = (count, line) => Array.from({ length: count }, (_, index) => line(index)).join('\n');
    refuses(() => expand('${A:-'.repeat(50_000), {}), 24, 'limits.depth');
    const chain = (line) => ({ ...yaml('a: ${V0}'), '.env': line });
    refuses(() => loadShop({}, { disk: chain(lines(5000, (i) => `V${i}=\${V${i + 1}}`)) }), 24, 'limits.depth');
    refuses(
      () => loadShop({}, { disk: chain(`${lines(40, (i) => `V${i}=\${V${i + 1}}\${V${i + 1}}`)}\nV40=x`) }),
      24,
      'limits.placeholderGrowth',
    );
    refuses(() => parse(`s:\n${lines(3000, (i) => ` k${i}: \${s.k${i + 1}}`)}`), 24, 'limits.depth');
    refuses(() => expand('${A}$$'.repeat(200_001), {}), 24, 'limits.values');
    refuses(() => parse('a: ${A}', { env: { A: 'abc' }, limits: { placeholderGrowth: 2 } }), 24, 'limit of 2');
  });
});

describe('placeholders in a load', () => {
  const open = (text, inputs) => loadShop({}, { ...inputs, disk: { ...yaml(text), ...inputs?.disk } });

  it('never become structure, and are not scanned again', () => {
    const env = { T: '["a"], b: ${X:-c}', Q: 'a","b' };
    expect(open('t: ${T}\n${T}: key', { env }).values).to.eql({ t: env.T, '${T}': 'key' });
    expect(valuesOf({ l: opt.list(opt.string()) }, { env: { ...env, SHOP_L: '["${Q}"]' } }).l).to.eql([env.Q]);
    expect(valuesOf({ l: opt.list(opt.string()) }, { env: { L: 'a,${X}' }, disk: yaml('l: ${L}') }).l).to.eql([
      'a',
      '${X}',
    ]);
  });

  it('are expanded in defaults and bound variables, but not in flags, overrides or a secret variable', () => {
    const options = {
      a: opt.string({ default: '${X}' }),
      b: opt.string(),
      c: opt.string(),
      d: opt.string(),
      e: opt.string({ secret: true }),
    };
    const values = valuesOf(options, {
      env: { X: 'x', SHOP_B: '${X}', SHOP_E: '${X}' },
      argv: '--c ${X}',
      overrides: { d: '${X}' },
    });
    expect(values).to.eql({ a: 'x', b: 'x', c: '${X}', d: '${X}', e: '${X}' });
  });

  it('can be turned off for an option, a path, or all', () => {
    const disk = yaml('a: ${X}\nhooks: [{script: "${X}", arg: "${X}"}]');
    const options = { a: opt.string({ expand: false }), hooks: opt.json() };
    expect(valuesOf(options, { disk, env: { X: 'x' }, expand: { ignore: ['hooks.*.script'] } })).to.eql({
      a: '${X}',
      hooks: [{ script: '${X}', arg: 'x' }],
    });
    expect(valuesOf(options, { disk, expand: { ignore: ['**.script', '**.arg'] }, strict: true }).hooks).to.eql([
      { script: '${X}', arg: '${X}' },
    ]);
    expect(valuesOf(options, { disk, expand: false, strict: true }).hooks).to.eql([{ script: '${X}', arg: '${X}' }]);
  });

  it('warn with their place when unset or unknown, and fail for that when strict', () => {
    expect(warningsOf(open('a: x${GONE}\nb: ${V#x}\nc: ${no.such}')).map((text) => text.slice(0, 40))).to.eql([
      'shop.yaml:1:4  the variable GONE is not ',
      'shop.yaml:2:4  a placeholder of an unkno',
      'shop.yaml:3:4  there is no setting no.su',
    ]);
    refuses(() => open('a: ${GONE}', { strict: true }), 24, 'write $${GONE} for');
  });

  it('show in the origin', () => {
    expect(open('a: ${A:-${B}}', { env: { B: '1' } }).explain('a').origin.variables).to.eql(['A', 'B']);
  });

  it('assign in the order of the file, not of the definition', () => {
    const options = { a: opt.string(), g: { b: opt.string() }, c: opt.string() };
    expect(valuesOf(options, { disk: yaml('c: ${V-early}\ng: {b: "${V:=set}"}\na: ${V}') })).to.eql({
      a: 'set',
      g: { b: 'set' },
      c: 'early',
    });
  });

  it('see the environment even when it is no source', () => {
    expect(
      open('a: ${X}', {
        env: { X: 'env' },
        disk: { '.env': 'X=file' },
        sources: ({ files, dotenv }) => [files, dotenv],
      }).values.a,
    ).to.equal('env');
  });

  describe('that name a setting', () => {
    it('put the digits of an undeclared number into a text as the file has them', () => {
      const text = 's: {tag: 1.10}\nimage: app:${s.tag}\nquoted: "${s.tag}"\nnumber: ${s.tag}';
      expect(parse(text)).to.include({ image: 'app:1.10', quoted: '1.10', number: 1.1 });
    });

    it('give its final value, whichever source won', () => {
      const options = {
        url: opt.string({ default: '${my-app.host}:${server.max-port}/${server.at.host}' }),
        myApp: { host: opt.string({ transform: (text) => text.toUpperCase() }) },
        server: { maxPort: opt.port(), at: opt.endpoint() },
      };
      expect(
        valuesOf(options, {
          disk: yaml('server: {maxPort: 1, at: "e:1"}'),
          argv: '--server-max-port 0x10 --my-app-host h',
        }).url,
      ).to.equal('H:16/e');
      expect(open('m: {a: 1, b: "${m.a}", c.d: 2}\nl: [x]\nr: ${l.0}${m.c.d}${m.b}').values.r).to.equal('x21');
    });

    it('fail on a cycle with its chain, and on a list or map', () => {
      expect(refuses(() => open('s: {a: "${s.b}", b: "${s.a}"}'), 24, 's.a → s.b → s.a').problems).to.have.length(1);
      refuses(() => open('s: {a: "${s.a}"}'), 24, 's.a → s.a');
      refuses(() => open('s: {a: [1]}\nb: ${s.a}'), 24, 'a list or map');
    });
  });

  describe('in .env', () => {
    it('use any other entry, with the environment on top, and their own name for the layer beneath', () => {
      const disk = {
        '.env': "URL=${HOST}:${PORT}\nHOST=h\nPORT=1\nP=a\nRAW='${HOST}'",
        '.env.local': 'P=${P}:b\nSHOP_Q=${SHOP_Q:-q}',
      };
      expect(open('url: ${URL}\np: ${P}\nraw: ${RAW}', { disk, env: { PORT: '2' } }).values).to.eql({
        url: 'h:2',
        p: 'a:b',
        raw: '${HOST}',
        q: 'q',
      });
    });

    it('are not evaluated unless used, and show a cycle when they are', () => {
      const disk = { '.env': 'AA=${BB}\nBB=${AA}\nCC=${GONE:?}' };
      expect(open('a: 1', { disk, strict: true }).values).to.eql({ a: 1 });
      refuses(() => open('a: ${AA}', { disk }), 24, '.env:2:4', 'AA → BB → AA');
    });
  });
});

describe('an angle placeholder in flow YAML', () => {
  it('is not closed by a > beyond its list or map, or inside a later string', () => {
    for (const text of ['{a: [$<A:-x], b: [c>d]}', 'a: [$<A:-x] # b > c', '{a: $<A:-x, b: "c>d"}'])
      refuses(() => parse(text, { format: 'yaml', env }), 24, 'a placeholder is not closed');
  });

  it('may hold brackets, commas and quotes', () => {
    const text = '[$<A:-[a], {b}, c>, $<A:-a}b>, $<A:-a, "b">]';
    expect(parse(text, { format: 'yaml', env })).to.eql(['[a], {b}, c', 'a}b', 'a, "b"']);
  });
});

describe('a reference to a setting', () => {
  it("finds a running command's option under the command's name", () => {
    const options = { url: opt.string() };
    const commands = { serve: command({ options: { port: opt.port() } }), stop: command() };
    const disk = yaml('url: h:${serve.port}\nserve: {port: 1}');
    expect(loadShop({ options, commands }, { disk, argv: 'serve --port 2' }).values.url).to.equal('h:2');
    expect(loadShop({ options, commands }, { disk, argv: 'stop' }).values.url).to.equal('h:${serve.port}');
  });

  it('is left alone if its path is deeper than any setting can be', () => {
    const deep = `\${x${'.a'.repeat(50_000)}}`;
    expect(parse(`x: 1\nv: ${deep}`, { env }).v).to.equal(deep);
  });

  it('takes the first of the keys that differ only in spelling, unless one is exact', () => {
    expect(parse('g: {a-b: 1, a_b: 2}\nv: ${g.aB}${g.a_b}', { env }).v).to.equal(12);
  });
});

describe('opting out of placeholders', () => {
  it("holds for a list's items when they are written as one text", () => {
    const v = opt.list(opt.string({ expand: false }));
    expect(valuesOf({ v }, { disk: yaml('v: ${SET},b'), env }).v).to.eql(['${SET}', 'b']);
  });

  it("holds for a path that is written with its command's section", () => {
    const definition = { options: { a: opt.string(), b: opt.string() }, commands: { serve: command() } };
    const inputs = { disk: yaml('serve:\n  a: ${SET}\n  b: ${SET}'), env, argv: 'serve' };
    expect(loadShop(definition, { ...inputs, expand: { ignore: ['serve.a'] } }).values).to.eql({
      a: '${SET}',
      b: 'x y',
    });
  });
});
