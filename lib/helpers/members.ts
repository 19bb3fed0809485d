// What every fs and path entry point has beside its twins.
import { toPath, toURL } from './convert.js';
import { decodeName } from './decode-name.js';
import { Path } from './path.js';
import { url } from './url.js';

export const helpers = { decodeName, Path, toPath, toURL, url };
