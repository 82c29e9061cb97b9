import { expect } from 'chai';
import { stringify } from 'yaml';
import { secrets } from '../../sources/index.js';
import { nodeConfig } from '../../src/compat/index.js';
import { opt } from '../../src/index.js';
import { makeFolder } from '../support/folder.js';
import { ahead, shop } from './fixtures.js';

const URL = { name: 'SHOP_DATABASE_URL', valueFrom: { secretKeyRef: { name: 'far', key: 'url' } } };
const podOf = ({ env = [], ...container } = {}, pod = {}) => ({
  spec: { containers: [{ name: 'app', args: ['serve'], env: [URL, ...env], ...container }], ...pod },
});
const object = (kind, name, body) => ({ apiVersion: 'v1', kind, metadata: { name }, ...body });
const workload = (container?, pod?) => object('Deployment', 'shop', { spec: { template: podOf(container, pod) } });
const mounting = (volume, mount = {}, container = {}) =>
  workload(
    { volumeMounts: [{ name: 'v', mountPath: '/etc/shop', ...mount }], ...container },
    { volumes: [{ name: 'v', ...volume }] },
  );
const textOf = (objects) =>
  objects
    .map((one) => (typeof one === 'string' ? one : stringify(one, { aliasDuplicateObjects: false })))
    .join('---\n');

function deployed(objects, { files = {}, config = undefined, ...request } = {}) {
  const text = textOf(objects);
  const found = ahead({ ...files, 'k.yaml': text }, { deployment: ['k.yaml'], ...request }, config);
  /** What the manifest has from an origin to the end of its line. */
  const at = ({ origin }) => (
    expect(origin.name).to.equal('k.yaml'),
    text.split('\n')[origin.line - 1].slice(origin.column - 1)
  );
  return { ...found, at };
}
const noteOf = (objects, options?) => deployed(objects, options).explain('note').value;

describe('a Kubernetes deployment', () => {
  describe('its containers', () => {
    it('are found in every kind of workload, in a List and among init containers', () => {
      const template = { spec: { template: podOf() } };
      const items = [
        ...['Deployment', 'StatefulSet', 'DaemonSet', 'ReplicaSet', 'ReplicationController', 'Job'].map((kind) =>
          object(kind, 'a', template),
        ),
        object('CronJob', 'a', { spec: { jobTemplate: template } }),
        object(
          'Pod',
          'a',
          podOf({}, { initContainers: [{ name: 'init', args: ['migrate'], env: [URL] }, { name: 'other' }] }),
        ),
        object('Widget', 'a', template),
      ];
      const { runs, ok } = deployed([{ kind: 'List', items }, '# nothing\n', 'just text\n']);
      expect([ok, runs.length]).to.eql([true, 9]);
      expect(runs.at(-2)).to.include({ container: 'Pod/a/init', command: 'migrate' });
    });

    it("count if they have the program's image and an envFrom that may hide its variables", () => {
      const envFrom = [{ secretRef: { name: 'far' } }];
      const containers = [
        { name: 'app', image: 'shop', args: ['serve'], env: [URL] },
        { name: 'job', image: 'shop', args: ['migrate'], envFrom },
        { name: 'bare', image: 'shop' },
        { name: 'db', image: 'postgres', envFrom },
      ];
      const { runs, doubts } = deployed([object('Pod', 'a', { spec: { containers } })]);
      expect(runs.map(({ container }) => container)).to.eql(['Pod/a/app', 'Pod/a/job']);
      expect(doubts).to.have.length(1);
      expect(doubts[0]).to.include('Pod/a/bare has the image of shop');
    });

    it('are told apart by namespace, or else by line, if their workloads have one name', () => {
      const bad = workload({ env: [{ name: 'SHOP_WORKERS', value: '0' }] });
      const inside = (namespace, one) => ({ ...one, metadata: { name: 'shop', namespace } });
      const rows = (objects) => deployed(objects).runs.map(({ container, problems }) => `${container} ${problems}`);
      expect(rows([inside('a', workload()), inside('b', bad)])).to.eql([
        'a/Deployment/shop/app 0',
        'b/Deployment/shop/app 1',
      ]);
      expect(rows([workload(), bad])[0]).to.equal('k.yaml:1/Deployment/shop/app 0');
    });

    it('are chosen by a variable that a layout maps, or failing all else by a misspelt one', () => {
      const files = { 'config/custom-environment-variables.json': '{"database":{"url":"DB"}}' };
      const chosen = (name, options?) =>
        deployed(
          [
            object('Pod', 'a', {
              spec: { containers: [{ name: 'proxy' }, { name: 'app', args: ['serve'], env: [{ ...URL, name }] }] },
            }),
          ],
          options,
        ).runs.map(({ container }) => container);
      expect(chosen('DB', { files, config: shop({ inputs: nodeConfig() }) })).to.eql(['Pod/a/app']);
      expect(chosen('SHOP_DATABSE_URL')).to.eql(['Pod/a/app']);
    });

    it('may repeat a key, of which the last counts', () => {
      const text = textOf([workload({ last: ['migrate'] })]).replace('last:', 'args:');
      const { ok, runs, warnings } = deployed([text]);
      expect([ok, runs[0].command, warnings.map(({ code }) => code)]).to.eql([true, 'migrate', ['repeated-key']]);
    });

    it('must be there, and must parse', () => {
      expect(deployed([workload()], { container: ['web'] }).problems[0]).to.include({
        hint: 'Name one with --container: app.',
      });
      expect(deployed([object('Service', 'a', {})]).errors.join()).to.include('has no workload');
      expect(deployed(['a: [\n']).problems.map(({ code }) => code)).to.eql(['syntax']);
      const strangers = object('Pod', 'a', { spec: { containers: [{ name: 'a' }, { name: 'b' }] } });
      expect(deployed([strangers]).errors.join()).to.include('no container that sets a variable of shop');
    });
  });

  describe('its variables', () => {
    const vars = object('ConfigMap', 'vars', { data: { A: 'a', NOTE: 'low', SERVE_WORKERS: '5' } });
    const envFrom = [{ prefix: 'SHOP_', configMapRef: { name: 'vars' } }];

    it('come from envFrom and then env, as one environment', () => {
      const env = [
        { name: 'SHOP_NOTE', value: 'high' },
        { name: 'SHOP_WORKERS', value: '6' },
      ];
      const { explain, at } = deployed([vars, workload({ envFrom, env })]);
      expect([explain('note'), ...explain('note').shadowed].map(at)).to.eql(['high', 'low']);
      expect(explain('workers').value).to.equal(5);
    });

    it('expand $(NAME) in their order, once', () => {
      const env = [
        { name: 'B', value: '$$(SHOP_A)' },
        { name: 'SHOP_NOTE', value: '$(SHOP_A) $(B) $$$(SHOP_A) $(C) $( $x' },
        { name: 'C', value: 'c' },
      ];
      const { explain, doubts } = deployed([vars, workload({ envFrom, env })]);
      expect(explain('note').value).to.equal('a $(SHOP_A) $a $(C) $( $x');
      expect(doubts).to.have.length(1);
      expect(doubts[0]).to.include('C comes later');
    });

    it('name a $(NAME) that nothing sets, but no other text in brackets', () => {
      const doubtsOf = (value) => deployed([workload({ env: [{ name: 'OTHER', value }] })]).doubts.join();
      expect(doubtsOf('a:$(PW)')).to.include('the container has no variable PW');
      expect(doubtsOf('$(date) $$(PW) $(k9Zx81)')).to.equal('');
    });

    it('must include each that a placeholder with no default reads', () => {
      const problemsOf = (text, env = []) =>
        deployed([workload({ env })], { files: { 'shop.yaml': text } }).problems.map(({ code }) => code);
      expect(problemsOf('note: ${NOTE}')).to.eql(['unset-variable']);
      expect([...problemsOf('note: ${NOTE:-}'), ...problemsOf('note: ${NOTE}', [{ name: 'NOTE', value: 'a' }])]).to.eql(
        [],
      );
    });

    it("leave node-config's files unchecked, and say so, if NODE_ENV is unknown", () => {
      const { doubts } = deployed([workload({ env: [{ ...URL, name: 'NODE_ENV' }] })], {
        config: shop({ envPrefix: 'SHOP', inputs: nodeConfig() }),
      });
      expect(doubts.join()).to.include('NODE_ENV is unknown');
    });

    it('are refused where the API server would refuse them', () => {
      const errorsOf = (container, ...more) => deployed([workload(container), ...more]).errors.join();
      const from = (valueFrom) => ({ env: [{ name: 'A', valueFrom }] });
      const key = { name: 'far', key: 'a' };
      expect(errorsOf(from({ secretKeyRef: { name: 'far' } }))).to.include('key is missing');
      expect(errorsOf(from({ secretKeyRef: key, configMapKeyRef: key }))).to.include('are both given');
      expect(errorsOf({ envFrom: [{ secretRef: { name: 'a' }, configMapRef: { name: 'a' } }] })).to.include(
        'are both given',
      );
      expect(errorsOf({ envFrom }, { ...vars, data: { 'a/b': '' } })).to.include('a key may hold only');
      expect(errorsOf({ envFrom }, { ...vars, binaryData: { A: '' } })).to.include('A is in both');
    });

    it('read the fields that the manifest has, and are unknown for the others', () => {
      const field = (name, fieldPath) => ({ name, valueFrom: { fieldRef: { fieldPath } } });
      const env = [
        field('SHOP_NOTE', "metadata.labels['tier']"),
        field('IP', 'status.podIP'),
        { name: 'SHOP_WORKERS', value: '$(IP)' },
      ];
      const { explain, ok } = deployed([
        { ...object('Pod', 'a', podOf({ env })), metadata: { name: 'a', labels: { tier: 'web' } } },
      ]);
      expect([ok, explain('note').value, explain('workers').unknown]).to.eql([true, 'web', true]);
      expect(deployed([workload({ env: [field('A', 'spec.nodename')] })]).errors.join()).to.include(
        'cannot read the field',
      );
    });

    it('may be hidden by an envFrom that is not at hand, within its prefix', () => {
      const behind = (prefix) =>
        deployed([
          object('Pod', 'a', {
            spec: { containers: [{ name: 'a', args: ['serve'], envFrom: [{ prefix, secretRef: { name: 'far' } }] }] },
          }),
        ]);
      expect(['', 'SHOP_', 'OTHER_'].map((prefix) => behind(prefix).ok)).to.eql([true, true, false]);
    });

    it('come from the object of their own namespace', () => {
      const inside = (namespace, one) => ({ ...one, metadata: { ...one.metadata, namespace } });
      const maps = ['a', 'b'].map((name) => inside(name, { ...vars, data: { NOTE: name } }));
      expect(['a', 'b', 'c'].map((name) => noteOf([...maps, inside(name, workload({ envFrom }))]))).to.eql([
        'a',
        'b',
        undefined,
      ]);
    });

    it('need a key that their object has, unless it is optional', () => {
      const env = (optional) => [
        { name: 'SHOP_NOTE', valueFrom: { configMapKeyRef: { name: 'vars', key: 'NOT', optional } } },
      ];
      expect(deployed([vars, workload({ env: env(false) })]).errors.join()).to.include('ConfigMap/vars has no key NOT');
      expect(deployed([vars, workload({ env: env(true) })]).ok).to.equal(true);
    });

    it('must be strings in YAML 1.1', () => {
      const withValue = (value) =>
        deployed([textOf([workload({ env: [{ name: 'A', value: 'HERE' }] })]).replace('HERE', value)]).ok;
      expect(['8080', 'true', 'yes', 'off', '1_000', '1.5', '[a]'].filter(withValue)).to.eql([]);
      expect(
        ['"8080"', "'yes'", '!!str 1', '30s', '1.2.3', '2024-01-31', ''].filter((value) => !withValue(value)),
      ).to.eql([]);
    });

    it('keep a Secret out of every message, through $(NAME) and a flag too', () => {
      const secret = object('Secret', 's', { data: { a: btoa('k9Zx81') }, stringData: { b: 'q7Wy42' } });
      const env = [{ name: 'SHOP_WORKERS', value: 'x$(a)' }];
      for (const args of [
        ['serve', '--port=$(b)'],
        ['serve', '$(b)'],
      ]) {
        const found = deployed([secret, workload({ envFrom: [{ secretRef: { name: 's' } }], env, args })]);
        expect(found.problems).to.have.length(2);
        expect(JSON.stringify({ ...found, values: [] })).not.to.match(/k9Zx81|q7Wy42/);
      }
    });

    it('are warned of where a Service would set one', () => {
      const objects = (pod?) => [object('Service', 'shop-serve', {}), workload({}, pod)];
      expect(deployed(objects()).doubts.join()).to.include('Kubernetes sets SHOP_SERVE_PORT');
      expect(deployed(objects({ enableServiceLinks: false })).doubts).to.eql([]);
    });

    it("reach the keys that node-config's layout maps", () => {
      const files = { 'config/custom-environment-variables.json': '{"workers":"N","database":{"url":"DB"}}' };
      const env = [
        { name: 'N', value: 'none' },
        { ...URL, name: 'DB' },
      ];
      const pod = object('Pod', 'a', { spec: { containers: [{ name: 'a', args: ['serve'], env }] } });
      const { problems, at } = deployed([pod], { files, config: shop({ envPrefix: false, inputs: nodeConfig() }) });
      expect(problems.map(at)).to.eql(['none']);
    });
  });

  describe('what is not at hand', () => {
    it('is a secret if it is of a Secret, and so may not reach a public value', () => {
      const config = shop({}, { note: opt.string({ public: true }) });
      for (const container of [
        { env: [{ name: 'SHOP_NOTE', value: 'a$(SHOP_DATABASE_URL)' }] },
        { env: [{ name: 'SHOP_NOTE', value: 'a$(TOKEN)' }], envFrom: [{ secretRef: { name: 'far' } }] },
      ])
        expect(deployed([workload(container)], { config }).errors.join()).to.include('note is public');
    });

    it('is counted and told if it is mounted where the search looks', () => {
      const { doubts, skipped } = deployed([mounting({ configMap: { name: 'far' } })]);
      expect(doubts.join()).to.include('/etc/shop is not at hand');
      expect(skipped).to.equal(deployed([workload()]).skipped + 1);
    });

    it('makes a deferred value that reads it unknown', () => {
      const files = {
        'config/default.cjs': `module.exports = ({ defer }) => ({ note: defer((all) => new URL(all.database.url).host),
          workers: process.env.SHOP_DATABASE_URL.split(',')[0] })`,
        'config/custom-environment-variables.json': '{"database":{"url":"SHOP_DATABASE_URL"}}',
      };
      const { errors, explain } = deployed([workload()], { files, config: shop({ inputs: nodeConfig() }) });
      expect([errors, explain('note').unknown, explain('workers').unknown]).to.eql([[], true, true]);
    });
  });

  it('does not quote a profile that comes from a Secret', () => {
    const secret = object('Secret', 's', { stringData: { SHOP_PROFILE: 'k9Zx81mmQ' } });
    for (const config of [shop(), shop({ profiles: ['a'] })]) {
      const { problems, warnings } = deployed([secret, workload({ envFrom: [{ secretRef: { name: 's' } }] })], {
        config,
      });
      expect(JSON.stringify([problems, warnings]))
        .to.include('***')
        .and.not.include('k9Zx81');
    }
  });

  it("checks a container that only mounts the program's files, unless it is a sidecar", () => {
    const volumeMounts = [{ name: 'v', mountPath: '/etc/shop' }];
    const volumes = [{ name: 'v', configMap: { name: 'far' } }];
    const [app] = podOf().spec.containers;
    const { runs } = deployed([
      object('Pod', 'a', { spec: { volumes, containers: [app, { name: 'side', volumeMounts }] } }),
      object('Pod', 'b', { spec: { volumes, containers: [{ name: 'app', args: ['serve'], volumeMounts }] } }),
    ]);
    expect(runs.map(({ container }) => container)).to.eql(['Pod/a/app', 'Pod/b/app']);
  });

  it('warns of a key that a container does not have', () => {
    const { warnings, at } = deployed([workload({ environment: [], env: [{ name: 'A', vaule: 'b' }] })]);
    expect(warnings.map(at)).to.eql(['environment: []', 'vaule: b']);
  });

  describe('its command line', () => {
    const commandsOf = (command, args?) =>
      deployed([workload({ command, args })])
        .runs.map((run) => run.command)
        .join();

    it('is args, or what follows the script', () => {
      const lines = [
        [undefined, ['migrate']],
        [undefined, ['node', 'main.js', 'migrate']],
        [['/usr/bin/node', '-r', 'tracer', '--enable-source-maps', 'main.js'], ['migrate']],
        [['tini', '--', 'node', 'main.js', 'migrate']],
        [['shop', 'migrate']],
        [['/app/server'], ['migrate']],
        [['/vault/vault-env'], ['node', 'main.js', 'migrate']],
        [['timeout'], ['300', 'node', 'main.js', 'migrate']],
        [['gosu', 'node', 'node', 'dist/main', 'migrate']],
        [['tsx', 'watch', 'a.ts', 'migrate']],
      ];
      for (const [command, args] of lines) expect(commandsOf(command, args), String(command)).to.equal('migrate');
    });

    it('is said to be unknown behind npm, a shell or the image, and every command is checked', () => {
      for (const [command, args] of [
        [['npm', 'start']],
        [['sh', '-c'], ['node main.js serve']],
        [],
        [['/app/entrypoint'], ['npm', 'start']],
        [['/app/entrypoint'], ['web']],
        [['gosu', 'node', 'npm', 'start']],
        [undefined, ['dist/main', 'serve']],
        [undefined, ['$(SHOP_DATABASE_URL)']],
      ]) {
        const { runs, doubts } = deployed([workload({ command, args })]);
        expect(runs.map((run) => run.command)).to.include.members(['serve', 'migrate']);
        expect(doubts.join()).to.include('cannot be known');
      }
    });

    it('may set variables before node', () => {
      expect(noteOf([workload({ command: ['env', 'SHOP_NOTE=a', 'node', 'main.js'] })])).to.equal('a');
    });

    it("gives way to the definition's own argv, as the variables do to its env", () => {
      const objects = [workload({ args: ['serve', '--other'], env: [{ name: 'SHOP_NOTE', value: 'a' }] })];
      expect(deployed(objects, { config: shop({ inputs: { argv: [] } }) }).errors).to.eql([]);
      const { problems, explain } = deployed(objects, {
        config: shop({ inputs: { argv: [], env: { SHOP_NOTE: 'b' } } }),
      });
      expect([problems.map(({ path }) => path), explain('note').value]).to.eql([['database.url'], 'b']);
    });

    it('gives each flag its line, and may have an unknown value', () => {
      const bad = deployed([workload({ args: ['serve', '--workers', '0', '--prot=1'] })]);
      expect(bad.problems.map(bad.at)).to.have.members(['--workers', '--prot=1']);
      const { ok, explain, runs } = deployed([workload({ args: ['serve', '--port', '$(SHOP_DATABASE_URL)'] })]);
      expect([ok, runs.length, explain('port').unknown]).to.eql([true, 1, true]);
    });

    it('gives an unknown command its line', () => {
      const { problems, at } = deployed([workload({ args: ['serv'] })]);
      expect(problems.map(at)).to.eql(['serv']);
    });

    it('says that an unknown profile leaves its files unchecked', () => {
      for (const container of [
        { env: [{ ...URL, name: 'SHOP_PROFILE' }] },
        { args: ['serve', '--profile', '$(SHOP_DATABASE_URL)'] },
      ]) {
        const { doubts, runs } = deployed([workload(container)]);
        expect([runs.length, doubts.length]).to.eql([1, 1]);
        expect(doubts[0]).to.include('is unknown, so the files');
      }
    });
  });

  describe('its files', () => {
    const files = object('ConfigMap', 'files', {
      data: { 'config.yaml': 'note: a\nworkers: 3\n', other: 'note: b\n' },
    });
    const configMap = { name: 'files' };

    it('are found by the search, with the line and column of the manifest', () => {
      const { explain, at } = deployed([files, mounting({ configMap })]);
      expect(at(explain('workers'))).to.equal('3');
      const broken = deployed([{ ...files, data: { 'config.yaml': 'a: 1\nb: : x\n' } }, mounting({ configMap })]);
      expect(broken.at(broken.problems[0])).to.match(/: x$/);
    });

    it('follow items, projected sources and subPath, which never reloads', () => {
      const items = [{ key: 'other', path: 'config.d/b.yaml' }];
      expect(noteOf([files, mounting({ configMap: { ...configMap, items } })])).to.equal('b');
      expect(
        noteOf([files, mounting({ projected: { sources: [{ configMap }, { configMap: { ...configMap, items } }] } })]),
      ).to.equal('b');
      const { explain, doubts } = deployed([
        files,
        mounting({ configMap }, { mountPath: '/etc/shop/config.yaml', subPath: 'other' }),
      ]);
      expect(explain('note').value).to.equal('b');
      expect(doubts.join()).to.include('never reloads');
    });

    it("lie over the repository's in the working folder, or are warned of if that is not known", () => {
      const mount = { mountPath: '/app/shop.yaml', subPath: 'other' };
      const options = { files: { 'shop.yaml': 'note: own' } };
      expect(noteOf([files, mounting({ configMap }, mount, { workingDir: '/app' })], options)).to.equal('b');
      expect(deployed([files, mounting({ configMap }, mount)], options).doubts.join()).to.include(
        'unless /app is the working folder',
      );
    });

    it('give NAME_FILE and a folder of secrets their values, masked', () => {
      const secret = object('Secret', 's', { stringData: { workers: 'k9Zx81' } });
      const mount = [{ secret: { secretName: 's' } }, { mountPath: '/run/secrets' }];
      const config = shop({ inputs: { sources: (usual) => [...Object.values(usual), secrets('/run/secrets')] } });
      const env = [{ name: 'SHOP_WORKERS_FILE', value: '/run/secrets/workers' }];
      for (const found of [
        deployed([secret, mounting(...mount, { env })]),
        deployed([secret, mounting(...mount)], { config }),
      ]) {
        expect(found.problems.map(({ path, origin }) => [path, origin.name, origin.line > 0])).to.eql([
          ['workers', 'k.yaml', true],
        ]);
        expect(JSON.stringify({ ...found, values: [] })).not.to.include('k9Zx81');
      }
      expect(deployed([mounting(...mount, { env })]).explain('workers').unknown).to.equal(true);
    });

    it('are unknown in a volume that is not at hand, if the program looks there', () => {
      const config = shop({}, { region: opt.string({ required: true }) });
      const isOk = (mountPath) => deployed([mounting({ configMap }, { mountPath })], { config }).ok;
      expect(['/etc/shop', '/data'].map(isOk)).to.eql([true, false]);
    });

    it('are said never to reload from a subPath, even of an object that is not at hand', () => {
      const warns = (volume, mountPath, container?) =>
        deployed([mounting(volume, { mountPath, subPath: 'a' }, container)])
          .doubts.join()
          .includes('never reloads');
      const env = [{ name: 'SHOP_NOTE_FILE', value: '/run/note' }];
      expect(warns({ configMap }, '/etc/shop/config.yaml')).to.equal(true);
      expect(warns({ configMap }, '/app/shop.yaml')).to.equal(true);
      expect(warns({ secret: { secretName: 's' } }, '/run/note', { env })).to.equal(true);
      expect(warns({ configMap }, '/etc/nginx.conf')).to.equal(false);
      expect(warns({ persistentVolumeClaim: { claimName: 'a' } }, '/etc/shop')).to.equal(false);
    });

    it('are refused where the API server would refuse their mount', () => {
      const errorsOf = (...given: Parameters<typeof mounting>) => deployed([mounting(...given)]).errors.join();
      const volumeMounts = [1, 2].map(() => ({ name: 'v', mountPath: '/a' }));
      expect(errorsOf({ configMap }, {}, { volumeMounts })).to.include('/a is mounted twice');
      expect(errorsOf({ configMap }, { mountPath: undefined })).to.include('mountPath is missing');
      expect(errorsOf({ configMap }, { subPath: '/a' })).to.include('subPath must be a relative path');
      expect(errorsOf({ configMap }, { subPath: 'a', subPathExpr: 'b' })).to.include('are both given');
      expect(errorsOf({ configMap }, { subPath: '', subPathExpr: 'b' })).to.equal('');
      expect(errorsOf({ configMap: { ...configMap, items: [{ key: 'a', path: '../a' }] } })).to.include(
        'path must be a relative',
      );
    });

    it('need their volume and their keys', () => {
      expect(deployed([mounting({ configMap }, { name: 'w' })]).errors.join()).to.include('no volume named w');
      const items = [{ key: 'gone', path: 'a' }];
      expect(deployed([files, mounting({ configMap: { ...configMap, items } })]).errors.join()).to.include(
        'has no key gone',
      );
    });

    it("are never this machine's, even at a path of the repository", () => {
      const [outside, repository] = [1, 2].map(() => makeFolder({ 'a.yaml': 'note: here' }));
      for (const folder of [outside, repository]) {
        repository.write({
          'k.yaml': textOf([workload({ env: [{ name: 'SHOP_CONFIG', value: folder.path('a.yaml') }] })]),
        });
        const { problems, explain } = ahead(repository, { deployment: ['k.yaml'] });
        expect(problems.map(({ code, origin }) => [code, origin.name])).to.eql([['unreadable', 'k.yaml']]);
        expect(explain('note').value).to.equal(undefined);
      }
    });
  });
});
