/** The style sheet of the HTML manual. It names no font or image, so that the page loads nothing. */
export const STYLE = `
:root { color-scheme: light dark; --page: #fff; --panel: #f5f6f8; --line: #dde1e6; --text: #1c2128; --soft: #57606a; --accent: #0b5cad; --alert: #9a4600; }
@media (prefers-color-scheme: dark) {
  :root { --page: #14171c; --panel: #1d2229; --line: #323943; --text: #e3e7ec; --soft: #a1abb7; --accent: #7db8ff; --alert: #f2b36b; }
}
* { box-sizing: border-box; }
body { margin: 0; display: grid; grid-template-columns: 16rem minmax(0, 1fr); background: var(--page); color: var(--text); font: 16px/1.55 system-ui, sans-serif; overflow-wrap: anywhere; }
a { color: var(--accent); text-decoration: none; }
a:hover { text-decoration: underline; }
code, pre { font-family: ui-monospace, SFMono-Regular, Menlo, Consolas, monospace; font-size: 0.9em; }
nav { position: sticky; top: 0; height: 100vh; overflow-y: auto; padding: 2rem 1.25rem; background: var(--panel); border-right: 1px solid var(--line); font-size: 0.93rem; }
nav strong, h3 { color: var(--soft); font-size: 0.8rem; letter-spacing: 0.06em; text-transform: uppercase; }
nav ul { margin: 0.5rem 0 1rem; padding: 0; list-style: none; }
nav a { display: block; padding: 0.15rem 0 0.15rem calc(var(--depth, 0) * 0.9rem); }
main { max-width: 62rem; padding: 1.5rem 3rem 5rem; }
h1 { margin: 0 0 0.5rem; font-size: 2.2rem; }
h1 small { color: var(--soft); font-size: 1rem; font-weight: 400; }
h2 { margin: 2.75rem 0 0.75rem; font-size: 1.35rem; scroll-margin-top: 1rem; }
h2[id] { margin-top: 3.5rem; padding-bottom: 0.3rem; border-bottom: 2px solid var(--accent); font-size: 1.6rem; }
h2[id] + dl > div:first-child { border-top: 0; }
h2 a { color: inherit; }
h3 { margin: 1.5rem 0 0.5rem; }
p, dd { white-space: pre-line; }
pre { padding: 0.75rem 1rem; overflow-x: auto; background: var(--panel); border: 1px solid var(--line); border-radius: 6px; }
pre code { font-size: 1em; }
dl { margin: 0; border-bottom: 1px solid var(--line); }
dl > div { display: grid; grid-template-columns: minmax(0, 17rem) minmax(0, 1fr); gap: 0.15rem 1.5rem; padding: 0.55rem 0; border-top: 1px solid var(--line); }
dl.short > div { grid-template-columns: 3rem minmax(0, 1fr); }
dt { font-weight: 600; }
dd { margin: 0; }
dd ul { display: flex; flex-wrap: wrap; gap: 0.3rem; margin: 0.25rem 0 0; padding: 0; list-style: none; }
dd li { padding: 0.05rem 0.5rem; background: var(--panel); border-radius: 4px; color: var(--soft); font-size: 0.85rem; }
dd li code { color: var(--text); }
dd li.required, dd li.deprecated { color: var(--alert); font-weight: 600; }
@media (max-width: 56rem) {
  body, dl > div { grid-template-columns: minmax(0, 1fr); }
  nav { position: static; height: auto; padding: 1rem 1.25rem 0.5rem; border-right: 0; border-bottom: 1px solid var(--line); }
  nav ul { display: flex; flex-wrap: wrap; gap: 0 1.1rem; margin: 0.25rem 0 0.5rem; }
  nav a { padding-left: 0; }
  main { padding: 1.25rem 1.25rem 3rem; }
}
@media print {
  body { display: block; }
  nav { display: none; }
}
`;
