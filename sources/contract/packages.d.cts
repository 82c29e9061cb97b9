export function rxjs(): typeof import('rxjs');
