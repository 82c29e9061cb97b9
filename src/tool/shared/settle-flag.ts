import { opt } from '../../index.js';

export const settle = opt.duration({
  unit: 'ms',
  max: '1d',
  description: 'Reads the files once none has changed for this long. Default: 20ms',
});
