// The inspector's page: one file that loads nothing, and can be read with no script.
import type { Outcome } from '../../load/outcome.js';
import type { ResourceView } from '../resources.js';
import { sha256, viewOf, type View } from '../view.js';
import { columnsOf } from './layers.js';
import { markup, wordingOf } from './markup.js';
import { historyPanel, noticesOf, resourcesPanel, sourcesPanel, statusOf } from './panels.js';
import { rowsOf } from './rows.js';
import { SCRIPT } from './script.js';
import { STYLE } from './style.js';
import { tableOf } from './table.js';

/** The content security policy: the page's own style and script, and requests to where it came from. */
export async function policyOf(): Promise<string> {
  const own = `style-src 'sha256-${await sha256(STYLE)}'; script-src 'sha256-${await sha256(SCRIPT)}'`;
  return `default-src 'none'; ${own}; img-src data:; connect-src 'self'; base-uri 'none'; form-action 'none'`;
}

/** Resources change with each request that the program serves, so they are put in last. */
export type Page = (resources: readonly ResourceView[]) => string;

/** `changed` are the paths that the revision in use changed. `path` is the one that the view was limited to. */
export async function pageOf(view: View, outcome: Outcome, changed: readonly string[], path?: string): Promise<Page> {
  const {
    plan,
    resolution: { root },
  } = outcome;
  const wording = wordingOf(plan.catalog);
  const { word } = wording;
  const { name, fingerprint, history } = view;
  const rows = rowsOf(view, outcome, changed, path);
  const prefixes = plan.model.commands.get(view.command)!.lineage.flatMap(({ prefix }) => prefix ?? []);
  const hint = word('inspect.filter');
  const paths = ['json', 'health', 'metrics'].map((path) => markup`<a data-path="${path}" href="${path}">/${path}</a>`);
  const head = markup`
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
          <span id="fingerprint" class="fact" data-live>${fingerprint && markup`${word('inspect.fingerprint')} <code>${fingerprint}</code>`}</span>
          ${history && markup`<a class="jump" href="#history">${word('inspect.history')}</a>`}
          <a class="jump" href="#sources">${word('inspect.sources')}</a>
          ${history && paths}
        </nav>
      </header>
      <div class="panes">
      <main>
        ${history && markup`<div id="offline" class="notice bad" role="alert" data-state="${word('inspect.no-answer')}" hidden>${word('inspect.offline')}</div>`}
        ${noticesOf(view, root.shape, wording)}
        <section aria-labelledby="settings">
          <div class="tools">
            <h2 id="settings">${word('inspect.settings')}</h2>
            <output id="count" data-words="${word('inspect.count')}">${rows.length}</output>
            <label><input id="only-set" type="checkbox"> ${word('inspect.only-set')}</label>
            <span class="search">
              <input id="filter" type="search" aria-keyshortcuts="/" autocomplete="off" aria-label="${hint}" placeholder="${hint}">
              <kbd aria-hidden="true">/</kbd>
            </span>
          </div>
          ${tableOf(rows, columnsOf(root, rows), prefixes, wording)}
          <p id="none"${rows.length > 0 && markup` hidden`}>${word('inspect.none')}</p>
          <p class="legend">${word('inspect.legend')}</p>
        </section>
      </main>
      <aside>`;
  const tail = markup`
        ${history && historyPanel(history, root.shape, wording)}${sourcesPanel(view, wording)}
      </aside>
      </div>
      <script>${{ html: SCRIPT }}</script>
    </body>
    </html>`;
  return (resources) => `<!doctype html>\n${head.html}${resourcesPanel(resources, wording).html}${tail.html}\n`;
}

/** The page of a load that is not watched, and may have failed. */
export const filePage = async (outcome: Outcome, path?: string): Promise<string> =>
  (await pageOf(await viewOf(outcome, { path }), outcome, [], path))([]);
