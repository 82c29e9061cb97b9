// The work that every library is given, and a program for each that does it as its own docs advise.

const KINDS = [
  { type: 'string', usual: 'none', inFile: (index) => `text-${index}` },
  { type: 'int', usual: 0, inFile: (index) => index + 1 },
  { type: 'boolean', usual: false, inFile: () => true },
];

/** `count` options in groups of ten. A YAML file sets each, two variables and two flags beat it. */
export function workOf(count) {
  const groups = Array.from({ length: count / 10 }, (_, group) => ({
    key: `group${group}`,
    options: Array.from({ length: 10 }, (_, index) => ({
      key: `item${index}`,
      ...KINDS[index % 3],
      value: KINDS[index % 3].inFile(group + index),
    })),
  }));
  const yaml = groups
    .map(({ key, options }) => `${key}:\n${options.map((option) => `  ${option.key}: ${option.value}\n`).join('')}`)
    .join('');
  const values = Object.fromEntries(
    groups.map(({ key, options }) => [key, Object.fromEntries(options.map((option) => [option.key, option.value]))]),
  );
  Object.assign(values.group0, { item0: 'env', item1: 7 });
  Object.assign(values.group1, { item0: 'flag', item1: 8 });
  return { groups, yaml, values };
}

/** An object literal with an entry for each option, in its group. */
const literal = (groups, ofOption, wrap = (members) => members) =>
  `{ ${groups.map((group) => `${group.key}: ${wrap(`{ ${group.options.map((option) => `${option.key}: ${ofOption(option, group)}`).join(', ')} }`)}`).join(',\n')} }`;
const each = (groups, ofOption) => groups.flatMap((group) => group.options.map((option) => ofOption(option, group)));

const usual = (option) => JSON.stringify(option.usual);
const variable = (option, group) => `SHOP_${group.key}_${option.key}`.toUpperCase();
const ENV = { SHOP_GROUP0_ITEM0: 'env', SHOP_GROUP0_ITEM1: '7' };
const FLAGS = ['--group1-item0', 'flag', '--group1-item1', '8'];
const DOTTED_FLAGS = ['--group1.item0', 'flag', '--group1.item1', '8'];

export const varveOptions = (groups) =>
  literal(groups, (option) => `opt.${option.type}({ default: ${usual(option)} })`);

function yargsProgram(groups, withCommands) {
  const options = each(
    groups,
    (option, group) =>
      `'${group.key}.${option.key}': { type: '${option.type.replace('int', 'number')}', default: ${usual(option)} }`,
  );
  const keys = groups.map(({ key }) => key).join(', ');
  const commands = withCommands
    ? `.command('serve', 'Serve').command('migrate', 'Migrate').command('user', 'Users', (user) => user.command('add', 'Add'))`
    : '';
  return {
    imports: `import { readFileSync } from 'node:fs'; import yargs from 'yargs'; import { hideBin } from 'yargs/helpers'; import { load } from 'js-yaml';`,
    body: `const { ${keys} } = yargs(hideBin(process.argv)).env('SHOP').config(load(readFileSync('shop.yaml', 'utf8'))).options({ ${options.join(',\n')} })${commands}.parseSync();
      return { ${keys} };`,
    env: { SHOP_GROUP0__ITEM0: 'env', SHOP_GROUP0__ITEM1: '7' },
    argv: [...(withCommands ? ['serve'] : []), ...DOTTED_FLAGS],
  };
}

/** For each library: `imports`, a `body` that returns the values, and the `env`, `argv` and more `files` to run it with. */
export const PROGRAMS = {
  varve: ({ groups }) => ({
    imports: `import { defineConfig, loadSync, opt } from 'varve';`,
    body: `return loadSync(defineConfig({ name: 'shop', options: ${varveOptions(groups)} })).values;`,
    env: ENV,
    argv: FLAGS,
  }),

  convict: ({ groups }) => ({
    imports: `import convict from 'convict'; import { load } from 'js-yaml'; convict.addParser({ extension: 'yaml', parse: load });`,
    body: `const config = convict(${literal(groups, (option, group) => `{ format: ${{ string: 'String', int: "'int'", boolean: 'Boolean' }[option.type]}, default: ${usual(option)}, env: '${variable(option, group)}', arg: '${group.key}-${option.key}' }`)});
      return config.loadFile('shop.yaml').validate({ allowed: 'strict' }).getProperties();`,
    env: ENV,
    argv: FLAGS,
  }),

  nconf: ({ groups }) => ({
    imports: `import nconf from 'nconf'; import format from 'nconf-yaml';`,
    body: `nconf.argv({ separator: '.' }).env({ separator: '__', match: /^group/, parseValues: true }).file({ file: 'shop.yaml', format }).defaults(${literal(groups, usual)});
      return { ${groups.map(({ key }) => `${key}: nconf.get('${key}')`).join(', ')} };`,
    env: { group0__item0: 'env', group0__item1: '7' },
    argv: DOTTED_FLAGS,
  }),

  'node-config': ({ groups, yaml }) => ({
    imports: `import config from 'config';`,
    body: `return config.util.toObject();`,
    files: {
      'config/default.json': JSON.stringify(new Function(`return ${literal(groups, usual)}`)()),
      'config/local.yaml': yaml,
      'config/custom-environment-variables.json': JSON.stringify(
        new Function(
          `return ${literal(groups, (option, group) => (option.type === 'string' ? `'${variable(option, group)}'` : `{ __name: '${variable(option, group)}', __format: 'json' }`))}`,
        )(),
      ),
    },
    env: ENV,
    argv: ['--NODE_CONFIG={"group1":{"item0":"flag","item1":8}}'],
  }),

  // c12 reads neither variables nor flags, so the program hands those four values in as overrides.
  c12: ({ groups, yaml }) => ({
    imports: `import { loadConfig } from 'c12';`,
    body: `const { env, argv } = process;
      const overrides = { group0: { item0: env.SHOP_GROUP0_ITEM0, item1: Number(env.SHOP_GROUP0_ITEM1) }, group1: { item0: argv[3], item1: Number(argv[5]) } };
      return (await loadConfig({ name: 'shop', defaults: ${literal(groups, usual)}, overrides })).config;`,
    files: { 'shop.config.yaml': yaml },
    env: ENV,
    argv: FLAGS,
  }),

  yargs: ({ groups }) => yargsProgram(groups, false),

  'commander + dotenv + yaml + zod': ({ groups }) => ({
    imports: `import { readFileSync } from 'node:fs'; import { Command, Option } from 'commander'; import dotenv from 'dotenv'; import { parse } from 'yaml'; import { z } from 'zod';`,
    body: `dotenv.config({ quiet: true });
      const program = new Command();
      ${each(groups, (option, group) => `program.addOption(new Option('--${group.key}-${option.key} <value>').env('${variable(option, group)}'));`).join('\n')}
      const data = parse(readFileSync('shop.yaml', 'utf8'));
      for (const [name, value] of Object.entries(program.parse().opts())) {
        const [group, item] = name.split('Item');
        (data[group] ??= {})['item' + item] = value;
      }
      return z.object(${literal(
        groups,
        (option) =>
          `${{ string: 'z.string()', int: 'z.coerce.number().int()', boolean: 'z.boolean().or(z.stringbool())' }[option.type]}.default(${usual(option)})`,
        (members) => `z.object(${members})`,
      )}).parse(data);`,
    env: ENV,
    argv: FLAGS,
  }),
};

/** The same work in a program with commands. */
export const PROGRAMS_WITH_COMMANDS = {
  varve: ({ groups }) => ({
    imports: `import { command, defineConfig, opt } from 'varve'; import { run } from 'varve/cli';`,
    body: `const commands = { serve: command(), migrate: command(), user: command({ commands: { add: command() } }) };
      let result;
      await run(defineConfig({ name: 'shop', options: ${varveOptions(groups)}, commands }), ({ values }) => { result = values; });
      return result;`,
    env: ENV,
    argv: ['serve', ...FLAGS],
  }),
  yargs: ({ groups }) => yargsProgram(groups, true),
};

/** The least that any program which reads the file must do. */
export const PARSE_ALONE = () => ({
  imports: `import { readFileSync } from 'node:fs'; import { load } from 'js-yaml';`,
  body: `return load(readFileSync('shop.yaml', 'utf8'));`,
  partial: true,
});
