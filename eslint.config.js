import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import typescript from 'typescript-eslint';
import { imports } from './scripts/imports-rule.js';

// These run in browsers.
const pure = ['syntax', 'escaper', 'resolver', 'helpers', 'path'];

export default defineConfig(
  { ignores: ['build/', 'dist/', 'coverage/', '.tap/'] },
  js.configs.recommended,
  typescript.configs.recommended,
  {
    languageOptions: {
      globals: Object.fromEntries(Object.getOwnPropertyNames(globalThis).map((n) => [n, false])),
    },
    rules: {
      // Control characters are this package's subject.
      'no-control-regex': 'off',
      'no-restricted-syntax': [
        'error',
        // `no-sequences` would allow it in a `for`.
        { selector: 'SequenceExpression', message: 'Write statements, not the comma operator.' },
        {
          selector: ":matches(ForInStatement, ForOfStatement)[left.type='MemberExpression']",
          message: 'Loop over a variable, and assign it in the body.',
        },
      ],
    },
  },
  {
    files: ['lib/**/*.ts'],
    extends: [typescript.configs.recommendedTypeChecked],
    languageOptions: { parserOptions: { projectService: true } },
    rules: {
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
    },
  },
  {
    files: ['lib/**/*.ts'],
    plugins: { layout: { rules: { imports } } },
    // Each folder imports only from those before it. See docs/architecture.md.
    rules: {
      'layout/imports': [
        'error',
        ...pure,
        'system',
        'json',
        'facade',
        'process',
        'web',
        'root',
        'lint',
      ],
    },
  },
  {
    files: ['lib/path.ts', ...pure.map((folder) => `lib/${folder}/**`)],
    rules: {
      'no-restricted-globals': ['error', 'Buffer', 'process'],
      'no-restricted-imports': ['error', { patterns: [{ regex: '^[^.]' }] }],
    },
  },
);
