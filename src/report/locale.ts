import type { Catalog } from '../../sources/text/phrase.js';

/** The translations for `locale`, or else for the environment's. `de_AT.UTF-8` takes `de-AT` over `de`. */
export function catalogFor(
  catalogs: Readonly<Record<string, Catalog>> | undefined,
  locale: string | undefined,
  env: Readonly<Record<string, string | undefined>>,
): Catalog {
  if (!catalogs) return {};
  const tagOf = (name: string): string =>
    `${name
      .replace(/[.@].*/, '')
      .replaceAll('_', '-')
      .toLowerCase()}-`;
  const wanted = tagOf(locale || env.LC_ALL || env.LC_MESSAGES || env.LANG || 'en');
  const fitting = Object.keys(catalogs).filter((name) => wanted.startsWith(tagOf(name)));
  return Object.assign({}, ...fitting.sort((a, b) => a.length - b.length).map((name) => catalogs[name])) as Catalog;
}
