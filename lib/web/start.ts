import { refusal } from '../reference/errors.js';
import { isRefObject, notAFileRef, textOf } from '../reference/input.js';
import type { Scope } from '../reference/locate.js';
import { isAbsoluteFileURL } from '../reference/scheme.js';

/** Refuses a relative reference unless there is a base, so that `fetch('/api')` never reads the disk. */
export function checkHasStart(ref: unknown, { base }: Scope): void {
  const text = textOf(ref);
  if (text === undefined && !isRefObject(ref)) throw notAFileRef('input', ref);
  if (text === undefined || base !== undefined || isAbsoluteFileURL(text.trim())) return;
  throw refusal(
    'ERR_INVALID_URL',
    text,
    'it is relative, and fetch never assumes that this means the disk',
    'Pass an absolute URL, such as import.meta.resolve(ref), or use createFetch({ base: import.meta.url })',
  );
}
