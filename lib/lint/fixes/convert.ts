// `decodeName` or `toPath` around a reference that has to be native.
import type { Node } from 'estree';
import { operationOf } from '../../facade/index.js';
import type { Flow } from '../analysis/flow.js';
import { formOf, functionName } from '../analysis/library.js';
import { Site } from '../analysis/site.js';
import { parentOf } from '../analysis/syntax.js';
import { holdsReference, isShown, type Call, type Value } from '../analysis/values.js';
import { ourCallee } from '../places/sinks.js';
import type { Change, Editor } from './editor.js';
import { helperName } from './wrap.js';

function converterFor(values: readonly Value[]): string | undefined {
  const isName = (value: Value): boolean => value.kind === 'reference' && value.form === 'name';
  // Decoding text that is partly native would name another file.
  if (!values.every(isShown)) return undefined;
  if (!values.some(isName)) return 'toPath';
  return values.every((v) => isName(v) || !/^(?:path|reference|url)$/.test(v.kind))
    ? 'decodeName'
    : undefined;
}

/** For an argument that is read as a native path. */
export function convertArgument(flow: Flow, node: Node): Change | undefined {
  const call = parentOf(node);
  const [callee] = call.type === 'CallExpression' ? flow.values(call.callee) : [];
  const [module, name] = callee?.kind === 'member' ? callee.trail : [];
  const values = flow.values(node);
  // The program may have had this URL here all along, as in `fileURLToPath(dirname(import.meta.url))`.
  const asks = values.some((value) => holdsReference(value) && !value.from);
  if (call.type === 'CallExpression' && module === 'path' && name !== 'toNamespacedPath') {
    if (call.arguments.every((argument) => flow.values(argument).every(isShown))) {
      const write = (editor: Editor): void =>
        editor.replace(
          call.callee,
          editor.nameOf(call, ['fs-url/path'], name, [name, `${name}URL`]),
        );
      return { title: `Take ${name} from fs-url/path`, write, asks: true };
    }
  }
  const converter = converterFor(values);
  // Around `cat ${file}`, the conversion would take in the command too.
  const isCommand =
    /^(?:BinaryExpression|TemplateLiteral)$/.test(node.type) && module?.endsWith('child_process');
  if (!converter || isCommand || node.type === 'SpreadElement') return undefined;
  const write = (editor: Editor): void =>
    editor.surround(node, `${helperName(editor, node, converter)}(`, ')');
  return { title: `Write ${converter}(${flow.code.getText(node)})`, write, asks };
}

/** For a call whose result is one string or a list of them. */
export function convertResult(flow: Flow, call: Call): Change | undefined {
  const { trail } = ourCallee(flow, call)!;
  const [name, form, site] = [functionName(trail), formOf(trail), new Site(flow, call)];
  const { outcome } = operationOf(name) ?? { outcome: name === 'parse' ? undefined : 'location' };
  const plain =
    !form ||
    (!site.isOpaque(1) &&
      !site.has(1, 'withFileTypes') &&
      site.at(1)?.type !== 'Literal' &&
      !site.has(1, 'encoding'));
  if (!plain || form === 'callback' || !/^(?:entries|location|target)$/.test(String(outcome)))
    return undefined;
  const converter = outcome === 'entries' ? 'decodeName' : converterFor(flow.values(call));
  if (converter === undefined) return undefined;
  const awaited = parentOf(call).type === 'AwaitExpression';
  function write(editor: Editor): void {
    const convert = helperName(editor, call, converter!);
    const node = awaited ? parentOf(call) : call;
    if (form === 'promise' && !awaited)
      editor.surround(
        call,
        '',
        `.then(${outcome === 'entries' ? `(names) => names.map(${convert})` : convert})`,
      );
    else if (outcome !== 'entries') editor.surround(node, `${convert}(`, ')');
    else editor.surround(node, awaited ? '(' : '', `${awaited ? ')' : ''}.map(${convert})`);
  }
  return { title: `Convert the result with ${converter}()`, write };
}
