/** Bounds on what input may cost. Past one, a load is refused with a problem that names it. */
export interface Limits {
  /** Bytes in one file or remote document. Default: 32 MiB. */
  readonly fileSize: number;
  /** Levels of nesting, of data and of placeholders. Default: 200. */
  readonly depth: number;
  /** Values that YAML aliases may add to one file. Default: 1,000,000. */
  readonly aliasGrowth: number;
  /** Values in one file or remote document, those that aliases make included. Default: 400,000. */
  readonly values: number;
  /** Characters that placeholders may put in, over one whole load. Default: 32 Mi. */
  readonly placeholderGrowth: number;
}

export const DEFAULT_LIMITS: Limits = {
  fileSize: 32 * 2 ** 20,
  depth: 200,
  aliasGrowth: 1_000_000,
  values: 400_000,
  placeholderGrowth: 32 * 2 ** 20,
};

/** The limits that a program asked for, and the default of each that it left out or undefined. */
export const limitsOf = (given: Partial<Limits> = {}): Limits => ({
  ...DEFAULT_LIMITS,
  ...Object.fromEntries(Object.entries(given).filter(([, limit]) => limit !== undefined)),
});
