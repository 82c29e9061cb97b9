/** The profiles that `prod, eu` or a list names, lowest first. One that is named twice counts in its higher place. */
export function profilesIn(given: string | readonly string[] | undefined): string[] {
  if (!given) return [];
  const names = String(given)
    .split(',')
    .map((name) => name.trim());
  return names.filter((name, index) => name !== '' && names.lastIndexOf(name) === index);
}
