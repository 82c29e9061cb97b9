import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { expect } from 'chai';
import { isInstalled } from '../support/process.js';
import { makeShop } from './completing.js';

/** A line, with `|` for the cursor if that is not at its end, and the line after the first match is taken. */
const CASES = {
  'a command': ['shop user a', 'shop user add'],
  'a flag': ['shop serve --log', 'shop serve --log-level'],
  'a choice after a space': ['shop --log-level ', 'shop --log-level debug'],
  'a value that is joined to a short flag': ['shop -li', 'shop -linfo'],
  'the next item of a list': ['shop --tags red,g', 'shop --tags red,green'],
  'the next item of a list that is joined to its flag': ['shop --tags=red,g', 'shop --tags=red,green'],
  'an item right after a comma': ['shop --tags=green,', 'shop --tags=green,red'],
  'an item inside quotes': ["shop --tags 'red,g", "shop --tags 'red,green'"],
  'a word after a list': ['shop --tags red,green se', 'shop --tags red,green serve'],
  'a value with a space, inside quotes': ['shop --branch "a ', "shop --branch 'a b'"],
  'a value with a quote': ['shop --branch it', "shop --branch 'it''s'"],
  'a value that looks like code': ["shop --branch '$", "shop --branch '$(touch ran);*'"],
  'a value outside ASCII, at a console that is not UTF-8': ['shop --branch grö', "shop --branch 'größe'"],
  'a file of the right kind': ["shop --cert 'my certs/'", "shop --cert 'my certs/one.pem'"],
  'in the middle of a line': ['echo 1; shop --log-level d| last', 'echo 1; shop --log-level debug last'],
  'nothing, and no file, for a word with no match': ['shop --log-level ma', 'shop --log-level ma'],
  'nothing, and no file, where no word fits': ['shop --note ', 'shop --note  '],
};

const SCRIPT = `
$ErrorActionPreference = 'Stop'
[Console]::OutputEncoding = [System.Text.Encoding]::Latin1
shop completion powershell | Out-String | Invoke-Expression
$results = foreach ($marked in Get-Content lines.json -Raw | ConvertFrom-Json) {
  $line = $marked.Replace('|', '')
  $found = TabExpansion2 $line "$marked|".IndexOf('|')
  $first = $found.CompletionMatches[0]
  $after = $line.Remove($found.ReplacementIndex, $found.ReplacementLength).Insert($found.ReplacementIndex, $first.CompletionText)
  @{ line = $after; tip = $first.ToolTip; encoding = [Console]::OutputEncoding.WebName }
}
$results | ConvertTo-Json -EscapeHandling EscapeNonAscii`;

describe('completion in PowerShell', () => {
  const lines = Object.values(CASES).map(([line]) => line);
  let [folder, results] = [];
  before(function () {
    if (process.platform === 'win32' || !isInstalled('pwsh')) this.skip();
    this.timeout(120_000);
    folder = makeShop();
    folder.write({ 'lines.json': JSON.stringify(lines), 'try.ps1': SCRIPT });
    const env = {
      PATH: `${folder.path('bin')}:${process.env.PATH}`,
      HOME: folder.path('home'),
      POWERSHELL_TELEMETRY_OPTOUT: '1',
      POWERSHELL_UPDATECHECK: 'Off',
    };
    const { stdout, stderr } = spawnSync('pwsh', ['-NoProfile', 'try.ps1'], { cwd: folder.dir, env, encoding: 'utf8' });
    expect(stderr).to.equal('');
    results = JSON.parse(stdout);
  });

  for (const [index, [what, [, line]]] of Object.entries(CASES).entries()) {
    it(`completes ${what}`, () => expect(results[index].line).to.equal(line));
  }

  it("shows descriptions as text, and gives the console's encoding back", () => {
    expect(results[lines.indexOf('shop --branch grö')]).to.include({
      tip: 'Größer: $(touch ran)',
      encoding: 'iso-8859-1',
    });
    expect(existsSync(folder.path('ran'))).to.equal(false);
  });
});
