// Every row of the table, in every form. Node's function is replaced, so no call reaches the disk.
import nodeFs from 'node:fs';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import t from 'tap';
import fs from '../../../build/compat-fs.js';
import { fsForm, operationOf, promiseForm } from '../../../build/facade/operations.js';
import { settle } from '../../support/backends.js';
import { root } from '../../support/folders.js';
import { has } from '../../support/needs.js';

const native = path.join(root, 'no such', 'C# 100%');
const { href } = pathToFileURL(native);
// prettier-ignore
const others = [
  'C#', 'a%20b', 'file:x', 'profile:/x', 'FILE:///x', ' file:///x', 'https://x', '', 3, undefined,
  Buffer.from(href), new URL(`${href}#top`),
];

/** Each function that has a row: its title, its form, ours, and the object and key of Node's. */
const functions = [
  [fs, nodeFs, fsForm],
  [fs.promises, nodeFs.promises, (_, op) => promiseForm(op)],
].flatMap(([ours, node, formOf]) =>
  Object.keys(node)
    .filter((name) => node[name] && operationOf(name) && name !== 'Utf8Stream')
    .flatMap((name) => {
      const op = operationOf(name);
      const row = { title: `${name} (${formOf(name, op)})`, op, form: formOf(name, op) };
      const own = { ...row, fn: ours[name], owner: node, key: name };
      if (!node[name].native) return own;
      return [
        own,
        {
          ...row,
          title: `${name}.native`,
          fn: ours[name].native,
          owner: node[name],
          key: 'native',
        },
      ];
    }),
);

/** What Node's function got, if it was called, and how the call ended. */
async function attempt({ fn, owner, key, form }, args) {
  const original = owner[key];
  const result = {};
  let got;
  owner[key] = function (...given) {
    got = given;
    return result;
  };
  let returned;
  let thrown;
  try {
    returned = form === 'class' ? new fn(...args) : fn(...args);
  } catch (error) {
    thrown = error;
  } finally {
    owner[key] = original;
  }
  const { error: rejected } = await settle(() => returned?.next?.() ?? returned);
  return { got, isNodesResult: returned === result, returned, thrown, rejected };
}

/** The arguments with `value` in each place that takes a URL, one place at a time. */
function inEachPlace({ locations, options }, value) {
  if (options) return options.keys.map((key) => ['file://*', { [key]: value, other: href }]);
  // What follows the locations is data, even if it looks like a URL.
  const plain = [
    ...locations.map(() => 'plain'),
    ...(locations.length === 1 ? [undefined] : []),
    undefined,
    href,
  ];
  return locations.flatMap((role, i) => (role === 'target' ? [] : [plain.with(i, value)]));
}

for (const each of functions) {
  t.test(each.title, async (t) => {
    const { op, form } = each;
    t.strictSame([each.fn.length], [each.owner[each.key].length]);
    const expected = inEachPlace(op, native);
    for (const [i, args] of inEachPlace(op, href).entries())
      t.has(await attempt(each, args), { got: expected[i], isNodesResult: true }, 'a URL string');

    for (const args of others.flatMap((other) => inEachPlace(op, other))) {
      const { got, isNodesResult } = await attempt(each, args);
      const isSame = got.length === args.length && got.every((arg, i) => arg === args[i]);
      if (!isSame || !isNodesResult) t.fail(`${String(args[0])} is not left to Node`);
    }

    for (const args of inEachPlace(op, 'file:///no/such/C#')) {
      const answered = new Promise((resolve) => op.exists && args.splice(1, 9, resolve));
      const { got, returned, thrown, rejected } = await attempt(each, args);
      t.equal(got, undefined, 'a refused call does not reach Node');
      if (op.exists) t.equal(form === 'sync' ? returned : await answered, false);
      else
        t.equal(
          (['promise', 'iterator'].includes(form) ? rejected : thrown).code,
          'ERR_FS_URL_LOSSY',
        );
    }
  });
}

t.test('a link’s target is its content', async (t) => {
  const symlink = functions.find(({ key }) => key === 'symlinkSync');
  t.strictSame((await attempt(symlink, ['file:///C#', href])).got, ['file:///C#', native]);
});

t.test('only a reading call takes a query', async (t) => {
  const open = functions.find(({ key }) => key === 'openSync');
  t.strictSame((await attempt(open, [`${href}?v=2`])).got, [native]);
  t.equal((await attempt(open, [`${href}?v=2`, 'w'])).thrown.code, 'ERR_FS_URL_LOSSY');
});

t.test('no advice is for the strict modules', async (t) => {
  const stat = functions.find(({ key }) => key === 'statSync');
  const ends = ['', '../x', 'a:b/', '/C#', '/a\n', '/C:/a%2Fb', '/C:/%2e%2e/x', '/C:/%00'];
  // On Windows, that host is the one of devices.
  if (has('posix')) ends.push('./x');
  for (const end of ends) {
    const { thrown } = await attempt(stat, [`file://${end}`]);
    t.match(
      thrown.message,
      /^Refused "file:\/\/[^"]*": .+\. Pass the native path, or make the URL with pathToFileURL\(\)\.$/,
    );
    t.notMatch(thrown.message, /new Path|Write/);
  }
});
