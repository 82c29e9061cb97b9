// Who may use a file is more than its mode: under an ACL the group's bits are a mask, which alone would widen access.
import type { Stats } from 'node:fs';
import { builtin } from '../contract/host.js';

/** Node cannot read an ACL, so the system's own `cp` copies it. GNU's takes extended attributes and labels too. */
const COPY_FLAGS: Readonly<Record<string, readonly string[]>> = {
  linux: ['--attributes-only', '--preserve=all', '--no-preserve=timestamps'],
  darwin: ['-p'],
  freebsd: ['-p'],
};

/** Gives the empty file `copy`, which is open as `descriptor`, the owner, ACL and mode of `original`. */
export function copyAccess(original: string, { uid, gid, mode }: Stats, copy: string, descriptor: number): void {
  const fs = builtin('fs');
  const own = fs.fstatSync(descriptor);
  if (own.uid !== uid || own.gid !== gid) fs.fchownSync(descriptor, uid, gid);
  const flags = COPY_FLAGS[process.platform];
  if (flags) {
    // A system with no such `cp`, as under BusyBox, keeps owner and mode only.
    const { signal } = builtin('child_process').spawnSync('/bin/cp', [...flags, original, copy], { stdio: 'ignore' });
    if (signal) throw new Error(`cp was ended by ${signal}`);
    fs.ftruncateSync(descriptor);
  }
  fs.fchmodSync(descriptor, mode & 0o7777);
}
