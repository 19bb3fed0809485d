import type { Rule } from 'eslint';
import type { ImportDeclaration, Node } from 'estree';
import type { Flow } from './flow.js';
import { variableOf } from './syntax.js';

/** How to refer to an export at some place, and the edit that imports it if that is needed. */
export interface Binding {
  name: string;
  edit?: (fixer: Rule.RuleFixer) => Rule.Fix;
}

/** @param modules the modules that export `wanted`, the usual one first */
export function bindingOf(
  flow: Flow,
  at: Node,
  wanted: string,
  modules: readonly string[],
): Binding {
  const { ast, scopeManager } = flow.code;
  const topLevel = scopeManager.scopes.slice(0, 2).flatMap(({ variables }) => variables);
  for (const { name } of topLevel) {
    const [value, other] = flow.named(name, at);
    if (other !== undefined || value?.kind !== 'member' || !modules.includes(value.trail[0]))
      continue;
    if (value.trail.length === 2 && value.trail[1] === wanted) return { name };
  }

  let name = wanted;
  while (variableOf(flow.code, name, at) !== undefined)
    name = name === 'Path' ? 'NativePath' : `${name}URL`;
  const imports = ast.body.filter(
    (node): node is ImportDeclaration => node.type === 'ImportDeclaration',
  );
  const specifier = name === wanted ? name : `${wanted} as ${name}`;
  const sibling = imports
    .filter(
      (node) =>
        modules.includes(String(node.source.value)) && Reflect.get(node, 'importKind') !== 'type',
    )
    .flatMap(({ specifiers }) => specifiers)
    .findLast(({ type }) => type === 'ImportSpecifier');
  if (sibling) return { name, edit: (fixer) => fixer.insertTextAfter(sibling, `, ${specifier}`) };

  const last = imports.at(-1);
  const statement = `import { ${specifier} } from '${modules[0]}';`;
  if (last) return { name, edit: (fixer) => fixer.insertTextAfter(last, `\n${statement}`) };
  // ESLint parses a `.js` file as a module by default, so `require` is the better sign.
  const commonJS =
    ast.sourceType !== 'module' ||
    (/\brequire\(/.test(flow.code.text) && !variableOf(flow.code, 'require', at));
  const line = commonJS
    ? `const { ${specifier.replace(' as ', ': ')} } = require('${modules[0]}');`
    : statement;
  const first = ast.body.find((node) => !Reflect.get(node, 'directive')) as Node;
  return { name, edit: (fixer) => fixer.insertTextBefore(first, `${line}\n`) };
}
