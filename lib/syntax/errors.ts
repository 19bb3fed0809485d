import { raised } from './trace.js';

export type Code =
  | 'ERR_FS_URL_LOSSY'
  | 'ERR_FS_URL_NATIVE_PATH'
  | 'ERR_FS_URL_OUTSIDE_ROOT'
  | 'ERR_FS_URL_TOO_LONG'
  | 'ERR_INVALID_ARG_TYPE'
  | 'ERR_INVALID_ARG_VALUE'
  | 'ERR_INVALID_FILE_URL_HOST'
  | 'ERR_INVALID_FILE_URL_PATH'
  | 'ERR_INVALID_URL'
  | 'ERR_INVALID_URL_SCHEME';

export type Refusal = TypeError & { code: Code };

const SHOWN_AT_EACH_END = 80;

// Wider than the Standard's userinfo: a password that holds `/` or `#` breaks the URL, and is
// still a password.
const BEFORE_USER = /^[\0- ]*(?!file:[/\\]{3})(?:[a-z][a-z\d+.\t\n\r-]+:|[/\\]{2})[/\\\t\n\r]*/i;
const USER = /^[^/\\:@]*(?::(?!\d+\/)[^@]*)?@(?:[^/\\]*@)?/;

/** Hides a URL's user and password, and the query of a remote one, where tokens travel. */
export function redact(text: string): string {
  const head = BEFORE_USER.exec(text)?.[0];
  if (head === undefined) return text;
  const rest = text.slice(head.length).replace(USER, '***@');
  const remote = head.endsWith('//') && !/file:/i.test(head);
  return head + (remote ? rest.replace(/\?.+/s, '?***') : rest);
}

/** Input as a message may show it: a short string literal, without credentials. */
export function show(input: string): string {
  const text = redact(input);
  return JSON.stringify(
    text.length > 2 * SHOWN_AT_EACH_END
      ? `${text.slice(0, SHOWN_AT_EACH_END)}…${text.slice(-SHOWN_AT_EACH_END)}`
      : text,
  );
}

export function isShownWhole(input: string): boolean {
  return input.length <= 2 * SHOWN_AT_EACH_END && redact(input) === input;
}

export function failure(code: Code, message: string): Refusal {
  return raised(Object.assign(new TypeError(message), { code }));
}

/** One way to mend a refused input, or `undefined` where that way does not apply. */
export type Fix = string | undefined;

/** Every refusal says the same three things: the input, the cause and the fixes. */
interface Wording {
  input: string;
  cause: string;
  fixes: Fix[];
}

const wordings = new WeakMap<object, Wording>();

export function refusal(code: Code, input: string, cause: string, ...fixes: Fix[]): Refusal {
  const advice = fixes.filter(Boolean).join('. ');
  const error = failure(code, `Refused ${show(input)}: ${cause}. ${advice}.`);
  wordings.set(error, { input, cause, fixes });
  return error;
}

/** A refusal with some of its parts replaced, for a caller that knows more. Other errors stay as they are. */
export function reworded(error: unknown, change: (old: Wording) => Partial<Wording>): unknown {
  const wording = wordings.get(error as object);
  if (wording === undefined) return error;
  const { input, cause, fixes } = { ...wording, ...change(wording) };
  return refusal((error as Refusal).code, input, cause, ...fixes);
}

type Refuse = (input: string, cause: string, ...fixes: Fix[]) => Refusal;

const refusing =
  (code: Code): Refuse =>
  (input, cause, ...fixes) =>
    refusal(code, input, cause, ...fixes);

export const lossy = refusing('ERR_FS_URL_LOSSY');
export const badHost = refusing('ERR_INVALID_FILE_URL_HOST');
export const badPath = refusing('ERR_INVALID_FILE_URL_PATH');
export const badScheme = refusing('ERR_INVALID_URL_SCHEME');
export const badValue = refusing('ERR_INVALID_ARG_VALUE');

export function wrongType(name: string, expected: string, value: unknown): Refusal {
  const received = value === null ? 'null' : typeof value;
  return failure(
    'ERR_INVALID_ARG_TYPE',
    `The "${name}" argument must be ${expected}. Received ${received}.`,
  );
}

export function emptyRefusal(): Refusal {
  return badValue(
    '',
    'an empty string names no file',
    'For the folder that references start from, write it as a dot: "./"',
    'To remove or move that folder, give its whole URL',
  );
}

export function nulRefusal(
  input: string,
  how = ', or write "%2500" for a name that holds the text "%00"',
): Refusal {
  return badValue(input, 'no file name can hold NUL (null bytes)', `Remove it${how}`);
}
