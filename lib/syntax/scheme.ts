import { ifNative, isOnlyURL, rewriting } from './advice.js';
import { badScheme, refusal, show, type Fix, type Refusal } from './errors.js';

/** The scheme that the URL parser would find, as `URL.protocol` spells it. */
export function schemeOf(text: string): string | undefined {
  if (text.startsWith('file:')) return 'file:';
  const scheme = /^[\0- ]*([a-z][a-z\d+.\t\n\r-]*:)/i.exec(text)?.[1];
  return scheme?.replace(/[\t\n\r]/g, '').toLowerCase();
}

/** True for `file:/…`, and false for `file:../x`, which still needs a base. */
export function isAbsoluteFileURL(text: string): boolean {
  return /^file:[/\\]/i.test(text);
}

export function invalidURL(input: string): Refusal {
  return refusal(
    'ERR_INVALID_URL',
    input,
    'it is not a valid URL',
    'Check its host and port; a local file starts with "file:///"',
    ifNative(input),
  );
}

/** `new URL`, with an error that does not repeat credentials. */
export function parseURL(input: string, base?: string): URL {
  try {
    return new URL(input, base);
  } catch {
    throw invalidURL(input);
  }
}

/** The fixes for a file's name that reads as a scheme, such as `notes:v2.txt`. */
export function ifNoScheme(input: string): Fix[] {
  if (isOnlyURL(input.trimStart())) return [];
  if (/^[a-z]:[/\\]/i.test(input))
    return [ifNative(input), `As a reference, a drive is "file:///${input[0].toUpperCase()}:/"`];
  return [
    rewriting(input, 'For a name with a colon, put "./" before it', () => `./${input}`),
    ifNative(input),
  ];
}

export function handlerAdvice(scheme: string): string {
  return `A promise call with one location can reach such a URL through a handler: createFs({ schemes: { ${show(scheme)}: handler } })`;
}

/** No registered scheme has one letter, and every Windows drive has. */
export function isDriveScheme(scheme: string): boolean {
  return scheme.length === 2;
}

/** @param fixes those for text that was not meant as a URL */
export function wrongScheme(input: string, scheme: string, fixes: Fix[] = []): Refusal {
  return badScheme(
    input,
    `${show(scheme)} reads as a URL scheme, and this call takes only "file:"`,
    ...(fixes.length > 0 ? fixes : ['Pass a "file:" URL']),
    isDriveScheme(scheme) ? 'To make a URL of a native path, use pathToFileURL()' : undefined,
  );
}
