import { expect } from 'chai';
import fc from 'fast-check';
import { defineConfig, loadSync } from '../../src/index.js';
import { appOfFiles } from '../../src/tool/init/app.js';
import { draftOptions } from '../../src/tool/init/draft.js';
import { configOf } from '../../src/tool/init/spec.js';
import { surveyApp } from '../../src/tool/init/survey.js';
import { samples, table, written } from '../compat/layouts.js';
import { makeFolder } from '../support/folder.js';

/** At the top, keys that differ only in spelling cannot both be options. */
const file = fc.record({ a: table, b: table.map(({ a }) => a ?? null) }, { requiredKeys: [] });

describe('the options that varve init finds', () => {
  it('load random profiles with the values that they have without options', async () => {
    const folder = makeFolder();
    const open = defineConfig({ name: 'shop' });
    for (const data of samples(fc.tuple(file, file, file), 40)) {
      const names = ['a.yaml', 'b.json', 'c.yaml'];
      folder.write(
        Object.fromEntries(names.map((name, index) => [name, written(name, data[index]).replaceAll('$', '')])),
      );
      const [a, b, c] = names.map(folder.path);
      const app = await appOfFiles({ name: 'shop' }, [a, b, c]);
      const draft = await draftOptions('shop', app, await surveyApp(app));
      expect(draft, JSON.stringify([data, draft.reason])).to.have.property('options');
      for (const files of [[a], [a, b], [a, c], [a, b, c]]) {
        const valuesOf = (config) => loadSync(config, folder.inputs({ files })).values;
        expect(valuesOf(configOf('shop', draft.options, true)), JSON.stringify(data)).to.deep.equal(valuesOf(open));
      }
    }
  });
});
