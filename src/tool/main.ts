#!/usr/bin/env node
import { isatty } from 'node:tty';
import { run } from '../cli/index.js';
import { lazily } from './call.js';
import { setup, varve } from './definition.js';

const words = process.argv.slice(2);

await run(
  varve,
  {
    render: lazily(async () => (await import('./commands/render.js')).render),
    get: lazily(async () => (await import('./commands/get.js')).get),
    explain: lazily(async () => (await import('./commands/explain.js')).explain),
    check: lazily(async () => (await import('./commands/check.js')).check),
    watch: lazily(async () => (await import('./commands/watch.js')).watch),
    diff: lazily(async () => (await import('./commands/diff.js')).diff),
    set: lazily(async () => (await import('./commands/set.js')).set),
    exec: lazily(async () => (await import('./commands/exec.js')).exec),
    init: lazily(async () => (await import('./commands/init.js')).init),
    generate: lazily(async () => (await import('./commands/generate.js')).generate),
  },
  { ...setup, argv: words.length === 0 && isatty(0) ? ['--help'] : words },
);
