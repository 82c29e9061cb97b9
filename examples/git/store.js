import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';

/** The commits and remotes of a folder. Changes to them last once `save` is called. */
export function openStore(folder) {
  const file = join(folder, '.twig/store.json');
  const stored = existsSync(file) ? readFileSync(file, 'utf8') : JSON.stringify({ commits: [], remotes: [] });
  const { commits, remotes } = JSON.parse(stored);
  const store = {
    commits,
    remotes: new Map(remotes),
    save() {
      const text = JSON.stringify({ commits, remotes: [...store.remotes] });
      if (text === stored) return;
      mkdirSync(dirname(file), { recursive: true });
      writeFileSync(file, text);
    },
  };
  return store;
}
