import type { Linter, Rule } from 'eslint';
import { noNativePath, validReference } from './lint/rules.js';

export const meta = { name: 'fs-url' };

export const rules: Record<'no-native-path' | 'valid-reference', Rule.RuleModule> = {
  'no-native-path': noNativePath,
  'valid-reference': validReference,
};

export const configs = {} as { recommended: Linter.Config };

const plugin = { meta, rules, configs };

configs.recommended = {
  name: 'fs-url/recommended',
  plugins: { 'fs-url': plugin },
  rules: { 'fs-url/no-native-path': 'error', 'fs-url/valid-reference': 'error' },
};

export default plugin;
