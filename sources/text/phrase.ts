// Words are carried as data until they are shown, so that the same message can be put into any language.

/** What fills a gap in a phrase. A list is joined with commas. */
export type Filler = string | number | Phrase | readonly Filler[];

/** A message that is not in any language yet. */
export interface Phrase {
  readonly id: string;
  readonly english: string;
  readonly fillers?: Readonly<Record<string, Filler>>;
}

/** Translations: varve's own words by their id, and an app's descriptions by their text. Gaps are `{name}`. */
export type Catalog = Readonly<Record<string, string>>;

/** Makes the `say` function for one part of the English catalog. */
export function phrases<Id extends string>(
  english: Readonly<Record<Id, string>>,
): (id: Id, fillers?: Phrase['fillers']) => Phrase {
  return (id, fillers) => ({ id, english: english[id], fillers });
}

/** The text of a phrase, from `catalog` where that has it, else in English. */
export function spell(said: Filler, catalog: Catalog = {}): string {
  if (typeof said !== 'object') return String(said);
  if (!('id' in said)) return said.map((item) => spell(item, catalog)).join(', ');
  const { id, english, fillers = {} } = said;
  const template = Object.hasOwn(catalog, id) ? catalog[id]! : english;
  return template.replace(/\{(\w+)\}/g, (gap, name: string) =>
    Object.hasOwn(fillers, name) ? spell(fillers[name]!, catalog) : gap,
  );
}

/** An app's own text, which its catalog may translate. */
export const ownText = (text: string, catalog?: Catalog): string => spell({ id: text, english: text }, catalog);

/** What is wrong, for someone else to give a code and a place. */
export interface Reason {
  readonly says: Phrase;
  readonly hint?: Phrase;
}
