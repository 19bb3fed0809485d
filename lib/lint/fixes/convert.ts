// `decodeName` or `toPath` around a reference that has to be native.
import type { Node } from 'estree';
import { operationOf } from '../../facade/index.js';
import type { Flow } from '../analysis/flow.js';
import { formOf, functionName } from '../analysis/library.js';
import { Site } from '../analysis/site.js';
import { isOptional, nameIn, parentOf, variableOf } from '../analysis/syntax.js';
import { isName, isShown, type Call, type Value } from '../analysis/values.js';
import { ourCallee } from '../places/sinks.js';
import { helper, type Change } from './change.js';

/** The results that are one string, or a list of them. */
const TEXT_OUTCOMES = new Set(['entries', 'location', 'real', 'target']);

function converterFor(values: readonly Value[]): string | undefined {
  // Decoding text that is partly native would name another file.
  if (!values.every(isShown)) return undefined;
  const forms = new Set(values.map(formOfValue).filter(Boolean));
  if (forms.size > 1 || forms.has('text')) return undefined;
  return forms.has('name') ? 'decodeName' : 'toPath';
}

function formOfValue(value: Value): string | undefined {
  if (value.kind === 'path' || value.kind === 'url') return 'location';
  return value.kind === 'reference' ? value.form : undefined;
}

function convertWith(flow: Flow, node: Node, converter: string): Change {
  const title = `Write ${converter}(${flow.code.getText(node)})`;
  return { title, node, needs: helper(converter), around: (name) => [`${name}(`, ')'] };
}

/** True for a result of ours, a `Dirent`'s name, and the variable of a loop or a callback. What is looked up may be missing. */
function isAlwaysThere(flow: Flow, node: Node): boolean {
  if (node.type === 'CallExpression') return ourCallee(flow, node) !== undefined;
  if (node.type === 'MemberExpression') return !node.computed;
  const [declared] = variableOf(flow.code, nameIn(node), node)?.defs ?? [];
  const holder = declared?.type === 'Variable' ? parentOf(declared.parent) : undefined;
  return declared?.type === 'Parameter' || holder?.type === 'ForOfStatement';
}

/** For a name that is compared. None where it may be missing, since `decodeName` would then throw. */
export function convertCompared(flow: Flow, node: Node): Change[] {
  const values = flow.values(node);
  const parent = parentOf(node);
  const isWatched = ({ from }: Value): boolean =>
    operationOf(functionName(ourCallee(flow, from!)?.trail ?? []))?.outcome === 'events';
  if (!values.every(isName)) return [];
  const mayBeMissing =
    parent.type === 'MemberExpression' && parent.object === node
      ? isOptional(parent)
      : !isAlwaysThere(flow, node) || values.some(isWatched);
  return mayBeMissing ? [] : [convertWith(flow, node, 'decodeName')];
}

/** For an argument that is read as a native path. */
export function convertArgument(flow: Flow, node: Node): Change[] {
  const call = parentOf(node);
  const [callee] = call.type === 'CallExpression' ? flow.values(call.callee) : [];
  const [module, name] = callee?.kind === 'member' ? callee.trail : [];
  const converter = converterFor(flow.values(node));
  if (call.type === 'CallExpression' && module === 'path' && name !== 'toNamespacedPath') {
    if (call.arguments.every((argument) => flow.values(argument).every(isShown))) {
      const needs = { name, modules: ['fs-url/path'], alias: `${name}URL` };
      return [{ title: `Take ${name} from fs-url/path`, node: call.callee, needs }];
    }
    // `toPath` makes its argument absolute, which is wrong for a part that goes on from another.
    const isPart = name !== 'relative' && node !== call.arguments[0];
    if (isPart && converter === 'toPath') return [];
  }
  // Around `cat ${file}`, the conversion would take in the command too.
  const isBuilt = node.type === 'BinaryExpression' || node.type === 'TemplateLiteral';
  const isCommand = isBuilt && module?.endsWith('child_process');
  if (!converter || isCommand || node.type === 'SpreadElement') return [];
  return [convertWith(flow, node, converter)];
}

/** For a call whose result is one string or a list of them. */
export function convertResult(flow: Flow, call: Call): Change[] {
  const { trail } = ourCallee(flow, call)!;
  const [name, form, site] = [functionName(trail), formOf(trail), new Site(flow, call)];
  const { outcome } = operationOf(name) ?? { outcome: name === 'parse' ? undefined : 'location' };
  const plain =
    !form ||
    (!site.isOpaque(1) &&
      !site.has(1, 'withFileTypes') &&
      site.at(1)?.type !== 'Literal' &&
      !site.has(1, 'encoding'));
  if (!plain || form === 'callback' || !TEXT_OUTCOMES.has(String(outcome))) return [];
  const converter = outcome === 'entries' ? 'decodeName' : converterFor(flow.values(call));
  if (converter === undefined) return [];
  const awaited = parentOf(call).type === 'AwaitExpression';
  function around(convert: string): [string, string] {
    const isList = outcome === 'entries';
    if (form === 'promise' && !awaited)
      return ['', `.then(${isList ? `(names) => names.map(${convert})` : convert})`];
    if (!isList) return [`${convert}(`, ')'];
    return awaited ? ['(', `).map(${convert})`] : ['', `.map(${convert})`];
  }
  const title = `Convert the result with ${converter}()`;
  return [{ title, node: awaited ? parentOf(call) : call, needs: helper(converter), around }];
}
