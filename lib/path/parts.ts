// Taking a reference apart, and putting it together again.
import { escapeByPosition } from '../escaper/index.js';
import type { FileRef } from '../helpers/index.js';
import { classify, describe, isRefObject } from '../resolver/index.js';
import { hasNamelessScheme, splitSuffix, traced, wrongType } from '../syntax/index.js';
import { fastBasename, fastDirname, fastExtname, fastParse, fastStem } from './fast/parts.js';
import { completed, isRooted, resultFrom, withoutDrive } from './native.js';
import { operands, type Operand } from './operands.js';
import { isRemote, minimizeEscapes, serialize } from './serialize.js';

export type ParsedPath = { root: string; dir: string; base: string; ext: string; name: string };

export type FormatInputPathObject = {
  root?: FileRef | undefined;
  dir?: FileRef | undefined;
  base?: string | undefined;
  ext?: string | undefined;
  name?: string | undefined;
};

/** The path before its last name, and that name. Slashes at the end do not count. */
function splitLast(operand: Operand): [dir: string, name: string] {
  const { root, path } = withoutDrive(operand);
  let end = path.length;
  while (path[end - 1] === '/') end--;
  const slash = path.lastIndexOf('/', end - 1);
  // The slash stays if it is the root, or ends an empty segment that a server would notice.
  const keeps =
    slash < 0 ||
    (slash === 0 && (operand.kind !== 'share' || end === 0)) ||
    (isRemote(root) && path[slash - 1] === '/');
  return [path.slice(0, keeps ? slash + 1 : slash), minimizeEscapes(path.slice(slash + 1, end))];
}

function extensionOf(name: string): string {
  const dot = name.lastIndexOf('.');
  return dot <= 0 || name === '..' ? '' : name.slice(dot);
}

const ESCAPED_LETTER_DIGIT_OR_DOT = /%(?:2e|3\d|[46][1-9a-f]|[57][\da])/gi;

/**
 * The extension of `name`, the last name of `ref`, as the caller wrote it: people cut it off `ref` by its text
 * or its length. Letters, digits and the dot are decoded, so that `x.%65nv` cannot pass a check for `.env`.
 */
function writtenExtension(ref: FileRef, name: string): string {
  const input = classify(ref);
  const [text] = input?.kind === 'path' ? [name] : splitSuffix(describe(input));
  const last = text.split(/[/\\]/).findLast(Boolean) ?? '';
  const written = extensionOf(last.replace(ESCAPED_LETTER_DIGIT_OR_DOT, decodeURIComponent));
  const extension = extensionOf(name);
  // They differ where the text ends in something else than the name, as `a.b/c/..` does.
  return escapeByPosition(minimizeEscapes(written) === extension ? written : extension);
}

/** True for `node:os` and a `data:` URL, which a loader hook is handed among its files. */
function isNamelessModule(ref: FileRef): boolean {
  const input = classify(ref);
  if (input?.kind === 'path') return false;
  const text = describe(input);
  return hasNamelessScheme(text) && text[text.indexOf(':') + 1] !== '/';
}

/**
 * The directory that holds `ref`. {@references} {@escaped}
 *
 * @example dirname(import.meta.url) // 'file:///app/lib'
 */
export const dirname = /* @__PURE__ */ traced(function dirname(ref: FileRef): string {
  const fast = fastDirname(ref);
  if (fast !== undefined) return fast;
  const [operand] = operands(ref);
  return resultFrom(operand, splitLast(operand)[0] || (isRooted(operand) ? '' : '.'));
});

/** The last name, without `suffix`. {@references} {@escaped} */
export const basename = /* @__PURE__ */ traced(function basename(
  ref: FileRef,
  suffix?: string,
): string {
  const fast = suffix === undefined ? fastBasename(ref) : fastStem(ref, suffix);
  if (fast !== undefined) return fast;
  if (suffix !== undefined && typeof suffix !== 'string')
    throw wrongType('suffix', 'a string', suffix);
  const [operand] = operands(ref);
  const { path, rootName } = operand;
  const name = rootName ?? splitLast(operand)[1];
  const end = minimizeEscapes(suffix ?? '');
  const stem = name.slice(0, name.length - end.length);
  // `3` is not the end of `C%23`. As in Node, only a lone name can be stripped to nothing.
  const strips =
    name.endsWith(end) &&
    !/%.?$/.test(stem) &&
    (stem !== '' || !(isRooted(operand) || path.includes('/')));
  return escapeByPosition(strips ? stem : name);
});

/**
 * The last name from its last `.`, as you wrote it, or `''`. A query or fragment is no part of it. A
 * `node:` or `data:` URL has none. {@references} {@escaped}
 */
export const extname = /* @__PURE__ */ traced(function extname(ref: FileRef): string {
  const fast = fastExtname(ref);
  if (fast !== undefined) return fast;
  if (isNamelessModule(ref)) return '';
  const [operand] = operands(ref);
  return writtenExtension(ref, operand.rootName ?? splitLast(operand)[1]);
});

/** The parts of a reference, each a reference itself. `format` is the inverse. {@references} {@escaped} */
export const parse = /* @__PURE__ */ traced(function parse(ref: FileRef): ParsedPath {
  const fast = fastParse(ref);
  if (fast !== undefined) return fast;
  const [operand] = operands(ref);
  const [dir, base] = splitLast(operand);
  return {
    root: isRooted(operand) ? `${operand.root}/` : '',
    dir: resultFrom(operand, dir),
    base: escapeByPosition(base),
    ext: writtenExtension(ref, base),
    name: escapeByPosition(base.slice(0, base.length - extensionOf(base).length)),
  };
});

/**
 * The reference with these parts. As in Node, `dir` wins over `root`, and `base` over `name` and `ext`.
 * {@references}
 */
export const format = /* @__PURE__ */ traced(function format(parts: FormatInputPathObject): string {
  if (typeof parts !== 'object' || parts === null || isRefObject(parts)) {
    throw wrongType('pathObject', 'an object such as parse() returns', parts);
  }
  const { name = '', ext = '' } = parts;
  const extension = `${ext && !ext.startsWith('.') ? '.' : ''}${ext || ''}`;
  const base = parts.base || `${name || ''}${extension}`;
  const dir = [parts.dir, parts.root].find((each) => each && String(each) !== '');
  if (!dir) {
    // A colon in the extension would make a scheme of the name.
    const [{ root, path }] = operands(
      parts.base || (name || '') + extension.replaceAll(':', '%3A'),
    );
    return serialize(root, path);
  }
  // After `./`, a name can never be a URL of its own.
  const [start, last] = operands(dir, `./${base}`);
  const { root, path } = start;
  const closed =
    dir === parts.root ||
    (path === '/' && start.kind !== 'incomplete') ||
    (root !== '' && path.endsWith('/'));
  const [first, rest] = completed(
    [start, { ...last, path: last.path.replace(/^\.\//, '') }],
    closed ? '' : '/',
  );
  const whole = rest ? path + (closed ? '' : '/') + rest.path : first.path;
  return resultFrom(first, whole, [whole]);
});
