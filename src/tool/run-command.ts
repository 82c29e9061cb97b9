import { isatty } from 'node:tty';
import { run } from '../cli/index.js';
import { setup, varve } from './definition.js';
import { lazily } from './shared/call.js';

const words = process.argv.slice(2);

void run(
  varve,
  {
    render: lazily(async () => (await import('./render/render.js')).render),
    get: lazily(async () => (await import('./get/get.js')).get),
    explain: lazily(async () => (await import('./explain/explain.js')).explain),
    check: lazily(async () => (await import('./check/check.js')).check),
    watch: lazily(async () => (await import('./watch/watch.js')).watch),
    diff: lazily(async () => (await import('./diff/diff.js')).diff),
    set: lazily(async () => (await import('./set/set.js')).set),
    exec: lazily(async () => (await import('./exec/exec.js')).exec),
    scan: lazily(async () => (await import('./scan/scan.js')).scan),
    init: lazily(async () => (await import('./init/init.js')).init),
    generate: lazily(async () => (await import('./generate/generate.js')).generate),
  },
  { ...setup, argv: words.length === 0 && isatty(0) ? ['--help'] : words },
);
