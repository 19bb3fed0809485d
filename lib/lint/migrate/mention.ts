// What becomes of one mention of a twin. The code was written for Node, so every string in it is native.
import type { SourceCode } from 'eslint';
import type { CallExpression, Node } from 'estree';
import { extras, isDescriptorFunction, operationOf, type Operation } from '../../facade/index.js';
import { childOf, nameIn, parentOf } from '../analysis/syntax.js';
import { mentionsOf, type Entry } from '../fixes/imports.js';
import { chainFrom, ONLY_OURS, ORIGINALS, type ExportOf } from './exports.js';

/** How a location is rewritten: it gets one of the two wrappers, or loses its `fileURLToPath`. */
export type Mend = { node: Node; how: 'new Path' | 'Path.wrap' | 'unwrap' };

export type Verdict =
  | { fate: 'stays'; mends: Mend[] }
  | { fate: 'moves' }
  /** It gives names, so it cannot stay, and has an argument that Node would not take. */
  | { fate: 'undecided' };

const MAKES_LOCATION = new Set(['Path', 'Path.fromURL', 'Path.orURL', 'Path.wrap', 'toURL', 'url']);
/** What can make a string another file as a reference than as a path, on any platform. */
const NOT_PLAIN = /[%#?\\:|\0-\x1f\x7f]|^ | $|\/\/|(?<!^(?:\.\.?\/)*\.\.?)\/\.\./;
const NO_LOCATIONS: Operation = { locations: [], changes: true };

function rowOf(name: string): Operation | undefined {
  if (isDescriptorFunction(name)) return NO_LOCATIONS;
  return Object.hasOwn(extras, name) ? extras[name] : operationOf(name);
}

/** Whether the syntax shows that the call has no flags but those for reading. */
function onlyReads({ changes }: Operation, { arguments: args }: CallExpression): boolean {
  if (typeof changes === 'boolean') return !changes;
  if (changes.fallback !== 'r') return false;
  const given = args[changes.at] as Node | undefined;
  if (given === undefined || given.type === 'ArrowFunctionExpression') return true;
  if (given.type === 'Literal') return changes.option !== undefined || given.value === 'r';
  const isOtherKey = (entry: Node): boolean =>
    entry.type === 'Property' && !entry.computed && nameIn(entry.key) !== changes.option;
  return given.type === 'ObjectExpression' && given.properties.every(isOtherKey);
}

/** @param mayStay whether a call can stay that Node could make too */
export function verdictOn(
  code: SourceCode,
  exportOf: ExportOf,
  mention: Node,
  mayStay: boolean,
): Verdict {
  const calleeOf = (node: Node): ReturnType<ExportOf> => {
    const callee = childOf(node, 'callee') ?? childOf(node, 'tag');
    return callee && exportOf(callee);
  };
  const isMeta = (node: Node, key: string): boolean =>
    node.type === 'MemberExpression' && code.getText(node) === `import.meta.${key}`;
  const isResolved = (node: Node): boolean =>
    node.type === 'CallExpression' && isMeta(node.callee, 'resolve');
  const isNewURL = (node: Node): boolean =>
    node.type === 'NewExpression' && nameIn(node.callee) === 'URL';

  /** Whether only fs-url would find the file. */
  function isForUs(node: Node): boolean {
    const { module = '', name = '' } = calleeOf(node) ?? {};
    const isOurHelper = ORIGINALS.has(module) && MAKES_LOCATION.has(name);
    return isOurHelper || isMeta(node, 'url') || isResolved(node);
  }

  function isConvertedURL(node: Node): boolean {
    if (node.type !== 'CallExpression' || node.arguments.length !== 1) return false;
    const { module, name } = calleeOf(node) ?? {};
    const converts = name === 'fileURLToPath' && (module === 'node:url' || module === 'url');
    return converts && (isResolved(node.arguments[0]) || isNewURL(node.arguments[0]));
  }

  function mendOf(node: Node, reads: boolean): Mend[] {
    if (isForUs(node) || isNewURL(node)) return [];
    if (reads && isConvertedURL(node)) return [{ node, how: 'unwrap' }];
    const isTemplate = node.type === 'TemplateLiteral' && node.expressions.length === 0;
    if (node.type !== 'Literal' && !isTemplate) return [{ node, how: 'Path.wrap' }];
    const text = node.type === 'Literal' ? node.value : node.quasis[0].value.cooked;
    if (typeof text !== 'string' || !NOT_PLAIN.test(text)) return [];
    // `new Path()` throws for a NUL on the spot, where the call would answer `false` or reject.
    return [{ node, how: text.includes('\0') ? 'Path.wrap' : 'new Path' }];
  }

  const [whole] = chainFrom(mention);
  const { module, name } = exportOf(whole)!;
  const call = parentOf(whole);
  const args = childOf(call, 'callee') === whole ? (call as CallExpression).arguments : [];
  const op = ORIGINALS.get(module)!.startsWith('node:fs') ? rowOf(name) : undefined;
  const locations = args.slice(0, op?.locations.length ?? 1);

  const isInSight =
    call.type === 'CallExpression' &&
    call.callee === whole &&
    op?.options === undefined &&
    locations.every(({ type }) => type !== 'SpreadElement');
  const isOurs = ONLY_OURS.has(name.split('.')[0]);
  const needsUs = isOurs || locations.some(isForUs);
  if (op && isInSight && op.outcome === undefined && (mayStay || needsUs))
    return { fate: 'stays', mends: locations.flatMap((node) => mendOf(node, onlyReads(op, call))) };
  if (isOurs) return { fate: 'stays', mends: [] };
  return { fate: needsUs ? 'undecided' : 'moves' };
}

/**
 * Whether the file uses an import in a way that all its mentions must share. A patch, `fs.rm = mock`, is
 * seen by the twins and not by Node's named exports. And `typeof fs` in a doc comment is no mention.
 */
export function isTied(code: SourceCode, entries: readonly Entry[]): boolean {
  const comments = code.getAllComments().map(({ value }) => value);
  const types = new Set(comments.join('\n').match(/(?<=\btypeof )[\w$]+/g));
  const isPatch = ([whole]: [Node, string[]]): boolean =>
    parentOf(whole).type === 'AssignmentExpression' && childOf(parentOf(whole), 'left') === whole;
  return entries.some(
    (entry) => types.has(entry.local) || mentionsOf(entry).map(chainFrom).some(isPatch),
  );
}
