// Yarn's Plug'n'Play patches `node:fs` in place. Its source is `patchFs` and `VirtualFS` in @yarnpkg/fslib.
import type { FileHandle } from 'node:fs/promises';
import { nodeModule } from '../syntax/index.js';

export function isPlugAndPlay(): boolean {
  return process.versions.pnp !== undefined;
}

/** `handle.sync()`. Yarn's handles lack it, though their descriptors are the system's. */
export async function syncHandle(handle: FileHandle): Promise<void> {
  try {
    await handle.sync();
  } catch (error) {
    if (!isPlugAndPlay() || (error as Error).message !== 'Method not implemented.') throw error;
    await nodeModule('node:util').promisify(nodeModule('node:fs').fsync)(handle.fd);
  }
}
