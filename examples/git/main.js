#!/usr/bin/env node
import { existsSync, readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { run } from 'varve/cli';
import { openStore } from './store.js';
import config from './twig.config.js';

const read = (folder, name) => readFileSync(resolve(folder, name), 'utf8');

await run(
  config,
  {
    // What this returns reaches every handler. The store is saved only if the command went well.
    '': {
      before: ({ values }, { stdout }) => ({
        store: openStore(values.directory),
        print: (line) => values.quiet || stdout.write(`${line}\n`),
      }),
      after: (_, { store }, error) => error ?? store.save(),
    },

    commit({ values: { directory, files, message, author, dryRun } }, { store, print }) {
      const contents = files.map((name) => [name, read(directory, name)]);
      const id = store.commits.length + 1;
      if (!dryRun) store.commits.push({ id, author, message, contents });
      print(`${dryRun ? 'would be ' : ''}#${id} ${message}`);
    },

    log({ values: { maxCount, output } }, { store, print }) {
      const newest = store.commits.toReversed().slice(0, maxCount);
      if (output === 'json') print(JSON.stringify(newest, ['id', 'author', 'message']));
      else for (const { id, author, message } of newest) print(`#${id} ${message} <${author}>`);
    },

    diff({ values: { directory } }, { store, print, setExitCode }) {
      for (const [name, content] of new Map(store.commits.flatMap(({ contents }) => contents))) {
        if (existsSync(resolve(directory, name)) && read(directory, name) === content) continue;
        print(name);
        setExitCode(1);
      }
    },

    'remote list': (_, { store, print }) => store.remotes.forEach((url, name) => print(`${name}\t${url}`)),

    'remote add'({ values: { name, url } }, { store }) {
      if (store.remotes.has(name)) throw new Error(`the remote ${name} exists already`);
      store.remotes.set(name, url);
    },

    'remote remove'({ values: { name } }, { store }) {
      if (!store.remotes.delete(name)) throw new Error(`there is no remote ${name}`);
    },
  },
  { builtins: true, mcp: true },
);
