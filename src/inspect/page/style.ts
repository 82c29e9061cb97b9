/** Rules that put the cells of a row beneath each other, with the winner first. */
const stacked = (table: string): string => `
${table} thead, ${table} td:empty, ${table} .value:not(:has(details, .unset)) { display: none; }
${table} tr { display: flex; flex-direction: column-reverse; padding: 0.5rem 0; }
${table} tbody th { order: 2; }
${table} .value, ${table} .notes { order: 1; }
${table} th, ${table} td { padding: 0.1rem 1rem; border: 0; background: none; }
${table} td > div { display: flex; flex-wrap: wrap; align-items: baseline; justify-content: space-between; gap: 0 1rem; }
${table} .default small { display: block; }`;

/** The style sheet of the page. It names no font or image, so that the page loads nothing. */
export const STYLE = `
:root { color-scheme: light dark; --bar: 3.6rem; --page: #f4f5f7; --card: #fff; --shade: #f8f9fb; --line: #e1e4ea; --text: #1a1f29; --soft: #5b6575; --accent: #1f5fd0; --tint: #e9f0fe; --good: #14733f; --good-tint: #e0f4e8; --bad: #b3261e; --bad-tint: #fdeceb; --warn: #855400; --warn-tint: #fdf4dc; }
@media (prefers-color-scheme: dark) {
  :root { --page: #0f1218; --card: #171b23; --shade: #1c212b; --line: #2a313d; --text: #e6e9ef; --soft: #9ba5b5; --accent: #84b1ff; --tint: #1b2b48; --good: #6fd79b; --good-tint: #14301f; --bad: #ff9a92; --bad-tint: #371a1a; --warn: #f0c063; --warn-tint: #302612; }
}
* { box-sizing: border-box; }
[hidden] { display: none !important; }
:focus-visible { outline: 2px solid var(--accent); outline-offset: 1px; }
body { margin: 0; background: var(--page); color: var(--text); font: 14px/1.45 system-ui, sans-serif; overflow-wrap: anywhere; }
.panes { display: grid; grid-template-columns: minmax(0, 1fr) 19rem; align-items: start; gap: 1.25rem; padding: 1.25rem 1.5rem 3rem; }
code, kbd { font: 0.82rem/1.5 ui-monospace, SFMono-Regular, Menlo, Consolas, monospace; }
small, time, output, .legend, .group { color: var(--soft); }
small, time, .legend { font-size: 0.75rem; }
h1, h2, p, ol, ul { margin: 0; padding: 0; list-style: none; }
h2 { font-size: 0.95rem; }
h2, #notices, #filter, summary { scroll-margin-top: calc(var(--bar) + 3rem); }
a { color: var(--accent); text-decoration: none; }
a:hover { text-decoration: underline; }
summary { cursor: pointer; }

header, #status, nav, .tools { display: flex; align-items: center; gap: 0.5rem 1.1rem; }
header, #status { position: sticky; top: 0; z-index: 2; background: var(--card); }
header { padding: 0.85rem 1.5rem; border-bottom: 1px solid var(--line); white-space: nowrap; }
#status { flex: 1; min-width: 0; }
.tools { flex-wrap: wrap; }
.alarm { display: flex; min-width: 0; color: var(--bad); white-space: pre; font-size: 0.82rem; align-items: baseline; }
.alarm code { overflow: hidden; text-overflow: ellipsis; }
h1 { font-size: 1.3rem; letter-spacing: -0.01em; }
h1 span, .fact { color: var(--soft); font-weight: 400; }
.fact code { color: var(--text); user-select: all; }
.state, .badge { border-radius: 1rem; font-weight: 600; white-space: nowrap; }
.state { padding: 0.2rem 0.75rem; background: var(--good-tint); color: var(--good); font-size: 0.82rem; }
.state::before { content: ''; display: inline-block; width: 0.5em; height: 0.5em; margin: 0 0.5em 0.1em 0; border-radius: 50%; background: currentColor; }
.state.bad { background: var(--bad-tint); color: var(--bad); }
.badge { margin-right: 0.25rem; padding: 0.05rem 0.45rem; background: var(--good-tint); color: var(--good); font-size: 0.68rem; }
.badge.restart { background: var(--warn-tint); color: var(--warn); }
.badge.rejected, .badge.held-back { background: var(--bad-tint); color: var(--bad); }
.note { display: block; }
small.note.bad { color: var(--bad); }
.faulty { box-shadow: inset 3px 0 var(--bad); }
.jump { display: none; }

.notice { --tone: var(--warn); margin-bottom: 0.75rem; padding: 0.65rem 1rem; background: var(--warn-tint); border-left: 3px solid var(--tone); border-radius: 6px; }
.notice.bad { --tone: var(--bad); background: var(--bad-tint); }
.notice strong { color: var(--tone); font-weight: 600; }
.notice li { margin-top: 0.3rem; white-space: pre-wrap; }
.notice small, .waiting:not(:only-of-type) { display: block; }

section { background: var(--card); border: 1px solid var(--line); border-radius: 10px; }
.tools { padding: 0.7rem 1rem; }
.tools output { margin: 0 auto 0 -0.5rem; }
.tools label { color: var(--soft); cursor: pointer; white-space: nowrap; }
#only-set { vertical-align: -0.15em; accent-color: var(--accent); }
.search { position: relative; flex: 0 1 20rem; }
#filter { width: 100%; padding: 0.4rem 0.7rem; background: var(--shade); color: inherit; border: 1px solid var(--line); border-radius: 6px; font: inherit; }
kbd { position: absolute; top: 0.42rem; right: 0.5rem; padding: 0 0.4rem; border: 1px solid var(--line); border-radius: 4px; color: var(--soft); pointer-events: none; }
#filter::placeholder { color: var(--soft); }
#filter:focus + kbd, #filter:not(:placeholder-shown) + kbd { display: none; }
#none, .legend { padding: 0.6rem 1rem; border-top: 1px solid var(--line); }

table, thead, tbody { display: block; }
thead { position: sticky; top: var(--bar); z-index: 1; background: var(--shade); box-shadow: 0 1px var(--line); color: var(--soft); font-size: 0.78rem; }
.long tbody { content-visibility: auto; contain-intrinsic-height: auto 2700px; }
tr { display: grid; grid-template-columns: minmax(0, 1.4fr) minmax(0, 1.1fr); grid-auto-flow: column; grid-auto-columns: minmax(0, 1fr); border-top: 1px solid var(--line); }
tbody tr:hover { background: var(--shade); }
th { padding: 0.55rem 0.5rem 0.55rem 1rem; font-weight: 400; text-align: left; }
thead th { padding: 0.45rem 0.3rem 0.45rem 0.9rem; font-weight: 600; }
thead th:first-child { padding-left: 1rem; }
td { padding: 0.3rem; }
tr > * { grid-row: 1; }
tr > td.notes { grid-area: 2 / 1 / auto / span 3; padding: 0 1rem 0.5rem; border: 0; }
.value .unset, td .note { font-size: 0.78rem; line-height: 1.25rem; }
td .note { color: var(--warn); }
tr > :nth-child(n + 3) { border-left: 1px solid var(--shade); }
tr > :nth-child(2) { border-right: 1px solid var(--line); }
.value { padding: 0.55rem 0.5rem 0.55rem 0.9rem; }
.value code { font-weight: 600; }
.value details[open] summary code { display: none; }
td > div { position: relative; padding: 0.25rem 0.4rem 0.25rem 0.6rem; border-radius: 5px; }
td small, .line { display: block; color: var(--soft); font-size: 0.7rem; }
.line { display: none; }
td i { position: absolute; width: 1px; height: 1px; overflow: hidden; clip-path: inset(50%); user-select: none; }
.wins { background: var(--tint); box-shadow: inset 3px 0 var(--accent); outline: 1px solid transparent; }
.lost code, del { color: var(--soft); text-decoration: line-through; }
.default small { display: none; }

aside { display: grid; gap: 1.25rem; position: sticky; top: calc(var(--bar) + 1.25rem); max-height: calc(100vh - var(--bar) - 2.5rem); overflow-y: auto; }
aside h2 { padding: 0.85rem 1rem 0.6rem; }
#events { max-height: 45vh; overflow-y: auto; padding: 0 1rem 0.25rem; }
#events > li { position: relative; margin-left: 0.3rem; padding: 0 0 0.85rem 1rem; border-left: 1px solid var(--line); }
#events > li:last-child { border-color: transparent; }
#events > li::before { content: ''; position: absolute; top: 0.35rem; left: -5px; width: 9px; height: 9px; border-radius: 50%; background: var(--good); }
#events > .rejected::before { background: var(--bad); }
#events div, #resources div, #lookups li { display: flex; align-items: baseline; justify-content: space-between; gap: 0.75rem; }
#events strong { font-weight: 600; }
#events code { font-size: 0.75rem; }
#events del { margin-left: 0.25rem; }
#events ul { margin-top: 0.1rem; }
.rejected strong { color: var(--bad); }
ins { font-weight: 600; text-decoration: none; }
#resources:empty { display: none; }
#resources li { padding: 0 1rem 0.8rem; }
#resources code { font-weight: 600; }
#lookups { padding: 0 1rem 0.8rem; }
#lookups li { padding: 0.12rem 0; }
#lookups small { flex: none; }
.found small { color: var(--good); }
.absent { color: var(--soft); }
${stacked('.stacked')}
@media (max-width: 86rem) {
  .panes { grid-template-columns: minmax(0, 1fr); }
  aside { position: static; max-height: none; grid-template-columns: repeat(auto-fit, minmax(min(18rem, 100%), 1fr)); align-items: start; }
  .jump { display: inline; }
}
@media (min-width: 66.01rem) {
  .tight .line { display: block; }
  .tight small:has(+ .line) { display: none; }
}
@media (max-width: 66rem) {
  header { display: contents; }
  #status, nav { flex-wrap: wrap; gap: 0.2rem 0.9rem; padding: 0.55rem 1rem; background: var(--card); border-bottom: 1px solid var(--line); }
  .alarm { flex-basis: 100%; }
  .tight ~ .legend { display: none; }${stacked('.tight')}
}
@media (max-width: 46rem) {
  .panes { gap: 0.75rem; padding: 0.75rem 0.75rem 2rem; }
  .search { flex: 1 0 100%; }
  .legend { display: none; }${stacked('table')}
}
`;
