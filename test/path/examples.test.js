import { execFileSync } from 'node:child_process';
import { pathToFileURL } from 'node:url';
import t from 'tap';
import * as path from '../../build/path.js';
import { examples, wrongExamples } from './examples.js';
import { needs } from '../support/needs.js';

const { basename, dirname, join, Path, resolve, toPath } = path;

t.test('the table of examples', needs('posix'), async (t) => {
  t.strictSame(wrongExamples(path, examples), []);
});

t.test('every kind of FileRef', needs('posix'), async (t) => {
  t.equal(join(new Path('/a%20b'), 'C%23', new Path('d?')), '/a%2520b/C%23/d%3F');
  t.equal(join(new URL('file:///a/b?c=1'), Buffer.from('\xe9', 'latin1')), 'file:///a/b/%E9');
  t.equal(dirname(new Path('C:/x')), 'C%3A');
  t.equal(basename(new Path('C:\\x')), 'C%3A%5Cx');
  t.equal(resolve('https://example.com/', new Path('/a')), 'file:///a');
  t.equal(join(new Path('/a/b//..'), 'x'), '/a/x');
  t.equal(toPath(join(new Path('/C:/..'), 'x')), '/x');
  t.equal(basename(new Path('//srv')), 'srv');
  t.equal(resolve(), pathToFileURL('.').href);
  t.equal(basename(join('file:///', 'C%3A')), 'C%3A');
});

t.test('a Path on Windows', async (t) => {
  const script = `
    globalThis.process = Object.create(process, { platform: { value: 'win32' }, cwd: { value: () => 'D:\\\\work' } });
    const { basename, dirname, join, Path, relative, resolve } = await import(${JSON.stringify(import.meta.resolve('../../build/path.js'))});
    const { raw } = String;
    console.log(JSON.stringify([
      join(new Path(raw\`C:\\a#\`), raw\`b\\c\`), dirname(new Path(raw\`\\\\host\\share\\a\`)), join(new Path(raw\`a\\b%\`)),
      resolve('/x'), resolve('x'), resolve('/C:/a', '../..'), relative(new Path(raw\`d:\\work\\a\`), 'b'),
      join(new Path('//nas'), 'docs', 'x'), resolve(new Path('//nas/docs'), new Path('..'), 'x'),
      join(new Path('//nas/docs/a'), '../../x'), join('file://nas/docs', new Path('../x')), join('file://nas/docs', '../x'),
      resolve(new Path('E:/a'), new Path('E:b')), resolve(new Path('d:b')), basename(new Path('E:b')),
      ...[dirname, resolve].map((call) => { try { call(new Path('E:b')); } catch ({ code }) { return code; } }),
    ]));`;
  t.strictSame(JSON.parse(execFileSync(process.execPath, ['--input-type=module', '-e', script])), [
    'file:///C:/a%23/b/c',
    'file://host/share',
    'a/b%25',
    'file:///D:/x',
    'file:///D:/work/x',
    'file:///C:/',
    '../b',
    ...Array(4).fill('file://nas/docs/x'),
    'file://nas/x',
    'file:///E:/a/b',
    'file:///d:/work/b',
    'b',
    ...Array(2).fill('ERR_INVALID_FILE_URL_PATH'),
  ]);
});
