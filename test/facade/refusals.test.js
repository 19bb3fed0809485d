// Every call here goes to a backend that only records.
import { constants } from 'node:fs';
import { fileURLToPath } from 'node:url';
import t from 'tap';
import { createFs, Path } from '../../build/fs.js';
import { eachForm, recorder } from '../support/backends.js';
import { TOP } from '../support/folders.js';
import { has, needs } from '../support/needs.js';

const native = (name) => fileURLToPath(TOP) + name;
const LOSSY = { name: 'TypeError', code: 'ERR_FS_URL_LOSSY' };
const lossy = [
  'C#',
  'a?b',
  'a\n',
  ' a',
  '%2e%2e/x',
  'file:',
  'file:///x?v=2',
  'file:///x.md#top',
  new URL('file:///C#'),
  new URL('file:///m/#1'),
  new URL('file:///x?v=2'),
  Buffer.from('C#'),
  ...(has('posix') ? ['a\\b', 'C|', '/./C|'] : []),
];
// Written out, so that a row that is wrong in the table fails here.
// prettier-ignore
const changesOne = [
  'appendFile', 'chmod', 'chown', 'lchmod', 'lchown', 'lutimes', 'mkdir', 'mkdtemp',
  'mkdtempDisposable', 'mkstemp', 'rm', 'rmdir', 'truncate', 'unlink', 'utimes', 'writeFile',
];
const readsFirst = ['copyFile', 'cp'];
const changesTwo = [...readsFirst, 'link', 'rename', 'symlink'];
const reads = [
  'access',
  'lstat',
  'open',
  'opendir',
  'readdir',
  'readFile',
  'readlink',
  'realpath',
  'stat',
  'statfs',
];

eachForm(t, 'a changing call refuses a lossy string in either place', async (t, call, form) => {
  const { backend, calls } = recorder();
  const fs = createFs({ backend });
  const exists = (name) =>
    ({ promise: fs.promises[name], sync: fs[`${name}Sync`], callback: fs[name] })[form];
  for (const name of [...changesOne, ...changesTwo].filter(exists)) {
    const lists = lossy.flatMap((bad) =>
      changesTwo.includes(name)
        ? [
            ['ok', bad],
            ...(readsFirst.includes(name) && /v=2$|#top$/.test(bad) ? [] : [[bad, 'ok']]),
          ]
        : [[bad]],
    );
    const codes = await Promise.all(
      lists.map((args) => call(fs, name, ...args).catch((error) => error.code)),
    );
    t.strictSame(new Set(codes), new Set([LOSSY.code]), name);
  }
  t.strictSame(calls, []);
});

eachForm(t, 'a reading call allows the suffix of a module URL', async (t, call) => {
  const { backend, calls } = recorder();
  const fs = createFs({ backend });
  for (const name of reads) {
    await call(fs, name, `${TOP}a%20b.js?v=2#top`);
    t.equal(calls.pop()[1], native('a b.js'), name);
    await t.rejects(call(fs, name, 'file:///src/C#/app'), LOSSY);
  }
  for (const name of ['copyFile', 'cp']) {
    await call(fs, name, `${TOP}a%20b.js?v=2#top`, 'copy');
    t.strictSame(calls.pop().slice(1), [native('a b.js'), 'copy']);
  }
});

eachForm(t, 'flags decide whether a call changes anything', async (t, call) => {
  const fs = createFs({ backend: recorder('done').backend });
  const url = `${TOP}x?v=2`;
  for (const flag of ['r', 'rs', constants.O_RDONLY | constants.O_EXCL]) {
    t.equal(await call(fs, 'open', url, flag), 'done');
    t.equal(await call(fs, 'writeFile', url, '', { flag }), 'done');
  }
  for (const flag of ['r+', 'w', 'a', constants.O_RDWR, constants.O_CREAT, constants.O_TRUNC]) {
    await t.rejects(call(fs, 'open', url, flag), LOSSY);
    await t.rejects(call(fs, 'readFile', url, { flag }), LOSSY);
    t.throws(() => fs.createReadStream(url, { flags: flag }), LOSSY);
  }
  t.throws(() => fs.createWriteStream(url), LOSSY);
  t.throws(() => new fs.WriteStream(url), LOSSY);
});

t.test('a refusal arrives as Node’s own argument errors do', async (t) => {
  const { backend, calls } = recorder();
  const fs = createFs({ backend });
  await t.rejects(fs.promises.readFile('C#'), LOSSY);
  await t.rejects(fs.promises.watch('C#').next(), LOSSY);
  for (const name of [
    'readFile',
    'readFileSync',
    'watch',
    'watchFile',
    'unwatchFile',
    'openAsBlob',
  ]) {
    t.throws(() => fs[name]('C#', t.fail), LOSSY, name);
  }
  t.strictSame(calls, []);
});

eachForm(t, 'what reaches the backend', needs('posix'), async (t, call) => {
  const { backend, calls } = recorder();
  const got = async (fs, ...args) => call(fs, ...args).then(() => calls.pop().slice(1));
  const bare = createFs({ backend });
  const based = createFs({ backend, base: 'file:///base/dir/' });
  const table = [
    // call, without a base, with one
    [['stat', 'a%20b'], ['a b'], ['/base/dir/a b']],
    [['stat', 'file:../x'], ['../x'], ['/base/x']],
    [['stat', 'a/..//x'], ['.//x'], ['/base/dir//x']],
    [['stat', 'a/..'], ['./'], ['/base/dir/']],
    [['stat', new Path('link/../%41')], ['link/../%41'], ['/base/dir/link/../%41']],
    [
      ['stat', 'caf%E9'],
      [Buffer.from('caf\xe9', 'latin1')],
      [Buffer.from('/base/dir/caf\xe9', 'latin1')],
    ],
    [['stat', Buffer.from('file:///a%23')], [Buffer.from('/a#')], [Buffer.from('/a#')]],
    [
      ['stat', new URL('file:///100%/%E9?x=1')],
      [Buffer.from('/100%/\xe9', 'latin1')],
      [Buffer.from('/100%/\xe9', 'latin1')],
    ],
    [['readFile', 3], [3], [3]],
    [['mkdtemp', 'a/..'], ['a/..'], ['/base/dir/a/..']],
    [['mkdtemp', 'file:///a/../.'], ['/.'], ['/.']],
    [['mkdtemp', '%2e'], ['.'], ['/base/dir/.']],
    [
      ['symlink', 'a/../b%23', 'l'],
      ['a/../b#', 'l'],
      ['a/../b#', '/base/dir/l'],
    ],
    [
      ['symlink', new Path('t%23'), 'l'],
      ['t%23', 'l'],
      ['t%23', '/base/dir/l'],
    ],
    [
      ['symlink', 'file:///a/../b', 'l'],
      ['/b', 'l'],
      ['/b', '/base/dir/l'],
    ],
    [
      ['symlink', 'file:../b', 'l'],
      ['../b', 'l'],
      ['../b', '/base/dir/l'],
    ],
    [
      ['cp', Buffer.from('a%23'), 'b'],
      ['a#', 'b'],
      ['/base/dir/a#', '/base/dir/b'],
    ],
  ];
  for (const [args, without, withBase] of table) {
    t.strictSame(
      [await got(bare, ...args), await got(based, ...args)],
      [without, withBase],
      args.join(' '),
    );
  }
  t.strictSame(await got(bare, 'rm', ''), ['']);
  for (const empty of ['', Buffer.alloc(0), new Path('')]) {
    await t.rejects(call(based, 'rm', empty), { code: 'ERR_INVALID_ARG_VALUE' });
  }
  await t.rejects(call(bare, 'rm', new URL('file:///a%00')), { code: 'ERR_INVALID_ARG_VALUE' });
});
