// An error of a root quotes the caller's own arguments, so that a server which sends it on shows no path of its own.
import { fromNative } from '../escaper/index.js';
import { nativeArgument, operationOf } from '../facade/index.js';
import { optionsOf } from '../helpers/index.js';
import { classify, describe, type Input, type Rules } from '../resolver/index.js';
import {
  raised,
  reworded,
  rewriting,
  toByteString,
  type ByteString,
  type Native,
} from '../syntax/index.js';
import { hasCode, textOf, toNodePath } from '../system/index.js';
import { recipes } from './errors.js';

/** A location among the arguments of a call. */
interface Location {
  written: Input;
  role: string;
  /** The native path that it became. */
  path: ByteString;
}

export function locationsOf(name: string, args: unknown[], rules: Rules): Location[] {
  // `readJson`, `writeJson` and `openRoot` have no row, and take one.
  const { isGlob, locations: roles = ['file'] } = operationOf(name) ?? {};
  const given = isGlob
    ? [['file', optionsOf(args[1]).cwd ?? '.']]
    : roles.map((role, i) => [role, args[i]]);
  return (given as [string, unknown][]).flatMap(([role, ref]) => {
    const written = classify(ref);
    if (written === undefined) return [];
    const purpose = role === 'prefix' || role === 'target' ? role : 'read';
    return { written, role, path: toByteString(nativeArgument(ref, rules, purpose) as Native) };
  });
}

/** `path` in the caller's words, if it is the location or goes on from it. */
function quoteFrom(
  { written, path: start }: Location,
  path: ByteString,
  windows: boolean,
): string | undefined {
  const text = describe(written);
  const names = (each: ByteString): ByteString[] =>
    each.split(windows ? /[\\/]/ : '/').filter(Boolean);
  const [own, all] = [names(start), names(path)];
  if (own.some((name, i) => name !== all[i])) return undefined;
  const below = all
    .slice(own.length)
    .map(written.kind === 'path' ? textOf : (name) => fromNative(toNodePath(name), false));
  if (below.length === 0) return text;
  // A URL keeps its path before its query.
  const folder = written.kind === 'path' ? text : text.split(/[?#]/)[0];
  return [folder.endsWith('/') ? folder.slice(0, -1) : folder, ...below].join('/');
}

/** The error of the method `name`, made anew of `args`. One that the caller's own code threw stays as it is. */
export function quoting(error: unknown, name: string, args: unknown[], rules: Rules): unknown {
  const recipe = recipes.get(error as object);
  if (recipe === undefined) return error;
  const locations = locationsOf(name, args, rules);
  const nearestFirst = locations.toSorted((a, b) => b.path.length - a.path.length);
  const quoted = recipe.paths.slice(0, locations.length).map((path, i) => {
    const tried = path === locations[i].path ? [locations[i]] : nearestFirst;
    const text = tried
      .map((each) => quoteFrom(each, path, rules.windows))
      .find((each) => each !== undefined);
    // Any other path, such as that of a save's temporary file, is a step on the way to the last location.
    return text ?? describe(locations.at(recipe.paths.length > 1 ? i : -1)!.written);
  });
  const own = raised(recipe.make(...quoted));
  const isRequestPath = ({ written, role }: Location): boolean =>
    written.kind === 'text' &&
    written.text === quoted[0] &&
    role !== 'target' &&
    /^\/(?!\/)/.test(written.text);
  if (!hasCode(own, 'ERR_FS_URL_OUTSIDE_ROOT') || !locations.some(isRequestPath)) return own;
  const advice = "If it starts at the root, as a request's path does, put a dot before it";
  return reworded(own, ({ input, fixes }) => ({
    fixes: [rewriting(input, advice, () => `.${input}`), ...fixes],
  }));
}
