// .editorconfig. A header is one pattern of file names, and quotes and comment signs in a value are text.
import type { Tree } from '../../contract/tree.js';
import { say } from '../messages.js';
import { scalar } from '../nodes.js';
import { skipBlanks, type Scan } from '../scan.js';
import { contentLines, nestSections, type IniSection } from './sections.js';

export function editorconfigSections(scan: Scan): IniSection[] {
  const sections: IniSection[] = [{ path: [], at: 0, entries: [] }];
  for (const { line, at } of contentLines(scan)) {
    const equals = line.indexOf('=');
    if (line[0] === '[' && line.endsWith(']')) sections.push({ path: [line.slice(1, -1)], at, entries: [] });
    else if (equals < 1) scan.warn('skipped-line', say('ini.skipped-line'), at);
    else {
      const [start, text] = [skipBlanks(scan.text, at + equals + 1), line.slice(equals + 1).trim()];
      const value = scalar(text, undefined, start, start + text.length);
      sections.at(-1)!.entries.push({ key: line.slice(0, equals).trimEnd(), at, isItem: false, value });
    }
  }
  return sections;
}

export const readEditorconfig = (scan: Scan): Tree[] => nestSections(scan, editorconfigSections(scan), 'last');
