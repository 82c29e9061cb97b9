// Five kinds of start, each as a program for varve and one for the library that it is held against.
import { PROGRAMS, varveOptions } from './work.js';

const CONVICT_PARSERS = {
  toml: `import { parse } from 'smol-toml'; convict.addParser({ extension: 'toml', parse });`,
  json: '',
};

const tomlOf = ({ groups }) =>
  groups
    .flatMap(({ key, options }) => [`[${key}]`, ...options.map((one) => `${one.key} = ${JSON.stringify(one.value)}`)])
    .join('\n');

const fileValues = ({ groups }, valueOf = ({ value }) => value) =>
  Object.fromEntries(
    groups.map(({ key, options }) => [key, Object.fromEntries(options.map((one) => [one.key, valueOf(one)]))]),
  );

/** The usual work, with the file in another format. Each library loads only the parser that it needs. */
function inFormat(work, extension, text) {
  const files = { 'shop.yaml': undefined, [`shop.${extension}`]: text };
  const convict = PROGRAMS.convict(work);
  const imports = `import convict from 'convict'; ${CONVICT_PARSERS[extension]}`;
  return {
    varve: { ...PROGRAMS.varve(work), files },
    peer: { ...convict, files, imports, body: convict.body.replace('shop.yaml', `shop.${extension}`) },
  };
}

function withoutFile(work) {
  const values = fileValues(work, ({ usual }) => usual);
  for (const group of ['group0', 'group1'])
    for (const key of ['item0', 'item1']) values[group][key] = work.values[group][key];
  const shared = { files: { 'shop.yaml': undefined }, values };
  const convict = PROGRAMS.convict(work);
  const body = convict.body.replace(".loadFile('shop.yaml')", '');
  return {
    varve: { ...PROGRAMS.varve(work), ...shared },
    peer: { ...convict, ...shared, imports: `import convict from 'convict';`, body },
  };
}

/** The driver ends the process once it has the first values. */
function watching(work) {
  const c12 = PROGRAMS.c12(work);
  return {
    varve: {
      ...PROGRAMS.varve(work),
      imports: `import { defineConfig, opt } from 'varve'; import { watch } from 'varve/live';`,
      body: `return (await watch(defineConfig({ name: 'shop', options: ${varveOptions(work.groups)} }))).current.values;`,
    },
    peer: {
      ...c12,
      imports: `import { watchConfig } from 'c12';`,
      body: c12.body.replace('loadConfig', 'watchConfig'),
    },
  };
}

export const startsOf = (work) => ({
  'YAML ÷ convict': { varve: PROGRAMS.varve(work), peer: PROGRAMS.convict(work) },
  'No file ÷ convict': withoutFile(work),
  'TOML ÷ convict': inFormat(work, 'toml', tomlOf(work)),
  'JSON ÷ convict': inFormat(work, 'json', JSON.stringify(fileValues(work), null, 2)),
  '`watch`, to its first snapshot ÷ c12': watching(work),
});
