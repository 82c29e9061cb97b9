/** What the page runs: the filter, and for a running service the following of reloads. It holds no data. */
export const SCRIPT = String.raw`
'use strict';
const byId = (id) => document.getElementById(id);
const [filter, onlySet, table, count, offline] = ['filter', 'only-set', 'table', 'count', 'offline'].map(byId);

const texts = new WeakMap();
function textOf(row) {
  if (!texts.has(row)) {
    const parts = Array.from(row.querySelectorAll('code, small, .badge'), (part) => part.textContent);
    texts.set(row, parts.join(' ').toLowerCase());
  }
  return texts.get(row);
}

function applyFilter() {
  const words = filter.value.toLowerCase().split(/\s+/).filter(Boolean);
  const fits = (row) =>
    !(onlySet.checked && row.classList.contains('by-default')) && words.every((word) => textOf(row).includes(word));
  const counts = { shown: 0, total: 0 };
  for (const block of table.tBodies) {
    const rows = [...block.rows];
    const fitting = new Set(rows.filter(fits));
    const shown = fitting.size;
    block.toggleAttribute('hidden', shown === 0);
    if (shown > 0) for (const row of rows) row.toggleAttribute('hidden', !fitting.has(row));
    // A block that is out of sight is not laid out, and takes this height.
    block.style.containIntrinsicHeight = shown < rows.length ? shown * 54 + 'px' : '';
    counts.shown += shown;
    counts.total += rows.length;
  }
  const wording = counts.shown === counts.total ? '{total}' : count.dataset.words;
  count.textContent = wording.replace(/\{(shown|total)\}/g, (_, name) => counts[name].toLocaleString());
  byId('none').hidden = counts.shown > 0;
}

filter.addEventListener('input', applyFilter);
onlySet.addEventListener('change', applyFilter);
addEventListener('keydown', (event) => {
  if (event.key !== '/' || event.target === filter || event.ctrlKey || event.metaKey) return;
  event.preventDefault();
  filter.focus();
  filter.select();
});
filter.addEventListener('keydown', (event) => {
  if (event.key !== 'Escape') return;
  filter.value = '';
  applyFilter();
});

function dress() {
  for (const time of document.querySelectorAll('time')) {
    const date = new Date(time.dateTime);
    const isToday = date.toDateString() === new Date().toDateString();
    time.textContent = isToday ? date.toLocaleTimeString() : date.toLocaleString();
  }
  applyFilter();
}

// Each part as it was served. Only those that differ are replaced, so that focus, scrolling and selection stay.
const served = new WeakMap();
function update(page) {
  for (const next of page.querySelectorAll('[data-live]')) {
    const holder = byId(next.id);
    const [before, parts] = [[...holder.children], [...next.children]];
    holder.className = next.className;
    parts.forEach((part, index) => {
      const [old, html] = [before[index], part.outerHTML];
      if (old && served.get(old) === html) return;
      served.set(part, html);
      if (old) old.replaceWith(part);
      else holder.append(part);
    });
    before.slice(parts.length).forEach((part) => part.remove());
  }
  dress();
}

async function follow(tag) {
  try {
    if (document.hidden) return;
    const headers = { accept: 'text/html', ...(tag && { 'if-none-match': tag }) };
    const address = location.origin + location.pathname + location.search;
    const response = await fetch(address, { headers, signal: AbortSignal.timeout(10000) });
    if (response.status !== 304) {
      const page = new DOMParser().parseFromString(await response.text(), 'text/html');
      if (!page.getElementById('offline')) throw new Error('not the inspector');
      update(page);
      tag = response.headers.get('etag');
    }
    offline.hidden = true;
  } catch {
    offline.hidden = false;
  } finally {
    setTimeout(follow, 1000, tag);
  }
}

if (offline) {
  for (const part of document.querySelectorAll('[data-live] > *')) served.set(part, part.outerHTML);
  for (const link of document.querySelectorAll('[data-path]'))
    link.href = location.origin + location.pathname.replace(/\/?$/, '/') + link.dataset.path;
  if (location.protocol.startsWith('http')) setTimeout(follow, 1000);
}
dress();
`;
