/** The first word of what a completion script asks. It is a flag, so that a program which lacks it refuses to run. */
export const COMPLETION_REQUEST = '--varve-complete';
