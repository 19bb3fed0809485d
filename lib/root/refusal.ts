// The refusal of what leaves a root. A server may send it on, so it says nothing of the disk.
import { refusal, type ByteString } from '../syntax/index.js';
import { about } from './errors.js';

/** It says nothing of what is outside, not even where a link points. */
export function outside(path: ByteString, cause: string): Error {
  const fix = 'Name a file inside the root, by links that are relative and stay inside it';
  return about([path], (text) => refusal('ERR_FS_URL_OUTSIDE_ROOT', text, cause, fix));
}
