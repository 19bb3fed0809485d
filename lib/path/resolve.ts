import { isRemote, minimizeEscapes, serialize } from '../escaper/index.js';
import { Path, type FileRef } from '../helpers/index.js';
import {
  checkEscapes,
  fastJoin,
  fastRelativeTo,
  operands,
  type Operand,
} from '../resolver/index.js';
import { traced, WINDOWS, workingDirectory } from '../syntax/index.js';
import { namesOf } from './join.js';

interface Resolved {
  root: string;
  names: string[];
}

function resolveAll(parts: readonly Operand[]): Resolved {
  let root: string | undefined;
  let paths: string[] = [];
  let input = '.';
  for (const part of parts) {
    ({ input } = part);
    if (part.local && isRemote(root ?? '')) [root, paths] = [undefined, []];
    if (part.root !== '') root = part.root;
    // As in a URL, `/x` stays on the host and the drive.
    if (part.path.startsWith('/')) paths = [part.path];
    else paths.push(part.path);
  }
  const rooted = paths[0]?.startsWith('/') ?? false;
  if (root === undefined && (WINDOWS || !rooted)) {
    const [cwd] = operands(new Path(workingDirectory(input)));
    root = cwd.root;
    if (!rooted) paths.unshift(cwd.path);
  }
  root ||= 'file://';
  if (!isRemote(root)) checkEscapes(input, paths.join('/'), WINDOWS);
  return { root, names: namesOf(root, paths, true) };
}

/**
 * The absolute URL that the references lead to, each a directory to the next. It starts from the
 * last absolute one, or else from the working directory.
 */
export const resolve = /* @__PURE__ */ traced(function resolve(...refs: FileRef[]): string {
  const fast = fastJoin(refs, true);
  if (fast !== undefined) return fast;
  const { root, names } = resolveAll(operands(...refs));
  return serialize(root, `/${names.join('/')}`);
});

/** Drive letters compare without case. */
function rootKey(root: string): string {
  return root.replace(/\/[a-z]:$/i, (drive) => drive.toUpperCase());
}

/** The reference from the directory `from` to `to`; `to`'s URL if no relative one leads there. */
export const relative = /* @__PURE__ */ traced(function relative(
  from: FileRef,
  to: FileRef,
): string {
  const fast = fastRelativeTo(from, to);
  if (fast !== undefined) return fast;
  const [a, b] = [from, to].map((ref) => resolveAll(operands(ref)));
  if (rootKey(a.root) !== rootKey(b.root) || b.names.includes('')) {
    return serialize(b.root, `/${b.names.join('/')}`);
  }
  const remote = isRemote(b.root);
  const canonicalName = (name: string): string =>
    remote ? serialize(b.root, `/${name}`).slice(b.root.length + 1) : minimizeEscapes(name);
  const [here, there] = [a.names.map(canonicalName), b.names.map(canonicalName)];
  let shared = 0;
  while (shared < here.length && here[shared] === there[shared]) shared++;
  const path = [...here.slice(shared).fill('..'), ...there.slice(shared)].join('/');
  if (!remote) return serialize('', path);
  // Escapes stay as the server knows them, so `./` has to keep a colon from making a scheme.
  return /^[^/]*[:|]/.test(path) ? `./${path}` : path;
});

/** True for an absolute URL, an absolute `Path`, and a reference that starts with `/`. */
export const isAbsolute = /* @__PURE__ */ traced(function isAbsolute(ref: FileRef): boolean {
  return operands(ref)[0].path.startsWith('/');
});
