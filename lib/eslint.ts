import type { Linter } from 'eslint';
import { knownReference } from './lint/rules/known-reference.js';
import { noLeakedReference } from './lint/rules/no-leaked-reference.js';
import { noNativePath } from './lint/rules/no-native-path.js';
import { noResolvedLink } from './lint/rules/no-resolved-link.js';
import { validReference } from './lint/rules/valid-reference.js';

/** The build takes it from package.json. */
declare const PACKAGE_VERSION: string;

/** ESLint's cache is keyed by the version. */
export const meta = { name: 'fs-url', version: PACKAGE_VERSION };

export const rules = {
  'no-native-path': noNativePath,
  'valid-reference': validReference,
  'known-reference': knownReference,
  'no-leaked-reference': noLeakedReference,
  'no-resolved-link': noResolvedLink,
};

export const configs = {} as Record<'recommended' | 'strict', Linter.Config>;

const plugin = { meta, rules, configs };

function config(name: string, onlyCertain: boolean): Linter.Config {
  return {
    name: `fs-url/${name}`,
    plugins: { 'fs-url': plugin },
    rules: {
      // ESLint would keep the option of an earlier config, so `strict` gives it too.
      'fs-url/no-native-path': ['error', { onlyCertain }],
      'fs-url/valid-reference': 'error',
      ...(!onlyCertain && { 'fs-url/known-reference': 'error' }),
      'fs-url/no-leaked-reference': ['error', { onlyCertain }],
      'fs-url/no-resolved-link': ['error', { onlyCertain }],
    },
  };
}

configs.recommended = config('recommended', true);
configs.strict = config('strict', false);

export default plugin;
