// The inspector's page: one file that loads nothing, and can be read with no script.
import type { Outcome } from '../../load/outcome.js';
import { sha256 } from '../digest.js';
import { viewOf, type View } from '../view.js';
import { columnsOf } from './layers.js';
import { markup, wordingOf } from './markup.js';
import { historyPanel, noticesOf, sourcesPanel, statusOf } from './panels.js';
import { SCRIPT } from './script.js';
import { STYLE } from './style.js';
import { tableOf } from './table.js';

/** The content security policy: the page's own style and script, and requests to where it came from. */
export async function policyOf(): Promise<string> {
  const own = `style-src 'sha256-${await sha256(STYLE)}'; script-src 'sha256-${await sha256(SCRIPT)}'`;
  return `default-src 'none'; ${own}; img-src data:; connect-src 'self'; base-uri 'none'; form-action 'none'`;
}

export async function pageOf(view: View, { plan, resolution }: Outcome): Promise<string> {
  const wording = wordingOf(plan.catalog);
  const { word } = wording;
  const { name, entries, history } = view;
  const hint = word('inspect.filter');
  const paths = ['json', 'health', 'metrics'].map((path) => markup`<a data-path="${path}" href="${path}">/${path}</a>`);
  const page = markup`
    <html lang="en">
    <head>
      <meta charset="utf-8">
      <meta name="viewport" content="width=device-width, initial-scale=1">
      <meta http-equiv="content-security-policy" content="${await policyOf()}">
      <title>${word('inspect.title', { name })}</title>
      <link rel="icon" href="data:,">
      <style>${{ html: STYLE }}</style>
    </head>
    <body>
      <header>
        ${statusOf(view, wording)}
        <nav>
          ${history && markup`<a class="jump" href="#history">${word('inspect.history')}</a>`}
          <a class="jump" href="#sources">${word('inspect.sources')}</a>
          ${history && paths}
        </nav>
      </header>
      <main>
        ${history && markup`<div id="offline" class="notice bad" role="alert" hidden>${word('inspect.offline')}</div>`}
        ${noticesOf(view, wording)}
        <section aria-labelledby="settings">
          <div class="tools">
            <h2 id="settings">${word('inspect.settings')}</h2>
            <output id="count" data-words="${word('inspect.count')}">${entries.length}</output>
            <label><input id="only-set" type="checkbox"> ${word('inspect.only-set')}</label>
            <span class="search">
              <input id="filter" type="search" aria-keyshortcuts="/" autocomplete="off" aria-label="${hint}" placeholder="${hint}">
              <kbd aria-hidden="true">/</kbd>
            </span>
          </div>
          ${tableOf(view, columnsOf(resolution.root, entries), wording)}
          <p id="none"${entries.length > 0 && markup` hidden`}>${word('inspect.none')}</p>
          <p class="legend">${word('inspect.legend')}</p>
        </section>
      </main>
      <aside>${history && historyPanel(history, wording)}${sourcesPanel(view, wording)}</aside>
      <script>${{ html: SCRIPT }}</script>
    </body>
    </html>`;
  return `<!doctype html>\n${page.html}\n`;
}

/** The page of a load that is not watched, and may have failed. */
export const filePage = async (outcome: Outcome, path?: string): Promise<string> =>
  pageOf(await viewOf(outcome, outcome.error?.problems, { path }), outcome);
