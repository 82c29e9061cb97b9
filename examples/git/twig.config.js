import { command, defineConfig, opt } from 'varve';
import { kit } from 'varve/cli';
import { openStore } from './store.js';

const remoteName = { positional: true, required: true, description: 'The name of the remote' };

export default defineConfig({
  name: 'twig',
  version: '1.0.0',
  description: 'Keeps versions of files',
  options: {
    ...kit.quiet(),
    directory: opt.path({ short: 'C', default: '.', exists: 'directory', description: 'Work in this folder' }),
  },
  commands: {
    commit: command({
      aliases: ['ci'],
      description: 'Record files as they are now',
      options: {
        files: opt.list(opt.string(), { positional: true, min: 1, description: 'The files to record' }),
        message: opt.string({ short: 'm', required: true, prompt: true, description: 'What has changed' }),
        author: opt.email({ required: true, description: 'Who changed it' }),
        ...kit.dryRun({ short: 'n' }),
      },
      examples: ['twig commit -m "Fix a typo" README.md'],
    }),
    log: command({
      description: 'List the commits, newest first',
      options: {
        maxCount: opt.int({ short: 'n', min: 1, description: 'Stop after this many' }),
        ...kit.output(),
      },
    }),
    diff: command({ description: 'Name the files that have changed, and exit 1 if there are any' }),
    remote: command({
      description: 'Look after remotes',
      commands: {
        list: command({ default: true, description: 'List them' }),
        add: command({
          description: 'Add one',
          options: { name: opt.string(remoteName), url: opt.url({ positional: true, required: true }) },
        }),
        remove: command({
          aliases: ['rm'],
          description: 'Forget one',
          options: { name: opt.string({ ...remoteName, complete: () => [...openStore('.').remotes.keys()] }) },
        }),
      },
    }),
  },
});
