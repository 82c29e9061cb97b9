import { among, ANYTHING, checkOptions, must } from '../../sources/contract/requirements.js';
import type { Problem } from '../../sources/contract/source.js';
import type { Format } from '../../sources/formats/format.js';
import { configError, problemOf } from '../report/problems.js';
import { UnwritableError, WRITERS, writeText } from './write.js';

/** The settings of `stringify`. */
export interface StringifyOptions {
  /** Default: `'json'`. `'env'` gives a `.env` file, in which `a.bC` is `A_B_C`. */
  readonly format?: Format | 'env';
  /** Spaces for each level of JSON or YAML, up to 10. 0 puts JSON on one line. Default: 2. */
  readonly indent?: number;
  /** Is told of each value that some usual reader of the format would misread. Without it they are dropped. */
  readonly onWarning?: (warning: Problem) => void;
}

const OPTIONS = {
  format: among(Object.keys(WRITERS)),
  indent: must(
    'an integer from 0 to 10',
    (given) => Number.isInteger(given) && Number(given) >= 0 && Number(given) <= 10,
  ),
  onWarning: ANYTHING,
};

/**
 * The text of a file that holds `data`, as `varve render --to` writes it. Secrets are not masked. It throws a
 * `ConfigError` with the path of a value that the format cannot hold.
 */
export function stringify(data: unknown, options: StringifyOptions = {}): string {
  const { format = 'json', indent = 2, onWarning, ...unknown } = options;
  if (Object.keys(unknown).length > 0) throw new TypeError('The options must be `{ format, indent, onWarning }`');
  checkOptions(options, OPTIONS);
  try {
    return writeText(data, format, { indent, warn: (fault) => onWarning?.(problemOf(fault)) });
  } catch (error) {
    throw error instanceof UnwritableError ? configError([error.fault]) : error;
  }
}
