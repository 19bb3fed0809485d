import { Linter } from 'eslint';
import plugin from '../../build/eslint.js';

export const PRELUDE = `
import fs, { readFile, readdir, rename, createFs, toPath, Path } from 'fs-url';
import * as full from 'fs-url/fs';
import * as ref from 'fs-url/path';
import cp from 'fs-url/child_process';
import { Worker } from 'fs-url/worker_threads';
import { fetch, createFetch } from 'fs-url/fetch';
import path from 'node:path';
import os from 'os';
import nodeFs from 'node:fs';
import { fileURLToPath } from 'node:url';
`;

export function lint(code, languageOptions = {}, config = plugin.configs.recommended) {
  const messages = new Linter().verify(code, [config, { languageOptions }]);
  const fatal = messages.find((message) => message.fatal);
  if (fatal) throw new Error(`${fatal.message}: ${code}`);
  return messages;
}

/** Each line marks what must be reported as «text». `rule` can also be the config `recommended`. */
export function expectReports(t, rule, lines, prelude = PRELUDE, languageOptions = undefined) {
  const { recommended, strict } = plugin.configs;
  const id = `fs-url/${rule}`;
  // These two run together, which shows that neither reports the other's cases.
  const pair = ['fs-url/no-native-path', 'fs-url/valid-reference'];
  const rules = Object.fromEntries(
    (pair.includes(id) ? pair : [id]).map((each) => [each, 'error']),
  );
  const config = rule === 'recommended' ? recommended : { ...strict, rules };
  for (const line of lines.trim().split('\n')) {
    const code = line.replace(/[«»]/g, '');
    const found = lint(`${prelude}\n${code}`, languageOptions, config).map(
      ({ ruleId, column, endColumn }) => [
        config === recommended ? id : ruleId,
        code.slice(column - 1, endColumn - 1),
      ],
    );
    t.strictSame(
      found,
      [...line.matchAll(/«(.*?)»/g)].map(([, text]) => [id, text]),
      line.trim(),
    );
  }
}

/** Accepts the first suggestion, until there are none. */
export function accept(code, config = plugin.configs.recommended, languageOptions = {}) {
  const reports = lint(code, languageOptions, config);
  const [{ fix } = {}] = reports.flatMap(({ suggestions = [] }) => suggestions);
  if (fix === undefined) return code;
  const fixed = code.slice(0, fix.range[0]) + fix.text + code.slice(fix.range[1]);
  return accept(fixed, config, languageOptions);
}
