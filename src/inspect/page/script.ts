// What the page runs. It holds no data, so that one hash lets it through the content security policy.

/** The filter, which the address keeps, so that it outlasts a reload and can be sent to a colleague. */
const FILTER = String.raw`
const byId = (id) => document.getElementById(id);
const [filter, onlySet, table, count, offline] = ['filter', 'only-set', 'table', 'count', 'offline'].map(byId);
const fold = (name) => name.toLowerCase().replace(/[\s_.[\]"-]/g, '');
const prefixes = table.dataset.prefixes.split(' ');

let wordsOfRows = new WeakMap();
function wordsOf(row) {
  if (!wordsOfRows.has(row)) {
    const parts = Array.from(row.querySelectorAll('code, small, .badge'), (part) => part.textContent);
    const names = row.dataset.names.toLowerCase().split(' ');
    const folded = [...names, ...prefixes.map((prefix) => prefix + row.dataset.key)].map(fold).join(' ');
    wordsOfRows.set(row, { text: parts.join(' ').toLowerCase(), names, folded });
  }
  return wordsOfRows.get(row);
}

// A word that is spelt like a variable or a flag also finds the settings that it sets.
function testOf(word) {
  const name = word.replace(/=.*/, '');
  const spelling = /_|--|\w-/.test(name) && fold(name.replace(/^--no-/, ''));
  if (/^-[a-z]$/.test(name)) return ({ names }) => names.includes(name);
  return ({ text, names, folded }) => text.includes(word) || names.includes(name) || (spelling && folded.includes(spelling));
}

function applyFilter() {
  const tests = filter.value.toLowerCase().split(/\s+/).filter(Boolean).map(testOf);
  const fits = (row) => !(onlySet.checked && row.classList.contains('by-default')) && tests.every((test) => test(wordsOf(row)));
  const counts = { shown: 0, total: 0 };
  for (const block of table.tBodies) {
    const rows = [...block.rows];
    const fitting = new Set(rows.filter(fits));
    const shown = fitting.size;
    block.toggleAttribute('hidden', shown === 0);
    if (shown > 0) for (const row of rows) row.toggleAttribute('hidden', !fitting.has(row));
    // A block of a long table that is out of sight is not laid out, and takes this height.
    block.style.containIntrinsicHeight = shown < rows.length ? 'auto ' + shown * 54 + 'px' : '';
    counts.shown += shown;
    counts.total += rows.length;
  }
  const wording = counts.shown === counts.total ? '{total}' : count.dataset.words;
  count.textContent = wording.replace(/\{(shown|total)\}/g, (_, name) => counts[name].toLocaleString());
  byId('none').hidden = counts.shown > 0;
}

function readFilter() {
  const kept = new URLSearchParams(location.hash.slice(1));
  filter.value = kept.get('filter') ?? '';
  onlySet.checked = kept.has('defaults');
  applyFilter();
}

function writeFilter() {
  applyFilter();
  const kept = new URLSearchParams({ ...(filter.value && { filter: filter.value }), ...(onlySet.checked && { defaults: 'hidden' }) });
  history.replaceState(null, '', Object.assign(new URL(location), { hash: kept }));
}

addEventListener('hashchange', readFilter);
filter.addEventListener('input', writeFilter);
onlySet.addEventListener('change', writeFilter);
addEventListener('keydown', (event) => {
  if (event.key !== '/' || event.target === filter || event.ctrlKey || event.metaKey) return;
  event.preventDefault();
  filter.focus();
  filter.select();
});
filter.addEventListener('keydown', (event) => {
  if (event.key !== 'Escape') return;
  filter.value = '';
  writeFilter();
});
// A link within the page would take the filter out of the address.
addEventListener('click', (event) => {
  const link = event.target.closest('a[href^="#"]');
  if (!link) return;
  event.preventDefault();
  const target = byId(link.hash.slice(1));
  target.tabIndex = -1;
  target.focus({ preventScroll: true });
  target.scrollIntoView();
});

const bar = byId('status');
const barBottom = () => Math.max(bar.offsetHeight, bar.parentElement.offsetHeight);
new ResizeObserver(() => document.documentElement.style.setProperty('--bar', barBottom() + 'px')).observe(bar);
readFilter();
`;

/** Brings the page up to date in place. Its elements stay, and with them focus, selection and what has been opened. */
const PATCH = String.raw`
const OWN_ATTRIBUTES = ['open', 'hidden', 'style', 'tabindex'];
const keyOf = (node) => node.nodeName + (node.dataset?.key ?? '');

function patchAttributes(old, next) {
  for (const name of new Set([...old.getAttributeNames(), ...next.getAttributeNames()])) {
    if (OWN_ATTRIBUTES.includes(name) || old.getAttribute(name) === next.getAttribute(name)) continue;
    if (next.hasAttribute(name)) old.setAttribute(name, next.getAttribute(name));
    else old.removeAttribute(name);
  }
}

// Each new node takes the place of the first old one with its key. The first of all goes in the holder.
function patchList(holder, olds, nexts) {
  const byKey = new Map();
  for (const old of olds) byKey.get(keyOf(old))?.push(old) ?? byKey.set(keyOf(old), [old]);
  const nodes = nexts.map((next) => patch(byKey.get(keyOf(next))?.shift(), next));
  const kept = new Set(nodes);
  for (const old of olds) if (!kept.has(old)) old.remove();
  const staying = olds.filter((old) => kept.has(old));
  const placed = new Set();
  let at = 0;
  nodes.forEach((node, index) => {
    while (placed.has(staying[at])) at++;
    if (node !== staying[at] && index > 0) nodes[index - 1].after(node);
    else if (node !== staying[at]) holder.prepend(node);
    placed.add(node);
  });
}

function patch(old, next) {
  if (!old || old.isEqualNode(next)) return old ?? next;
  if (old.nodeType === Node.TEXT_NODE) return Object.assign(old, { data: next.data });
  patchAttributes(old, next);
  patchList(old, [...old.childNodes], [...next.childNodes]);
  return old;
}

// The rows being read: the one with the focus if it is in sight, then those from the middle of the screen.
function anchors() {
  if (scrollY === 0) return [];
  const at = (part) => document.elementFromPoint(innerWidth / 3, innerHeight * part);
  const elements = [document.activeElement, ...[0.5, 0.35, 0.65, 0.2, 0.8].map(at)];
  return elements
    .map((element) => element?.closest('tr[data-key], #notices > div, aside section'))
    .filter((element) => element && (!element.closest('aside') || getComputedStyle(element.parentElement).position === 'static'))
    .map((element) => ({ element, box: element.getBoundingClientRect() }))
    .filter(({ box }) => box.bottom > barBottom() && box.top < innerHeight);
}

function keepingPlace(change) {
  const [before, focused] = [anchors(), document.activeElement];
  change();
  if (focused !== document.activeElement) focused.focus({ preventScroll: true });
  const anchor = before.find(({ element }) => element.offsetHeight > 0);
  if (anchor) scrollBy(0, anchor.element.getBoundingClientRect().top - anchor.box.top);
}

// A row stays in its block, since moving it to another would cost it the focus.
function update(page) {
  const rowsOf = (holder) => [...holder.querySelectorAll('tbody > tr')];
  const next = page.getElementById('table');
  patchAttributes(table, next);
  patch(table.tHead, next.tHead);
  patchList(table.tBodies[0], rowsOf(table), rowsOf(next));
  for (const part of page.querySelectorAll('[data-live]')) patch(byId(part.id), part);
  wordsOfRows = new WeakMap();
  showTimes();
  applyFilter();
}
`;

/** Asks a running service for the page each second. */
const FOLLOW = String.raw`
function showTimes() {
  for (const time of document.querySelectorAll('time')) {
    const date = new Date(time.dateTime);
    const isToday = date.toDateString() === new Date().toDateString();
    time.textContent = isToday ? date.toLocaleTimeString() : date.toLocaleString();
  }
}

async function follow(tag) {
  try {
    if (document.hidden) return;
    const headers = { accept: 'text/html', ...(tag && { 'if-none-match': tag }) };
    const address = location.origin + location.pathname + location.search;
    const response = await fetch(address, { headers, signal: AbortSignal.timeout(5000) });
    if (response.status === 304) return;
    const page = new DOMParser().parseFromString(await response.text(), 'text/html');
    if (!page.getElementById('offline')) throw new Error('not the inspector');
    keepingPlace(() => {
      offline.hidden = true;
      update(page);
    });
    tag = response.headers.get('etag');
  } catch {
    tag = undefined;
    if (!offline.hidden) return;
    keepingPlace(() => {
      offline.hidden = false;
      Object.assign(byId('state'), { className: 'state bad', textContent: offline.dataset.state });
    });
  } finally {
    setTimeout(follow, 1000, tag);
  }
}

if (offline) {
  for (const link of document.querySelectorAll('[data-path]'))
    link.href = location.origin + location.pathname.replace(/\/?$/, '/') + link.dataset.path;
  if (location.protocol.startsWith('http')) setTimeout(follow, 1000);
  showTimes();
}
`;

export const SCRIPT = `'use strict';${FILTER}${PATCH}${FOLLOW}`;
