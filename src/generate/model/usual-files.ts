// The files that a program searches for, in a form that is the same on every machine.
import type { Plan } from '../../load/plan.js';
import type { ProgramDoc } from './program-doc.js';

export type UsualFiles = Pick<ProgramDoc, 'files' | 'readsDotenv'>;

/** There are none unless the search is on, and lies beneath variables and flags as the docs will say. */
export function usualFiles({ inputs, context, sources }: Plan): UsualFiles {
  const { program, controls } = context.names;
  const kinds = sources.map(({ kind }) => kind).join(' ');
  const readsDotenv = kinds.includes('dotenv') && inputs.envFiles?.length !== 0;
  if (!('--config' in controls) || inputs.files || !/file.* env .*flag$/.test(kinds)) return { files: [], readsDotenv };

  const shared = ['/etc/', '<program-dir>/.', '${XDG_CONFIG_HOME:-~/.config}/', '~/.'];
  const project = inputs.searchUp ? ['<parent-dir>/', './'] : ['./'];
  const files = [
    ...shared.map((folder) => `${folder}${program}/config.*`),
    ...project.flatMap((folder) => [`${folder}.${program}/config.*`, `${folder}${program}.*`]),
  ];
  return { files, readsDotenv };
}
