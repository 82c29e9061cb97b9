import type { Definition } from '../../schema/definition.js';

/** `1.2.3`, or with build details `1.2.3 (4f2a9c1, 2026-03-01)`. */
export function versionText({ version = '', build }: Definition): string {
  const details = [build?.commit, build?.date].filter(Boolean).join(', ');
  return details ? `${version} (${details})` : version;
}
