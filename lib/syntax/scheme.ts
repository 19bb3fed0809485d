import { badScheme, ifNative, refusal, show, type Refusal } from './errors.js';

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
    `Check its host and port; a local file starts with "file:///". ${ifNative(input)}`,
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

export function wrongScheme(input: string, scheme: string): Refusal {
  const name = `For a file whose name starts that way, write ${show(`./${input}`)}`;
  let fix = `${ifNative(input)}. ${name}`;
  if (/^(?:https?|data):$/.test(scheme) || input.includes('@') || input.includes('://')) {
    fix =
      `A promise call with one location can reach it through a handler: createFs({ schemes: { ${show(scheme)}: handler } }). ` +
      `${ifNative(input)}; a name with a colon needs "./" before it`;
  } else if (scheme.length === 2) {
    fix = `${ifNative(input)}. As a reference, a drive is "file:///${scheme.toUpperCase()}/", and a name with a colon needs "./" before it`;
  }
  return badScheme(
    input,
    `${show(scheme)} reads as a URL scheme, and this call takes only "file:"`,
    fix,
  );
}
