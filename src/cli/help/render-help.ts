// Help is drawn in src/generate, where a program can ask for it too. `run` loads this file only when help is wanted.
export { renderHelp } from '../../generate/help/render-help.js';
export type { HelpStyle } from '../../generate/help/style.js';
