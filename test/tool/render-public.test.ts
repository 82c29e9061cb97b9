import { expect } from 'chai';
import { definition, project } from './varve.js';

const files = {
  'shop.mjs': definition(`options: {
    api: { url: opt.url({ public: true, env: 'API_URL' }), token: opt.string({ secret: true }) },
    wait: opt.duration({ public: true, unit: 's' }),
    workers: opt.int({ default: 2 }),
    tenants: opt.map(opt.object({ plan: opt.string({ public: true }), key: opt.string({ secret: true }) })),
    most: opt.number({ public: true, default: '\${MOST:-1}', transform: (most) => most || Infinity }),
  }`),
  'shop.yaml':
    'api: { url: "https://a.example/</script>", token: hidden1 }\nwait: 2\ntenants: { a: { plan: pro, key: hidden2 } }',
};
const PUBLIC = { api: { url: 'https://a.example/</script>' }, wait: 2000, tenants: { a: { plan: 'pro' } }, most: 1 };

describe('varve render --public', () => {
  const { json, varve, refused, read, modeOf, write } = project(files);
  const words = 'render --schema shop.mjs --public';

  it('prints the marked values alone, of a load or of each document', () => {
    expect(json(words)).to.eql(PUBLIC);
    expect(json(`${words} shop.yaml --all-documents`)).to.eql([PUBLIC]);
  });

  it('writes variables under the names and in the forms that set them again', () => {
    const { stdout } = varve(`${words} --to env`);
    expect(stdout)
      .to.include('API_URL=')
      .and.not.match(/hidden|WORKERS|TOKEN/);
    expect(stdout).to.include(`SHOP_TENANTS='{"a":{"plan":"pro"}}'`);
    // A variable that could hold a secret field is a secret as a whole, so that one is not read back.
    write({ 'again.env': stdout.replace(/^.*SHOP_TENANTS=.*$/m, ''), 'tenants.yaml': 'tenants: { a: { plan: pro } }' });
    expect(json(`${words} tenants.yaml -e again.env`)).to.eql(PUBLIC);
  });

  it('writes the script element, to a file that a web server may read', () => {
    const { stdout } = varve(`${words} --to html`);
    const [, text] = /^<script type="application\/json" id="varve-public-shop">([^<]*)<\/script>\n$/.exec(stdout);
    expect(JSON.parse(text)).to.eql(PUBLIC);
    varve(`${words} -o public.html`);
    expect([read('public.html'), modeOf('public.html')]).to.eql([stdout, modeOf('shop.yaml')]);
  });

  it('refuses html of other values, and flags that could have no effect', () => {
    expect(refused('render --schema shop.mjs --to html', 11)).to.include('only with --public');
    expect(refused('render shop.yaml --public', 11)).to.include('without --schema');
    expect(refused(`${words} --to html --indent 2`, 11)).to.include('--indent');
    expect(refused(`${words} --to html shop.yaml --all-documents`, 11)).to.include('--all-documents');
    expect(refused(`${words} --to html`, 22, { env: { MOST: '0' } })).to.include('"most" is Infinity');
  });
});
