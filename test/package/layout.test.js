import path from 'node:path';
import { Linter } from 'eslint';
import t from 'tap';
import typescript from 'typescript-eslint';
import { imports } from '../../scripts/imports-rule.js';
import { root } from '../support/folders.js';

const config = {
  files: ['**/*.ts'],
  languageOptions: { parser: typescript.parser },
  plugins: { layout: { rules: { imports } } },
  rules: { 'layout/imports': ['error', 'syntax', 'resolver', 'helpers'] },
};

const faults = (id) =>
  new Linter({ cwd: root })
    .verify(`import type { A } from '${id}';`, config, path.join(root, 'lib/resolver/input.ts'))
    .map(({ message }) => message);

t.strictSame(faults('../syntax/index.js'), []);
t.strictSame(faults('../syntax/errors.js'), ['Import this from syntax/index.js.']);
t.strictSame(faults('../helpers/index.js'), ['resolver/ may not import helpers.']);
t.strictSame(faults('./remote.js'), ['This import closes a circle.']);
