// Every client here is given an endpoint on loopback and made-up keys, so the SDK looks nowhere else.
import { spawn } from 'node:child_process';
import { expect } from 'chai';
import { freePorts } from '../../../examples/fleet/cluster.js';
import { whenReady } from '../../../examples/rotation/vault.js';
import { fromAws } from '../../../sources/references/index.js';
import { isInstalled, runNode } from '../../support/process.js';
import { projectWith } from '../../support/project.js';
import { cleanUp, makeCertificate, relay, serve } from '../remote/servers.js';
import { errorWith, everythingIn, loadWith, runToEnd, valueOf, watchWith } from './stores.js';

const credentials = { accessKeyId: 'made-up', secretAccessKey: 'FAKEKEY', sessionToken: 'FAKETOKEN' };
const aws = (endpoint, more = {}) => fromAws({ endpoint, region: 'eu-west-1', credentials, timeout: 20_000, ...more });

const QUIET = { AWS_EC2_METADATA_DISABLED: 'true', AWS_SDK_JS_NODE_VERSION_SUPPORT_WARNING_DISABLED: 'true' };
const envFor = (endpoint) => ({
  ...QUIET,
  AWS_ENDPOINT_URL: endpoint,
  AWS_REGION: 'eu-west-1',
  AWS_ACCESS_KEY_ID: 'made-up',
  AWS_SECRET_ACCESS_KEY: 'FAKEKEY',
});

describe('fromAws', () => {
  const original = process.env;
  before(() => (process.env = { ...original, ...QUIET }));
  after(() => (process.env = original));
  afterEach(cleanUp);

  describe('on moto', function () {
    this.timeout(90_000);
    let child, endpoint;

    async function call(target, body, region = 'eu-west-1') {
      const service = target.startsWith('AmazonSSM') ? 'ssm' : 'secretsmanager';
      const authorization = `AWS4-HMAC-SHA256 Credential=made-up/20260101/${region}/${service}/aws4_request`;
      const headers = { authorization, 'x-amz-target': target, 'content-type': 'application/x-amz-json-1.1' };
      const response = await fetch(endpoint, { method: 'POST', headers, body: JSON.stringify(body) });
      if (!response.ok) throw new Error(await response.text());
      return response.json();
    }
    const create = (Name, more, region?) => call('secretsmanager.CreateSecret', { Name, ...more }, region);
    const put = (Name, Value) => call('AmazonSSM.PutParameter', { Name, Value, Type: 'SecureString', Overwrite: true });

    before(async function () {
      if (!isInstalled('moto_server')) this.skip();
      const [port] = await freePorts(1);
      endpoint = `http://127.0.0.1:${port}`;
      child = spawn('moto_server', ['-H', '127.0.0.1', '-p', port], { stdio: 'ignore' });
      await whenReady(child, () => create('prod/db', { SecretString: '{"password": "FAKE1", "port": 5432}' }));
      await Promise.all([
        create('plain', { SecretString: 'FAKE2' }),
        put('/shop/key', 'FAKE3'),
        put('flat', '{"k":"v"}'),
      ]);
    });
    after(() => child?.kill('SIGKILL'));

    it('reads secrets and parameters, whole or by key, by name or by ARN', async () => {
      const { ARN } = await create('far', { SecretBinary: btoa('bytes') }, 'us-east-2');
      await create('/slashed', { SecretString: 's' });
      const store = aws(endpoint);
      const keys = [
        'plain',
        'prod/db#password',
        'prod/db#port',
        ARN,
        'secretsmanager:/slashed',
        '/shop/key',
        'ssm:flat#k',
      ];
      const values = await Promise.all(keys.map((key) => valueOf(store, key)));
      expect(values).to.eql(['FAKE2', 'FAKE1', '5432', 'bytes', 's', 'FAKE3', 'v']);
    });

    it('reads the version or stage that is named', async () => {
      const { VersionId, ARN } = await create('staged', { SecretString: '{"k":"old"}' });
      await call('secretsmanager.PutSecretValue', { SecretId: 'staged', SecretString: '{"k":"new"}' });
      await put('/staged', 'first');
      await call('AmazonSSM.LabelParameterVersion', { Name: '/staged', ParameterVersion: 1, Labels: ['stable'] });
      await put('/staged', 'second');
      const wanted = {
        'staged#k': 'new',
        'staged?stage=AWSPREVIOUS#k': 'old',
        [`${ARN}?version=${VersionId}#k`]: 'old',
        '/staged': 'second',
        '/staged?version=1': 'first',
        '/staged?stage=stable': 'first',
      };
      const store = aws(endpoint);
      expect(await Promise.all(Object.keys(wanted).map((key) => valueOf(store, key)))).to.eql(Object.values(wanted));
    });

    it('says what is wrong, and shows no secret there or in a report', async () => {
      await create('binary', { SecretBinary: '/w==' });
      for (const [key, says] of [
        ['none', 'Secrets Manager: AWS answered ResourceNotFoundException'],
        ['/none', 'Parameter Store: AWS answered ParameterNotFound'],
        ['plain#password', 'not a JSON object'],
        ['prod/db#user', 'no key user'],
        ['plain?stage=GONE', 'the version or stage still exists'],
        ['plain?label=a', 'only ?version=… or ?stage=…'],
        ['binary', 'not UTF-8'],
      ]) {
        const error = await errorWith(aws(endpoint), key);
        expect(error.exitCode).to.equal(23);
        expect(everythingIn(error)).to.include(says).and.not.include('FAKE');
      }
      const store = aws(endpoint);
      const snapshot = await loadWith(store, { a: 'prod/db#password', b: '/shop/key' });
      expect(everythingIn(store, snapshot.report(), snapshot.explain()))
        .to.include('aws prod/db')
        .and.not.include('FAKE');
    });

    it('brings new values, and keeps the last through an outage', async () => {
      await Promise.all([create('turning', { SecretString: '1' }), put('/turning', '1')]);
      const gate = await relay(endpoint);
      const { live, reach, snapshots, rejections } = await watchWith(aws(gate.url, { interval: 100 }), {
        a: 'turning',
        b: '/turning',
      });
      await call('secretsmanager.PutSecretValue', { SecretId: 'turning', SecretString: '2' });
      await reach('2');
      gate.stop();
      await rejections.until(({ message }) => message.includes('refused'));
      expect([live.current.values.a, live.error.exitCode]).to.eql(['2', 23]);
      await put('/turning', '2');
      await gate.restart();
      expect((await snapshots.until(({ b }) => b === '2')).a).to.equal('2');
    });

    it("goes by the SDK's variables, and lets the process end", async () => {
      expect(await runToEnd('fromAws', 'ssm:flat#k', envFor(endpoint))).to.eql([0, 'v\nv\n']);
    });
  });

  it('times out, and passes on no message or body that it gets', async () => {
    for (const [reply, says, more] of [
      [() => {}, 'within 300 ms', { timeout: 300 }],
      [
        [400, '{"__type":"InvalidSignatureException","message":"x-amz-security-token:FAKETOKEN"}'],
        'InvalidSignatureException',
      ],
      [[200, '<html>FAKE'], 'not that of AWS'],
      [[200, '{}'], 'not that of AWS'],
      [[403, 'FAKE'], 'status 403'],
    ]) {
      const { url } = await serve(reply);
      expect(everythingIn(await errorWith(aws(url, more), 'a')))
        .to.include(says)
        .and.not.include('FAKE');
    }
  });

  it('takes throttling as an outage, and tries again soon whatever the interval', async () => {
    const site = await serve([200, '{"SecretString":"1"}']);
    const { live, reach } = await watchWith(aws(site.url, { interval: 600_000 }), { a: 'a' });
    site.reply = [400, '{"__type":"ThrottlingException"}'];
    expect((await live.reload()).error.message).to.include('ThrottlingException');
    site.reply = [200, '{"SecretString":"2"}'];
    await reach('2');
  });

  it('checks the certificate', async function () {
    const { cert, key } = makeCertificate(this);
    const { url } = await serve([200, '{"SecretString":"x"}'], { cert, key });
    expect(await valueOf(aws(url, { tls: { ca: cert } }), 'a')).to.equal('x');
    expect((await errorWith(aws(url), 'a')).message).to.include('not trusted');
  });

  it('names a bad option, a missing region and a missing package, and sends nothing', async () => {
    const { url, requests } = await serve([200, '{"SecretString":"x"}']);
    expect((await errorWith(aws(url, { cache: 'file' }), 'a')).message).to.include('no option cache');
    expect((await errorWith(aws(url, { credentials: 'FAKE' }), 'a')).message).to.include('option credentials must be');
    expect((await runToEnd('fromAws', 'a', { ...envFor(url), AWS_REGION: undefined }))[1]).to.include('Set AWS_REGION');
    const project = projectWith({
      'a.yaml': 'a: ${aws:/x}',
      'main.mjs': `import { defineConfig, load } from 'varve';
      import { fromAws } from 'varve/references';
      await load(defineConfig({ name: 'a' }), { references: { aws: fromAws() } });`,
    });
    expect(runNode(project, ['main.mjs'], { env: envFor(url) }).stderr).to.include('npm install @aws-sdk/client-ssm');
    expect(requests.items).to.eql([]);
  });
});
