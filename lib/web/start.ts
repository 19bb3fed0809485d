import type { Input, Rules } from '../resolver/index.js';
import { isAbsoluteFileURL, refusal } from '../syntax/index.js';

/** Refuses a relative reference unless there is a base, so that `fetch('/api')` never reads the disk. */
export function checkHasStart(input: Input, { base }: Rules): void {
  if (input.kind !== 'text' || base !== undefined || isAbsoluteFileURL(input.text.trim())) return;
  throw refusal(
    'ERR_INVALID_URL',
    input.text,
    'it is relative, and fetch never assumes that this means the disk',
    'Pass an absolute URL, such as import.meta.resolve(ref), or use createFetch({ base: import.meta.url }) or createFetch({ cwd: folder })',
  );
}
