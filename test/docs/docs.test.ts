// Runs the code in the docs. A block with `file=NAME` is written to the page's folder. In a `console` block, each line
// that starts with `$ ` is run there, and must print the lines after it, where `...` stands for any lines.
import { expect } from 'chai';
import { spawnSync } from 'node:child_process';
import { chmodSync, existsSync, readdirSync, readFileSync, symlinkSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { makeFolder, ROOT } from '../support/folder.ts';
import { VARVE } from '../support/process.ts';

const PAGES = ['README.md', ...readdirSync(join(ROOT, 'docs')).map((name) => `docs/${name}`)].filter((page) =>
  page.endsWith('.md'),
);
const textOf = (page) => readFileSync(join(ROOT, page), 'utf8');

const blocksOf = (page) =>
  Array.from(textOf(page).matchAll(/^(`{3,})(\w*)(?: file=(\S+))?\n(.*?)^\1$/gms), ([, , language, file, code]) => ({
    language,
    file,
    code,
  }));

/** A folder in which the docs' imports resolve, and `varve` is a command. */
function newProject() {
  const folder = makeFolder({
    'package.json': '{"type":"module"}',
    '.bin/varve': `#!/bin/sh\nexec node '${VARVE}' "$@"\n`,
  });
  chmodSync(folder.path('.bin/varve'), 0o755);
  for (const name of ['zod', 'commander', 'rxjs', '@types'])
    symlinkSync(join(ROOT, 'node_modules', name), folder.path(`node_modules/${name}`));
  return folder;
}

function runSession(folder, session) {
  for (const [, command, wanted] of session.matchAll(/^\$ (.*)\n((?:(?!\$ ).*\n)*)/gm)) {
    const env = {
      PATH: `${folder.path('.bin')}:${dirname(process.execPath)}:${process.env.PATH}`,
      HOME: folder.path('home'),
    };
    const { stdout } = spawnSync('sh', ['-c', `exec 2>&1\n${command}`], {
      cwd: folder.dir,
      env,
      encoding: 'utf8',
      timeout: 20_000,
    });
    const printed = `${stdout.replaceAll(folder.dir, '/app').trimEnd()}\n`;
    const lines = wanted.trimEnd().split('\n');
    const pattern = lines
      .map((line) => (line.trim() === '...' ? '(?:.*\\n)*' : `${line.replace(/\W/g, '\\$&')}\\n`))
      .join('');
    if (!new RegExp(`^${pattern}$`).test(printed)) expect(printed, command).to.equal(wanted);
  }
}

/** The anchors that GitHub gives the headings of a page. */
const anchorsOf = (page) =>
  Array.from(textOf(page).matchAll(/^#+ (.*)/gm), ([, heading]) =>
    heading
      .toLowerCase()
      .replace(/[^\w -]/g, '')
      .replaceAll(' ', '-'),
  );

describe('the docs', () => {
  for (const page of PAGES.filter((name) => blocksOf(name).some(({ language }) => language === 'console'))) {
    it(`${page} prints what it says`, function () {
      this.timeout(120_000);
      const folder = newProject();
      for (const { language, file, code } of blocksOf(page)) {
        if (file) folder.write({ [file]: code });
        else if (language === 'console') runSession(folder, code);
      }
    });
  }

  it('have code that type-checks against the built package', function () {
    this.timeout(180_000);
    const folder = newProject();
    for (const page of PAGES) {
      for (const { language, file, code } of blocksOf(page).filter((block) => /^[jt]s$/.test(block.language))) {
        // A recipe may be a part of a file, for a framework that is not installed here.
        if (!file && page === 'docs/recipes.md') continue;
        expect(file, `a ${language} block in ${page} has no file=`).to.be.a('string');
        folder.write({ [`${page}/${file}`]: code });
      }
    }
    const compilerOptions = {
      strict: true,
      noImplicitAny: false,
      checkJs: false,
      allowJs: true,
      noEmit: true,
      skipLibCheck: true,
      module: 'nodenext',
      target: 'esnext',
      types: ['node'],
    };
    folder.write({ 'tsconfig.json': JSON.stringify({ compilerOptions }) });
    const { stdout } = spawnSync(process.execPath, [join(ROOT, 'node_modules/typescript/bin/tsc')], {
      cwd: folder.dir,
      encoding: 'utf8',
    });
    expect(stdout).to.equal('');
  });

  it('link only to pages and headings that exist, and the README links to every page', () => {
    for (const page of PAGES) {
      const prose = textOf(page).replace(/^(`{3,}).*?^\1$/gms, '');
      for (const [link, path, anchor] of prose.matchAll(/\]\((?!https?:)([^)#]*)(?:#([^)]+))?\)/g)) {
        const target = path ? join(dirname(page), path) : page;
        expect(existsSync(join(ROOT, target)), `${page} ${link}`).to.equal(true);
        if (anchor) expect(anchorsOf(target), `${page} ${link}`).to.include(anchor);
      }
    }
    for (const page of PAGES.slice(1)) expect(textOf('README.md')).to.include(`(${page})`);
  });
});
