import type { Linter, Rule } from 'eslint';
import {
  knownReference,
  noLeakedReference,
  noNativePath,
  noResolvedLink,
  validReference,
} from './lint/rules.js';

export const meta = { name: 'fs-url' };

const recommended = { 'no-native-path': noNativePath, 'valid-reference': validReference };
const strict = {
  ...recommended,
  'known-reference': knownReference,
  'no-leaked-reference': noLeakedReference,
  'no-resolved-link': noResolvedLink,
};

export const rules: Record<keyof typeof strict, Rule.RuleModule> = strict;

export const configs = {} as Record<'recommended' | 'strict', Linter.Config>;

const plugin = { meta, rules, configs };

for (const [name, chosen] of Object.entries({ recommended, strict })) {
  configs[name as keyof typeof configs] = {
    name: `fs-url/${name}`,
    plugins: { 'fs-url': plugin },
    rules: Object.fromEntries(Object.keys(chosen).map((rule) => [`fs-url/${rule}`, 'error'])),
  };
}

export default plugin;
