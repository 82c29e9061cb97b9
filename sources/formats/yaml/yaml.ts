// YAML 1.2 with merge keys, built from js-yaml's events.
import {
  EVENT_ID,
  getScalarValue,
  SCALAR_STYLE,
  type DocumentDirective,
  type DocumentEvent,
  type MappingEvent,
  type ScalarEvent,
  type SequenceEvent,
} from 'js-yaml';
import type { Scalar, Tree } from '../../contract/tree.js';
import { say } from '../messages.js';
import { entryFinder, list, putEntry, scalar, table, trimmed, type OpenEntry, type OpenTable } from '../nodes.js';
import { invalid, keyName, lineStart, skip, tooDeep, type Scan } from '../scan.js';
import { anchorsOf, type Anchors } from './aliases.js';
import { yamlEvents } from './events.js';
import { coreTag, plainValue, taggedValue } from './types.js';

/** From the end of one node to just after the `:` or `-` that an empty one follows. */
const TO_EMPTY_VALUE = /(?:[\s\]}]+|#.*)*(?:---|[:-])?/y;
const BLOCK_HEADER = /[|>][-+\d]*[ \t]*(?:#.*)?[\r\n]*$/;

/** A comment of one word that touches its `#`, as a password, a colour or a channel would. */
const ONE_WORD_COMMENT = /[ \t]+#(?!ENC\[)(\S*[^\W_]\S*)[ \t]*(?:[ \t]#.*)?$/my;
const REMARK = /^#*(?:todo|fixme|tbd|xxx|optional|required|default|deprecated|unset|empty|none|null|comment)\W*$/i;

/** Whether what follows the empty value at `at` was likely meant as that value. */
function hidesValue(text: string, at: number): boolean {
  ONE_WORD_COMMENT.lastIndex = at;
  const word = ONE_WORD_COMMENT.exec(text)?.[1];
  return word !== undefined && !REMARK.test(word);
}

export function readYaml(scan: Scan): Tree[] {
  const { text, limits } = scan;
  const { ALIAS, MAPPING, POP, SCALAR } = EVENT_ID;
  const { PLAIN, SINGLE_QUOTED, DOUBLE_QUOTED } = SCALAR_STYLE;
  const events = yamlEvents(scan);
  let anchors: Anchors | undefined;
  const find = entryFinder();
  let directives: readonly DocumentDirective[] = [];
  let next = 0;
  /** How far the text has been read. Events give no offset for an empty value or a block's header. */
  let reached = 0;

  function readScalar(event: ScalarEvent): Scalar {
    const { style, valueStart, valueEnd } = event;
    const written = getScalarValue(text, event);
    if (valueStart < 0) {
      const properties = Math.max(event.anchorEnd, event.tagEnd);
      reached = properties >= 0 ? properties : skip(TO_EMPTY_VALUE, text, reached);
      if (properties < 0 && hidesValue(text, reached))
        scan.warn(
          'mangled-value',
          say('yaml.comment-value'),
          text.indexOf('#', reached),
          say('yaml.comment-value-hint'),
        );
      return scalar('', null, reached, reached);
    }
    if (style === PLAIN) return scalar(written, plainValue(written), valueStart, (reached = valueEnd));
    if (style === SINGLE_QUOTED || style === DOUBLE_QUOTED) {
      return scalar(written, written, valueStart - 1, (reached = valueEnd + 1));
    }
    const from = Math.max(reached, lineStart(text, valueStart - (text.startsWith('\r\n', valueStart - 2) ? 2 : 1)));
    return scalar(written, written, from + text.slice(from, valueStart).search(BLOCK_HEADER), (reached = valueEnd));
  }

  /** Puts in the entries of `<<`, which lose to the table's own keys and to earlier merges. */
  function merge(node: OpenTable, sources: readonly Tree[], place: number): void {
    const own = node.entries.length;
    for (const source of sources.flatMap((item) => (item.kind === 'list' ? item.items : [item]))) {
      if (source.kind !== 'table') throw invalid('YAML', say('yaml.bad-merge'), source.at);
      for (const entry of source.entries) if (!find(node, entry.key)) node.entries.push(entry);
    }
    const merged = node.entries.splice(own);
    for (const entry of merged.concat(node.entries.splice(place))) node.entries.push(entry);
  }

  function readTable(start: number, depth: number): Tree {
    const node = table(start);
    let merges: Tree[] | undefined;
    let mergePlace = 0;
    while (events[next]!.type !== POP) {
      const event = events[next]!;
      let key: string;
      let at: number;
      if (event.type === SCALAR && event.fast && event.style === PLAIN && event.anchorStart + event.tagStart === -2) {
        // Nearly every key is a plain word, which needs no node and no type.
        next++;
        key = text.slice((at = event.valueStart), (reached = event.valueEnd));
      } else {
        const keyNode = readNode(depth + 1);
        if (keyNode.kind !== 'scalar') throw invalid('YAML', say('yaml.complex-key'), start, say('format.quote-hint'));
        key = keyNode.text;
        at = event.type === ALIAS ? event.anchorStart - 1 : keyNode.at;
      }
      if (key === '<<' && text[at] === '<') {
        if (!merges) mergePlace = node.entries.length;
        (merges ??= []).push(readNode(depth));
      } else {
        if (!scan.takesRepeats && find(node, key))
          throw invalid('YAML', say('format.repeated-key', { key: keyName(key) }), at);
        scan.count(at);
        const entry: OpenEntry = { key, at, value: readNode(depth + 1) };
        if (scan.takesRepeats) putEntry(scan, node, entry, find);
        else node.entries.push(entry);
      }
    }
    if (merges) merge(node, merges, mergePlace);
    return trimmed(node);
  }

  function readList(start: number, depth: number): Tree {
    const node = list(start);
    while (events[next]!.type !== POP) {
      node.items.push(readNode(depth + 1));
      scan.count(reached);
    }
    return trimmed(node);
  }

  function readCollection(event: MappingEvent | SequenceEvent, depth: number): Tree {
    if (depth >= limits.depth) throw tooDeep(scan, event.start);
    reached = event.start;
    const node = event.type === MAPPING ? readTable(event.start, depth) : readList(event.start, depth);
    next++;
    return node;
  }

  function applyTag(node: Tree, start: number, end: number): Tree {
    const tag = coreTag(text.slice(start, end), directives);
    if (tag === undefined) {
      const isVault = /^!vault(?:-encrypted)?$/.test(text.slice(start, end));
      if (isVault) scan.warn('unknown-tag', say('yaml.vault-tag'), start, say('yaml.vault-tag-hint'));
      else scan.warn('unknown-tag', say('yaml.unknown-tag'), start, say('format.quote-hint'));
      return node;
    }
    if (node.kind === 'scalar') {
      if (node.at === node.end && (tag === 'map' || tag === 'seq')) return (tag === 'map' ? table : list)(node.at);
      const typed = taggedValue(tag, node.text);
      if (typed) return scalar(node.text, typed.value, node.at, node.end);
    } else if (tag === '!' || tag === (node.kind === 'table' ? 'map' : 'seq')) return node;
    throw invalid('YAML', say('yaml.wrong-tag'), start);
  }

  function readNode(depth: number): Tree {
    const event = events[next++] as Exclude<(typeof events)[number], { type: typeof POP } | DocumentEvent>;
    const name = event.anchorStart < 0 ? undefined : text.slice(event.anchorStart, event.anchorEnd);
    if (event.type === ALIAS) {
      reached = event.anchorEnd;
      return (anchors ??= anchorsOf(scan)).follow(name!, event.anchorStart - 1, depth);
    }
    const anchor = name === undefined ? undefined : (anchors ??= anchorsOf(scan)).declare(name, event.anchorStart - 1);
    let node = event.type === SCALAR ? readScalar(event) : readCollection(event, depth);
    if (event.tagStart >= 0) node = applyTag(node, event.tagStart, event.tagEnd);
    if (anchor) anchor.node = node;
    return node;
  }

  const trees: Tree[] = [];
  for (; next < events.length; next++) {
    ({ directives } = events[next++] as DocumentEvent);
    if (trees.push(readNode(0)) > 1) scan.count(reached);
    anchors?.endDocument();
  }
  return trees;
}
