import type { Reading } from '../../sources/source.js';
import type { Plan } from '../load/plan.js';

/** What the command line gives. The plan has read it already, so this touches no file and never waits. */
export const typedReadings = ({ sources, context }: Plan): Reading[] =>
  sources.filter(({ kind }) => kind === 'flag').map((source) => source.read(context) as Reading);
