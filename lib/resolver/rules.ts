import { isDriveLetter, type Native, type ParsedReference } from '../syntax/index.js';
import { directoryOf } from './against-base.js';
import { decodeReference } from './decode.js';

/** What relative references start from. */
export interface Base {
  /** A resolved `file:` URL. Under a remote base it is the root, as the Standard has it. */
  file: ParsedReference;
  /** The base, if its scheme is not `file:`. */
  remote?: URL;
}

/** What a reference is read under: a platform's rules, and perhaps a base. */
export interface Rules {
  windows: boolean;
  base?: Base;
  /** Whether the caller could give another scheme a handler, so that a refusal may say so. */
  takesHandlers?: boolean;
  /** The fast path for these rules (see fast/). The resolver itself never uses it. */
  fastPath?: (ref: unknown) => string | undefined;
}

/** The native path of a base's directory, with a separator at its end. */
export function baseDirectory({ file }: Base, windows: boolean): Native {
  return decodeReference({ ...file, segments: [...directoryOf(file), ''] }, windows);
}

/** True for a base under which `/x` is not the file `/x`. */
export function baseChangesRoot({ base }: Rules): boolean {
  return base !== undefined && (base.remote !== undefined || isDriveLetter(base.file.segments[0]));
}
