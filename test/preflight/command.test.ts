import { expect } from 'chai';
import { readFileSync, rmSync, symlinkSync } from 'node:fs';
import { isInstalled } from '../support/process.js';
import { bash, definition, project } from '../tool/varve.js';
import { commit, git } from './fixtures.js';

const SHOP = definition(`
  options: { workers: opt.int({ default: 2, min: 1, reload: false }), note: opt.string(), dir: opt.path({ default: 'data' }),
    token: opt.string({ required: true, secret: true }) },
  commands: { serve: command({ options: { port: opt.port({ default: 80 }) } }) }`);
const FILES = { 'd.mjs': SHOP, 'shop.yaml': 'note: a\n', 'shop.prod.yaml': 'workers: 8\n' };
const pod = (workers) => `kind: Pod
metadata: { name: a }
spec:
  containers:
    - name: app
      args: [serve]
      env: [{ name: SHOP_TOKEN, value: k9Zx81 }, { name: SHOP_WORKERS, value: "${workers}" }]
`;

describe('a preflight by the command', function () {
  this.timeout(30_000);

  it('ends with a table, the needs and the count of skipped checks', () => {
    const { status, stdout, stderr } = project({ ...FILES, 'shop.eu.yaml': 'serve: { port: x }' }).varve(
      'check --schema d.mjs --all',
    );
    expect(status).to.equal(22);
    expect(stderr).to.include('Profiles: eu. Commands: serve.');
    expect(stdout)
      .to.match(/^eu +ok +1 problem +SHOP_TOKEN$/m)
      .and.to.match(/^\d+ checks were skipped/m);
  });

  it('keeps values as text in annotations and in Markdown', () => {
    const folder = project({ ...FILES, 'shop.a:b.yaml': 'workers: "%0A::error::x `|<b>"\n' });
    const lines = folder.varve('check --schema d.mjs --all --reporter github').stdout.split('\n');
    expect(lines.filter((line) => line.startsWith('::'))).to.have.length(1);
    expect(lines[0]).to.match(/^::error file=shop.a%3Ab.yaml,line=1,col=10::.*%250A::error::x/);
    expect(folder.varve('check --schema d.mjs --all --reporter markdown').stdout).to.match(
      /\| ``shop.*x `\\\|<b>"`` \|/,
    );
  });

  it('explains a container from standard input, and compares two deployments', () => {
    const folder = project({ ...FILES, 'a.yaml': pod(3), 'b.yaml': pod(4) });
    const { stdout } = folder.varve('explain --schema d.mjs --deployment -', {
      input: pod(3),
      env: { SHOP_NOTE: 'mine' },
    });
    expect(stdout)
      .to.match(/^workers +3 +stdin:7:\d+ via SHOP_WORKERS$/m)
      .and.not.to.match(/mine|k9Zx81/);
    const diff = folder.varve('diff --schema d.mjs --deployment a.yaml --deployment b.yaml');
    expect([diff.status, /~ workers +3 → 4 +b.yaml:7/.test(diff.stdout)]).to.eql([1, true]);
  });

  it('explains a container without naming the files of a profile that comes from a Secret', () => {
    const secret = '---\nkind: Secret\nmetadata: { name: s }\nstringData: { SHOP_PROFILE: p7Qw55 }';
    const input = `${pod(3)}      envFrom: [{ secretRef: { name: s } }]\n${secret}`;
    const { stdout, stderr } = project(FILES).varve('explain --schema d.mjs --deployment -', { input });
    expect(stdout + stderr)
      .to.include('shop.***.*')
      .and.not.include('p7Qw55');
  });

  it('refuses flags that would have no effect', () => {
    const folder = project(FILES);
    expect(folder.refused('check --schema d.mjs --container a', 11)).to.include('without --deployment');
    expect(folder.refused('diff a b --schema d.mjs --all', 11)).to.include('without --git');
    expect(folder.refused('diff --schema d.mjs', 10)).to.include('first is required');
  });

  it('warns of a definition that reads process.env itself', () => {
    const stderr = (inputs) =>
      project({ 'd.mjs': definition(`inputs: { ${inputs} }`) }).varve('check --schema d.mjs --all').stderr;
    expect(stderr('profile: process.env.STAGE')).to.match(/d.mjs:2:\d+ +the definition reads process.env.STAGE itself/);
    expect(stderr('env: process.env // process.env.A\n')).to.equal('');
  });

  describe('diff --git', () => {
    before(function () {
      if (!isInstalled('git')) this.skip();
    });
    const plan = (folder, more = '--all') => folder.varve(`diff --schema d.mjs --git HEAD ${more}`.trim());

    it('sees no change where there is none, and leaves the index and the working tree alone', () => {
      const folder = commit(project(FILES));
      folder.write({ 'shop.yaml': '# a\nnote: a\n', 'shop.local.yaml': 'note: b' });
      const state = () => [
        git(folder, '--no-optional-locks', 'status', '--short'),
        readFileSync(folder.path('.git/index')),
      ];
      const before = state();
      expect(plan(folder)).to.eql({ status: 0, stdout: '', stderr: '' });
      expect(state()).to.eql(before);
    });

    it('keeps its exit code, as check and explain do, when nobody reads the output', () => {
      const folder = commit(project(FILES));
      folder.write({ 'shop.prod.yaml': 'workers: 0' });
      const calls = ['diff --git HEAD --all', 'check --all', 'check --json', 'explain'];
      // The pipe's only reader has ended before the first command starts.
      const script = `exec 3> >(:); wait $!; ${calls.map((call) => `varve ${call} --schema d.mjs >&3; echo $?`).join('; ')}`;
      expect(bash(folder, script).stdout).to.equal('22\n22\n10\n10\n');
    });

    it('names both variables when an unknown value moves from one to another', () => {
      const folder = commit(project({ ...FILES, 'shop.yaml': 'note: ${A}' }));
      folder.write({ 'shop.yaml': 'note: ${B}' });
      expect(plan(folder).stdout).to.match(/via B, was .* via A/);
    });

    it('tells each profile its changes, their causes, restarts and new needs', () => {
      const folder = commit(project({ ...FILES, 'shop.old.yaml': 'note: b' }));
      rmSync(folder.path('shop.old.yaml'));
      folder.write({ 'd.mjs': SHOP.replace('80', '81'), 'shop.prod.yaml': 'workers: 9\ntoken: k9Zx81\nnote: ${NOTE}' });
      const { status, stdout } = plan(folder);
      expect(status).to.equal(1);
      expect(stdout.replace(/ +/g, ' ').split('\n\n')).to.eql([
        '(no profile)\n ~ port 80 → 81 default under serve',
        [
          'prod',
          ' ~ workers 8 → 9 shop.prod.yaml:1:10 needs a restart',
          ' ~ note "a" → (unknown) shop.prod.yaml:3:7 via NOTE, was shop.yaml:1:7',
          ' + token *** shop.prod.yaml:2:8',
          ' ~ port 80 → 81 default under serve',
          ' ! now needs NOTE',
        ].join('\n'),
        'old (removed)\n ~ note "b" → "a" shop.yaml:1:7, was shop.old.yaml:1:7\n ~ port 80 → 81 default under serve\n',
      ]);
    });

    it('names each command once for a need that two variables share', () => {
      const compose = (more) => `services: { app: { image: a, command: serve, environment: { SHOP_TOKEN: ${more} } } }`;
      const folder = project({ ...FILES, 'old.yaml': compose('t'), 'new.yaml': compose('"${X}", SHOP_DIR: "${X}"') });
      const [{ needs }] = JSON.parse(
        folder.varve('diff --schema d.mjs --deployment old.yaml --deployment new.yaml --json').stdout,
      );
      expect(needs.map(({ commands }) => commands)).to.eql([['serve']]);
    });

    it('gives the old definition the old version of a workspace package', () => {
      const files = {
        'd.mjs': `import n from 'limits'; ${SHOP.replace('default: 2', 'default: n')}`,
        'package.json': '{}',
      };
      const folder = project({
        ...FILES,
        ...files,
        'limits/package.json': '{}',
        'limits/index.js': 'module.exports = 5',
      });
      symlinkSync(folder.path('limits'), folder.path('node_modules/limits'));
      commit(folder).write({ 'limits/index.js': 'module.exports = 6' });
      expect(plan(folder, '').stdout).to.match(/workers +5 → 6/);
    });

    it('searches up to the root of the repository on both sides', () => {
      const folder = commit(project({ 'app/d.mjs': SHOP, 'shop.yaml': 'workers: 5' }));
      folder.write({ 'shop.yaml': 'workers: 6' });
      expect(bash({ dir: folder.path('app') }, 'varve diff --schema d.mjs --git HEAD --search-up').stdout).to.match(
        /workers +5 → 6/,
      );
    });

    it('compares the manifests of both commits, and fails for a problem of the new one', () => {
      const folder = commit(project({ ...FILES, 'k.yaml': pod(3) }));
      folder.write({ 'k.yaml': pod(0) });
      const { status, stdout } = plan(folder, '--deployment k.yaml');
      expect([status, /^Pod\/a\/app\n {2}~ workers +3 → \(not valid\)/.test(stdout)]).to.eql([25, true]);
    });

    /** The lines for a change of the definition's options, and of other files. */
    function changed([old, now], before = {}, after = {}, more?) {
      const folder = commit(project({ 'd.mjs': definition(`options: { ${old} }`), ...before }));
      folder.write({ 'd.mjs': definition(`options: { ${now ?? old} }`), ...after });
      const { stdout, stderr } = plan(folder, more);
      return (stdout + stderr).replace(/ +/g, ' ');
    }

    it('masks on both sides what is a secret on either', () => {
      const [plain, secret] = ['a: opt.string()', 'opt.string({ secret: true })'];
      const renamed = "b: opt.string({ secret: true, renamedFrom: 'a' })";
      for (const [now, text] of [
        [renamed, 'a: k9Zx81'],
        [renamed, 'b: other'],
        [`${plain}, b: ${secret}`, 'b: k9Zx81'],
        [`a: ${secret}`, ''],
      ])
        expect(changed([plain, now], { 'shop.yaml': 'a: k9Zx81' }, { 'shop.yaml': text }))
          .to.include('- a ***')
          .and.not.include('k9Zx81');
    });

    it('compares what lies near an unknown value by how it is written', () => {
      const on = 'on: opt.boolean({ required: true })';
      const enabled = `${on}, port: opt.port({ enabled: ({ on }) => on })`;
      expect(changed([enabled], { 'shop.yaml': 'port: 1' }, { 'shop.yaml': 'port: 2' })).to.include('~ port');
      expect(changed([enabled], { 'shop.yaml': 'port: 1' })).to.equal('');
      const computed = (end) => `${on}, h: opt.string({ default: ({ on }) => on + '${end}' })`;
      expect(changed([computed('a'), computed('b')])).to.include('~ h');
      expect(changed([computed('a')])).to.match(/^varve: warning: .*text of the function: h\n$/);
      expect(changed(['a: opt.string()'], { 'shop.yaml': 'a: ${A}${B}', '.env': 'B=1' }, { '.env': 'B=2' })).to.include(
        '~ a',
      );
    });

    it('shows a move to another Secret or ConfigMap that is not at hand', () => {
      const from = (name) => ({
        'k.yaml': `kind: Pod
spec:
  volumes: [{ name: v, configMap: { name: ${name} } }]
  containers: [{ name: app, envFrom: [{ secretRef: { name: ${name} } }], volumeMounts: [{ name: v, mountPath: /etc/shop }] }]`,
      });
      expect(changed(['a: opt.int()'], from('a'), from('b'), '--deployment k.yaml'))
        .to.include('~ (variables) "Secret/a" → "Secret/b"')
        .and.include('~ /etc/shop "ConfigMap/a" → "ConfigMap/b"');
    });

    it('finds packages in any folder above the repository', () => {
      const folder = project({ 'node_modules/n/index.js': 'module.exports = 5', 'a/b/d.mjs': `import 'n'; ${SHOP}` });
      const inner = { dir: folder.path('a/b'), write: () => {} };
      expect(bash(commit(inner), 'varve diff --schema d.mjs --git HEAD')).to.include({ status: 0, stderr: '' });
    });

    it('names a commit or a definition that is not there', () => {
      const folder = commit(project(FILES));
      expect(folder.refused('diff --schema d.mjs --git nowhere', 11)).to.include('there is no commit nowhere');
      folder.write({ 'e.mjs': SHOP });
      expect(folder.refused('diff --schema e.mjs --git HEAD', 23)).to.include('is not in HEAD');
    });
  });
});
