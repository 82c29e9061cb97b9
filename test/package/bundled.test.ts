import { expect } from 'chai';
import { once } from 'node:events';
import { readdirSync, readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { join } from 'node:path';
import { buffer } from 'node:stream/consumers';
import { gunzipSync } from 'node:zlib';
import { makeFolder, ROOT } from '../support/folder.ts';
import { startNode } from '../support/process.ts';

const textOf = (path) => readFileSync(join(ROOT, path), 'utf8');
const { components } = JSON.parse(textOf('dist/bom.cdx.json'));
const { dependencies, peerDependencies } = JSON.parse(textOf('package.json'));
const bundled = components.map(({ name }) => name);

describe('the list of bundled packages', () => {
  it('has each package that dist/ marks as the source of its code, at the version that was built', () => {
    const code = ['dist/node', 'dist/module'].flatMap((folder) =>
      readdirSync(join(ROOT, folder)).map((name) => textOf(`${folder}/${name}`)),
    );
    const marks = code.join('\n').matchAll(/^\/\/(?:#region)? \S*node_modules\/((?:@[^/]+\/)?[^/]+)/gm);
    const marked = new Set(Array.from(marks, ([, name]) => name));
    expect(bundled).to.include.members([...marked]);
    expect([...marked]).to.include('js-yaml');
    const locked = Object.entries(JSON.parse(textOf('package-lock.json')).packages);
    const releases = locked.map(([path, { version }]) => `${path.split('node_modules/').at(-1)}@${version}`);
    expect(releases).to.include.members(components.map(({ name, version }) => `${name}@${version}`));
  });

  it('has no package that is installed too, but RxJS', () => {
    expect(bundled.filter((name) => name in dependencies || name in peerDependencies)).to.eql(['rxjs']);
  });
});

describe('npm run audit', () => {
  /** Runs it against a registry on loopback, whose audit service gives `advisories`, or is absent without them. */
  async function audit(advisories) {
    let asked;
    const registry = createServer(async (request, response) => {
      const isAudit = advisories && request.url.endsWith('/advisories/bulk');
      if (isAudit) asked = JSON.parse(gunzipSync(await buffer(request)));
      response.writeHead(isAudit ? 200 : 404).end(JSON.stringify(isAudit ? advisories : {}));
    });
    await once(registry.listen(0, '127.0.0.1'), 'listening');
    const env = {
      npm_config_registry: `http://127.0.0.1:${registry.address().port}`,
      npm_config_update_notifier: 'false',
    };
    const { ended, output } = startNode(makeFolder({}), [join(ROOT, 'scripts/audit.js')], { env });
    const { status } = await ended;
    registry.close();
    return { status, asked, output: output() };
  }

  it('asks about what is bundled and what is installed, and passes if nothing is known against them', async () => {
    const { status, asked } = await audit({});
    expect(status).to.equal(0);
    expect(asked).to.include.keys(...bundled, ...Object.keys(dependencies));
    expect(asked).not.to.include.keys('mocha');
  });

  it('fails for an advisory on a bundled parser', async () => {
    const advisory = { id: 1, title: 'A made-up flaw', url: 'about:blank', severity: 'high', vulnerable_versions: '*' };
    const { status, output } = await audit({ 'js-yaml': [advisory] });
    expect(status).to.equal(1);
    expect(output).to.include('js-yaml * (high): A made-up flaw');
  });

  it('does not pass where the registry has no audit service', async () => {
    const { status, output } = await audit();
    expect(status).to.equal(2);
    expect(output).to.match(/^NOT AUDITED: /);
  });
});
