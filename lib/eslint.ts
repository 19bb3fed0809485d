import type { Linter, Rule } from 'eslint';
import { knownReference } from './lint/rules/known-reference.js';
import { noLeakedReference } from './lint/rules/no-leaked-reference.js';
import { noNativePath } from './lint/rules/no-native-path.js';
import { noResolvedLink } from './lint/rules/no-resolved-link.js';
import { validReference } from './lint/rules/valid-reference.js';

/** The build takes it from package.json. */
declare const PACKAGE_VERSION: string;

/** ESLint's cache is keyed by the version. */
export const meta = { name: 'fs-url', version: PACKAGE_VERSION };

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
