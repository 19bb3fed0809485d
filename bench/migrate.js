// The time and memory of `eslint --fix` under `configs.migrate`, on one file at two sizes. Each run has a
// process of its own, so that its peak is its own.
import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';

const SIZES = [5_000, 50_000];

function sourceOf(lines) {
  const kinds = [
    (i) => `(dir) => fs.readFileSync(dir + '/${i}', 'utf8'),`,
    () => '(dir) => fs.readdirSync(dir),',
    () => '(use) => use({ fs, rmSync }),',
    () => '(file) => rmSync(file),',
  ];
  const body = Array.from({ length: lines }, (_, i) => kinds[i % kinds.length](i));
  // One list, since ESLint's own time is quadratic in the names of one scope.
  return ["import fs, { rmSync } from 'fs-url/fs';", 'export default [', ...body, '];'].join('\n');
}

async function measure(lines, withRule) {
  const { Linter } = await import('eslint');
  const { configs } = await import('fs-url/eslint');
  const [linter, source] = [new Linter(), sourceOf(lines)];
  const start = performance.now();
  if (withRule) {
    const { output, messages } = linter.verifyAndFix(source, configs.migrate);
    assert.deepEqual([messages, output.split('Path.wrap').length - 1], [[], lines / 2]);
  } else {
    // A fix takes two passes.
    for (let pass = 0; pass < 2; pass++) linter.verify(source, {});
  }
  return [(performance.now() - start) / 1000, process.resourceUsage().maxRSS / 1024];
}

export function migrate() {
  console.log('\nmigrating one file: time and peak memory, and their growth');
  for (const [title, withRule] of Object.entries({ migrate: 1, 'ESLint with no rule': 0 })) {
    const script = fileURLToPath(import.meta.url);
    const [small, large] = SIZES.map((lines) =>
      JSON.parse(execFileSync(process.execPath, [script, lines, withRule])),
    );
    const cell = ([seconds, megabytes]) => `${seconds.toFixed(1)} s, ${megabytes.toFixed(0)} MB`;
    const growth = large.map((value, i) => `${(value / small[i]).toFixed(1)}×`).join(', ');
    console.log(
      `  ${title.padEnd(22)}${SIZES[0]} lines: ${cell(small)}   ${SIZES[1]}: ${cell(large)}   ${growth}`,
    );
  }
}

if (process.argv[1] === fileURLToPath(import.meta.url))
  console.log(JSON.stringify(await measure(...process.argv.slice(2).map(Number))));
