// What a writer is told besides the data.
import type { Fault } from '../../sources/contract/source.js';
import type { Format } from '../../sources/formats/format.js';
import { say, type MessageId } from '../messages/write.js';
import type { Path } from './data.js';

export type OutputFormat = Format | 'env';

export interface Output {
  /** For JSON, where 0 gives one line, and for YAML. Default: 2. */
  readonly indent?: number;
  /** The file that the text is for. Its name may show which program will read it. */
  readonly fileName?: string;
  /** Is told where varve would read the text back rightly, and another usual reader would not. */
  readonly warn?: (fault: Fault) => void;
}

export function doubt({ warn }: Output, path: Path, reason: MessageId, hint?: MessageId): void {
  const fillers = { path: path.join('.') };
  warn?.({ code: 'unusual-value', says: say(reason, fillers), ...(hint && { hint: say(hint) }), ...fillers });
}
