import { messageOf } from '../../../sources/contract/provider.js';
import { say } from '../../messages/schema.js';
import { refuse, type ScalarType } from '../option-type.js';

export const customType = (parse: (text: string) => unknown): ScalarType => ({
  form: 'scalar',
  name: 'custom',
  expected: say('type.custom'),
  takes: [],
  decode(text) {
    try {
      const value = parse(text);
      return value === undefined || Number.isNaN(value) ? refuse() : value;
    } catch (error) {
      return refuse({ reason: messageOf(error) });
    }
  },
  adopts: (given) => typeof given === 'object' || typeof given === 'function',
});
