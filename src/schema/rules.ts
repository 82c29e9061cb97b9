/** A condition on which options are set. Make one with `rule`. */
export interface Rule<Path extends string = string> {
  readonly kind: 'exclusive' | 'together' | 'oneRequired';
  readonly paths: readonly Path[];
}

/**
 * Rules over several options, named by their paths. They see every source. An option counts as set when a source
 * other than the defaults gives it a value other than `false` or `null`, so a default never trips a rule, but can meet
 * one.
 */
export const rule = {
  /** At most one of them may be set. */
  exclusive: <Path extends string>(...paths: Path[]): Rule<Path> => ({ kind: 'exclusive', paths }),
  /** If one of them is set, all must have a value. */
  together: <Path extends string>(...paths: Path[]): Rule<Path> => ({ kind: 'together', paths }),
  /** At least one of them must have a value. */
  oneRequired: <Path extends string>(...paths: Path[]): Rule<Path> => ({ kind: 'oneRequired', paths }),
};
