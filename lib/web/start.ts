import { isRefObject, notAFileRef, textOf, type Scope } from '../resolver/index.js';
import { isAbsoluteFileURL, refusal } from '../syntax/index.js';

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
