// What a plan says of the program, beyond its definition.
import type { OriginKind } from '../../../sources/contract/source.js';
import type { Plan } from '../../load/plan.js';
import type { DocContext } from './doc-context.js';

/** What `run` knows and a plan does not. */
export type Running = Pick<DocContext, 'handlers' | 'calledAs'>;

export function contextOfPlan(plan: Plan, { handlers, calledAs }: Running = {}): DocContext {
  const { model, catalog, context, sources } = plan;
  const lacks = (...kinds: OriginKind[]): boolean => !sources.some(({ kind }) => kinds.includes(kind));
  const unread = { flags: lacks('flag'), variables: lacks('env', 'dotenv'), keys: lacks('file', 'remote') };
  return { model, catalog, controls: unread.flags ? {} : context.names.controls, unread, handlers, calledAs };
}
