import { Path, type FileRef } from '../helpers/index.js';
import { checkEscapes, driveRelativeRefusal } from '../resolver/index.js';
import { namesDrive, traced, WINDOWS, workingDirectory } from '../syntax/index.js';
import { fastRelativeTo, fastResolve } from './fast/join.js';
import { fastIsAbsolute } from './fast/parts.js';
import { namesOf } from './join.js';
import { checkHasURL, isRooted, leavesDevice, resultFrom, withoutDrive } from './native.js';
import { operands, type Operand } from './operands.js';
import { isRemote, minimizeEscapes, serialize } from './serialize.js';

interface Resolved {
  root: string;
  names: string[];
  url: () => string;
}

/** Drive letters compare without case. */
function rootKey(root: string): string {
  return namesDrive(root.slice(root.lastIndexOf('/') + 1))
    ? root.slice(0, -2) + root.slice(-2).toUpperCase()
    : root;
}

/** As in Node, a drive-relative `Path` goes on from what is on its drive, and skips the rest. */
function onLastDrive(parts: readonly Operand[]): Operand[] {
  const rootOf = ({ kind, root, input }: Operand): string =>
    rootKey(kind === 'drive-relative' ? `file:///${input.slice(0, 2)}` : root);
  const last = parts.findLast(rootOf);
  if (last?.kind !== 'drive-relative') return [...parts];
  const kept = parts.filter((part) => [rootOf(last), ''].includes(rootOf(part)));
  if (!kept.some(isRooted)) throw driveRelativeRefusal(last.input);
  const root = `file:///${last.input.slice(0, 2)}`;
  return [
    { input: last.input, root, path: '/' },
    ...kept.map((part) => ({ ...withoutDrive(part), kind: undefined, root: '' })),
  ];
}

function resolveAll(given: readonly Operand[]): Resolved {
  // After a URL of another scheme, a local path starts again.
  const remote = given.findLastIndex(({ root }) => isRemote(root));
  const again =
    remote < 0 ? -1 : given.findIndex(({ local, root }, i) => i > remote && (local || root));
  const parts = given.slice(Math.max(0, again));
  const input = parts.at(-1)?.input ?? '.';
  if (
    !parts.some((part) => (WINDOWS ? part.root !== '' : isRooted(part))) ||
    parts.some(({ kind }) => kind === 'drive-relative')
  ) {
    parts.unshift(...operands(new Path(workingDirectory(input))));
  }
  parts.forEach(checkHasURL);
  const used = onLastDrive(parts);
  const start: Operand = used.findLast(({ root }) => root !== '') ?? {
    input,
    root: 'file://',
    path: '/',
  };
  // As in a URL, `/x` stays on the host and the drive.
  const from = used.findLastIndex(isRooted);
  const paths = used.slice(from).map(({ path }) => path);
  if (start.kind === 'device' && used[from] !== start) throw leavesDevice(input);
  if (!isRemote(start.root)) checkEscapes(input, paths.join('/'), WINDOWS);
  const names = namesOf(start.root, paths, true);
  return { root: start.root, names, url: () => resultFrom(start, ['', ...names].join('/'), paths) };
}

/**
 * The absolute URL that the references lead to, each a directory to the next. It starts from the
 * last absolute one, or else from the process's working directory. {@references}
 */
export const resolve = /* @__PURE__ */ traced(function resolve(...refs: FileRef[]): string {
  return fastResolve(refs) ?? resolveAll(operands(...refs)).url();
});

/**
 * The reference from the directory `from` to `to`; `to`'s URL if no relative one leads there.
 * {@references} {@escaped}
 */
export const relative = /* @__PURE__ */ traced(function relative(
  from: FileRef,
  to: FileRef,
): string {
  const fast = fastRelativeTo(from, to);
  if (fast !== undefined) return fast;
  const [a, b] = operands(from, to).map((part) => resolveAll([part]));
  if (rootKey(a.root) !== rootKey(b.root) || b.names.includes('')) return b.url();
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

/** True for an absolute URL, an absolute `Path`, and a reference that starts with `/`. {@references} */
export const isAbsolute = /* @__PURE__ */ traced(function isAbsolute(ref: FileRef): boolean {
  return fastIsAbsolute(ref) ?? isRooted(operands(ref)[0]);
});
