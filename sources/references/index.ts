export type { Reference } from '../contract/reference.js';
export { fromFile } from './file.js';
