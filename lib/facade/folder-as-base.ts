// A base loses its last name, as the page of a link does. A folder that is given as one would mean its parent.
import type { Stats } from 'node:fs';
import { isCallable, Path, type Options } from '../helpers/index.js';
import { pathInside, toURLObject, type Base } from '../resolver/index.js';
import { badValue, decodeToText, namesDrive, nodeModule, type Native } from '../syntax/index.js';
import { hasCode } from '../system/index.js';

/** The last name of `import.meta.url` in code that has no file. */
const EVALUATED = /^\[(?:eval\d*|stdin)\]$/;

type Kind = 'folder' | 'missing' | 'other';

function kindOn({ statSync }: Options, path: Native): Kind {
  try {
    const stats = isCallable(statSync) ? (statSync(path) as Stats | undefined) : undefined;
    return stats === undefined ? 'missing' : stats.isDirectory() ? 'folder' : 'other';
  } catch (error) {
    return hasCode(error, 'ENOENT', 'ENOTDIR') ? 'missing' : 'other';
  }
}

/** Deno would ask the user, where it has no leave to look. */
function mayLookAt(path: Native): boolean {
  type Permissions = { querySync(query: object): { state: string } };
  const { Deno } = globalThis as { Deno?: { permissions: Permissions } };
  return (
    !Deno || Deno.permissions.querySync({ name: 'read', path: String(path) }).state === 'granted'
  );
}

/** Refuses a `file:` base with no final slash that is a folder, or that is missing and looks like one. */
export function checkNotFolder({ file }: Base, backend: Options, windows: boolean): void {
  const name = decodeToText(file.segments.at(-1) ?? '');
  const isDrive = file.segments.length === 1 && namesDrive(name);
  if (name === '' || isDrive) return;
  const url = toURLObject(file);
  const native = pathInside(Path.fromURL(url, { windows }))!;
  const path = typeof native === 'string' ? native : Buffer.from(native);
  let kind = kindOn(backend, path);
  // Whatever the backend is, the real disk is where modules are.
  if (kind === 'missing') kind = mayLookAt(path) ? kindOn(nodeModule('node:fs'), path) : 'other';
  if (kind === 'other' || (kind === 'missing' && (name.includes('.') || EVALUATED.test(name))))
    return;
  throw badValue(
    url.href,
    `a base loses its last name, and this one ${kind === 'folder' ? 'is' : 'looks like'} a folder, so references would start from its parent`,
    'For a folder, use the option "cwd" in place of "base"',
  );
}
