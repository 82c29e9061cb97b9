// What a plan says of the program, beyond its definition.
import type { Plan } from '../../load/plan.js';
import type { DocContext } from './describe-option.js';

/** What `run` knows and a plan does not. */
export type Running = Pick<DocContext, 'handlers' | 'calledAs'>;

export function contextOfPlan({ model, catalog, context }: Plan, { handlers, calledAs }: Running = {}): DocContext {
  return { model, catalog, controls: context.names.controls, handlers, calledAs };
}
