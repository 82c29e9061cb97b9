// What all descriptions are made with.
import type { ControlFlag } from '../../../sources/contract/names.js';
import { ownText, type Catalog } from '../../../sources/text/phrase.js';
import { maskUrlPasswords } from '../../../sources/text/url-password.js';
import { escapeControls } from '../../report/text.js';
import type { Model } from '../../schema/model.js';
import type { UsualFiles } from './usual-files.js';

/** What is described, and how. */
export interface DocContext {
  readonly model: Model;
  readonly catalog?: Catalog;
  /** The name of the catalog that fits best. */
  readonly language?: string;
  /** The control flags in force, by spelling. */
  readonly controls?: Readonly<Record<string, ControlFlag>>;
  readonly usualFiles?: UsualFiles;
  /** The ways of setting an option for which the program has no source. */
  readonly unread?: Readonly<Record<'flags' | 'variables' | 'keys', boolean>>;
  /** As given to `run`. They say which groups of commands also run alone. */
  readonly handlers?: object;
  /** The words that start the program, where its name alone does not: `app deploy`. */
  readonly calledAs?: string;
  /** Hidden items are described too. */
  readonly hidden?: boolean;
}

/** An app's own text: translated, and with no control character but the line feed. */
export function textOf({ catalog }: DocContext, text: string | undefined): string | undefined {
  if (text === undefined) return undefined;
  const lines = maskUrlPasswords(ownText(text, catalog)).replaceAll('\t', '  ').split(/\r?\n/);
  return lines
    .map((line) => escapeControls(line).trimEnd())
    .join('\n')
    .replace(/^\n+|\n+$/g, '');
}

/** `object` less its undefined members, which JSON does not have. */
export const defined = <Data extends object>(object: Data): Data =>
  Object.fromEntries(Object.entries(object).filter(([, member]) => member !== undefined)) as Data;
