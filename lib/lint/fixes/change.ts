// Turns a change into edits of the text.
import type { Rule, SourceCode } from 'eslint';
import type { Node } from 'estree';
import { parentOf } from '../analysis/syntax.js';
import { importOf, type Needed } from './imports.js';

/** One mend that a report suggests. Each puts in one name, which is imported if need be. */
export interface Change {
  title: string;
  node: Node;
  needs: Needed;
  /** The text before and after `node`, given that name. Without this, the name replaces `node`. */
  around?: (name: string) => [before: string, after: string];
}

/** `Path`, `toPath` or `decodeName`. */
export function helper(name: string): Needed {
  const modules = ['fs-url', 'fs-url/fs/promises', 'fs-url/fs', 'fs-url/path'];
  return { name, modules, alias: name === 'Path' ? 'NativePath' : `${name}URL` };
}

function surround(code: SourceCode, node: Node, [before, after]: [string, string]): Rule.Fix[] {
  const [start, end] = node.range!;
  const [open, close] = node.type === 'SequenceExpression' ? '()' : ['', ''];
  // As in `return(0, f)(x)`, where a name would run into the keyword.
  const space = /\w/.test(code.text[start - 1] ?? '') ? ' ' : '';
  // In `{ cwd }`, the value is no longer its key.
  const key = Reflect.get(parentOf(node), 'shorthand') ? `${code.getText(node)}: ` : '';
  return [
    { range: [start, start], text: space + key + before + open },
    { range: [end, end], text: close + after },
  ];
}

/** All the edits, or none if the import has no place. */
export function fixesOf(code: SourceCode, { node, needs, around }: Change): Rule.Fix[] {
  const imported = importOf(code, node, needs);
  if (imported === undefined) return [];
  const { local, fixes } = imported;
  return fixes.concat(
    around ? surround(code, node, around(local)) : { range: node.range!, text: local },
  );
}
