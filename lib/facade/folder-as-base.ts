// A base loses its last name, as the page of a link does. A folder that is given as one means its parent.
import { toPath } from '../helpers/index.js';
import { toURLObject, type Base } from '../resolver/index.js';
import { decodeToText, namesDrive, nodeModule, show } from '../syntax/index.js';
import { hasCode, hasWarned, warnOnce } from '../system/index.js';

/** The last name of `import.meta.url` in code that has no file. */
const EVALUATED = /^\[(?:eval\d*|stdin)\]$/;

/** A script can lack an extension. This asks the real disk, since that is where modules are. */
function mayBeScript(url: URL, windows: boolean): boolean {
  try {
    return nodeModule('node:fs').statSync(toPath(url, { windows })).isFile();
  } catch (error) {
    return !hasCode(error, 'ENOENT', 'ENOTDIR');
  }
}

/** Warns, once, of a `file:` base that looks like a folder without its final slash. */
export function warnIfFolder({ file, remote }: Base, windows: boolean): void {
  if (remote || hasWarned('FS_URL_FOLDER_AS_BASE')) return;
  const name = decodeToText(file.segments.at(-1) ?? '');
  // In `C#.md`, the dot has gone into the fragment.
  const hasDot = name.includes('.') || /^#.*\./.test(file.suffix);
  const isDrive = file.segments.length === 1 && namesDrive(name);
  if (name === '' || hasDot || isDrive || EVALUATED.test(name)) return;
  const url = toURLObject(file);
  if (mayBeScript(url, windows)) return;
  warnOnce(
    'FS_URL_FOLDER_AS_BASE',
    `the base ${show(url.href)} has no final slash, so references start from its parent. For a folder, use the option "cwd" in place of "base".`,
  );
}
