import { redact, show } from '../syntax/index.js';

export type WebCode = 'EACCES' | 'EFBIG' | 'EIO' | 'ENOENT';

/** An error shaped like one from `node:fs`. It shows no credentials and no query. */
export function webError(code: WebCode, url: URL, what: string, cause?: unknown): Error {
  const error = new Error(
    `${code}: ${what}, read ${show(url.href)}`,
    cause === undefined ? {} : { cause },
  );
  const path = url.protocol === 'data:' ? 'data:' : redact(url.href);
  return Object.assign(error, {
    code,
    errno: -process.getBuiltinModule('node:os').constants.errno[code],
    syscall: 'read',
    path,
  });
}

export function statusError(
  url: URL,
  { status, statusText }: Pick<Response, 'status' | 'statusText'>,
): Error {
  const what = `the server answered ${status} ${statusText}`.trimEnd();
  if (status === 404 || status === 410) return webError('ENOENT', url, what);
  if (status === 401 || status === 403) return webError('EACCES', url, what);
  return webError('EIO', url, what, Object.assign(new Error(what), { status }));
}

/**
 * A copy of a network error with only its name, message and code. The original can hold raw bytes
 * of the exchange, and with them credentials.
 */
export function plainCause(error: unknown): Error {
  const { cause = error } = error as Error;
  const { name, message, code } = cause as NodeJS.ErrnoException;
  const text = String(message || code || 'the request failed').replace(/\bhttps?:\S+/g, redact);
  return Object.assign(new Error(text), { name, code });
}
