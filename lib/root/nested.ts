// A root inside a root, where both go by path. Its folder can be replaced by a link at any time.
import type { ByteString } from '../syntax/index.js';
import type { Confinement } from './cursor.js';
import { spellingsOf } from './names.js';
import { realPathOf, walking } from './visit.js';

/** The root over the folder that its name leads to now, which its parent confines. */
export async function withCurrentFolder(root: Confinement): Promise<Confinement> {
  if (root.parent === undefined) return root;
  const parent = await withCurrentFolder(root.parent);
  const path = root.real.concat(root.separator);
  let real: ByteString;
  try {
    real = await walking(parent, path, { follow: true }, (found) => realPathOf(parent, found));
  } catch (error) {
    // The method may have an answer for a missing file, as `rm` with `force` has.
    return { ...root, lost: error as Error };
  }
  if (real === root.real) return root;
  const spellings = spellingsOf([real], root.windows, root.spellings);
  return { ...root, top: { ...root.top, path: real }, real, spellings };
}
