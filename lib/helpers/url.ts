import { badValue, decodeToText, isDriveLetter, show, traced, wrongType } from '../syntax/index.js';

function badName(value: string, cause: string, fix: string): Error {
  return badValue(value, `as a value in url\`…\`, ${cause}`, fix);
}

function nameOf(value: unknown): string {
  if (typeof value !== 'string' && typeof value !== 'number' && typeof value !== 'bigint') {
    throw badName(
      value === null ? 'null' : typeof value,
      'only a string, number or bigint can be a name',
      'To start from a URL or Path, write join(start, url`…`)',
    );
  }
  const name = String(value);
  if (/[/\\\0]/.test(name) || !name.isWellFormed()) {
    throw badName(
      name,
      'it must be one name, with no "/", "\\", NUL or lone surrogate',
      'Give each name its own place: url`${folder}/${file}`',
    );
  }
  return name;
}

const SCHEME_AND_AUTHORITY = /^([a-z][a-z\d+.-]*:)?([/\\]{2}[^/\\?#]*)?/i;
const ONLY_ROOT_AND_DOTS = /^(?:\/\/localhost)?[/\\]+(?:\.{1,2}[/\\]+)*$/i;

function completesEscape(text: string, start: number): boolean {
  return [start - 2, start - 1].some(
    (at) => at >= 0 && /^%[\da-f]{2}/i.test(text.slice(at, at + 3)),
  );
}

/** Why the segment of a path that goes on from `before` with `after` is no name, if it is none. */
function segmentFault(before: string, after: string, local: boolean): string | undefined {
  const from = Math.max(before.lastIndexOf('/'), before.lastIndexOf('\\')) + 1;
  const written = before.slice(from) + after.split(/[/\\?#]/, 1)[0];
  const segment = decodeToText(written);
  if (/^\.{0,2}$/.test(segment)) return `it would leave its segment as ${show(segment)}`;
  if (/^file:$/i.test(written)) return 'it would complete a scheme';
  // `C%3A` is a name, except right under the root, where Windows takes it for a drive.
  const underRoot = local && ONLY_ROOT_AND_DOTS.test(before.slice(0, from));
  return isDriveLetter(underRoot ? segment : written) ? 'it would complete a drive' : undefined;
}

/** Why the value at `start` would be more than part of one name in `text`, if it would. */
function whyNotAName(text: string, start: number): string | undefined {
  const [head, scheme = '', authority = ''] = SCHEME_AND_AUTHORITY.exec(text) ?? [''];
  if (start < scheme.length) return 'it would complete a scheme';
  if (completesEscape(text, start)) return 'it would complete an escape';
  const before = text.slice(scheme.length, start);
  // In a query or fragment, an escaped value can do no more.
  if (/[?#]/.test(before)) return undefined;
  const local = /^(?:file:)?$/i.test(scheme);
  if (local && authority !== '' && start <= head.length) return 'it would choose a host';
  return segmentFault(before, text.slice(start), local);
}

/**
 * Builds a reference in which each value is one raw name, or part of one, fully escaped. No value
 * can leave its segment, so this is how untrusted text becomes a name.
 *
 * @example url`users/${'C# notes'}.json` // 'users/C%23%20notes.json'
 */
export const url = /* @__PURE__ */ traced(function url(
  strings: TemplateStringsArray,
  ...values: (string | number | bigint)[]
): string {
  if (!Array.isArray(strings) || strings.length !== values.length + 1) {
    throw wrongType('strings', 'a template, as in url`users/${id}.json`', strings);
  }
  // A literal with a bad JavaScript escape, as in `C:\users`, reaches a tag as `undefined`.
  if (!strings.every((literal) => typeof literal === 'string')) {
    throw badName(
      strings.raw.join('${…}'),
      'the text has a bad "\\" escape',
      'Write "/" between names',
    );
  }
  let text = String(strings[0]);
  const starts = values.map((value, i): number => {
    const start = text.length;
    text += encodeURIComponent(nameOf(value)) + strings[i + 1];
    return start;
  });
  starts.forEach((start, i) => {
    const cause = whyNotAName(text, start);
    if (cause === undefined) return;
    throw badName(
      String(values[i]),
      cause,
      'Reject this value, or put fixed text before it: url`./id-${value}`',
    );
  });
  return text;
});
