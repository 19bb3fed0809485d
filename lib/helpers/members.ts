// What every fs and path entry point has beside its twins.
import { toPath, toURL } from './convert.js';
import { decodeName } from './decode-name.js';
import { Path } from './path.js';
import { url } from './url.js';

/** Picked from their modules, which keeps their doc comments. */
export type Helpers = Pick<typeof import('./convert.js'), 'toPath' | 'toURL'> &
  Pick<typeof import('./decode-name.js'), 'decodeName'> &
  Pick<typeof import('./path.js'), 'Path'> &
  Pick<typeof import('./url.js'), 'url'>;

export const helpers: Helpers = { decodeName, Path, toPath, toURL, url };
