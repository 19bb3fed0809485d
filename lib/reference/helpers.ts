// What every fs and path entry point exports beside its twins.
import { toPath, toURL } from './convert.js';
import { Path } from './native-path.js';
import { decodeName } from './percent.js';
import { url } from './url.js';

export type { FileRef } from './input.js';
export { decodeName, Path, toPath, toURL, url };

export const helpers = { decodeName, Path, toPath, toURL, url };
