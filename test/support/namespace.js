// Another mount namespace, as a container has.
import { spawn } from 'node:child_process';
import { once } from 'node:events';

/** Starts a process for which `folder` is mounted on `place`, until `t` ends. It gives that process's root. */
export async function containerWith(t, folder, place, options = 'bind') {
  const script = 'mount -o "$2" "$0" "$1" && echo ready && exec cat';
  const child = spawn('unshare', ['-Urm', 'sh', '-c', script, folder, place, options]);
  t.teardown(() => child.stdin.end());
  await once(child.stdout, 'data');
  return `/proc/${child.pid}/root`;
}
