import { promisify } from 'node:util';
import t from 'tap';
import webpack from 'webpack';
import { runnerTest, sources } from '../support/beside.js';
import { fill } from '../support/folders.js';
import { documented, expectRow } from '../support/manual.js';
import { expectPasses, otherNode, project } from '../support/project.js';

const JEST = 'node_modules/jest/bin/jest.js';

const mainJob = `
  const promises = require('fs-url');
  const fs = require('fs-url/fs');
  const { basename, join, Path } = require('fs-url/path');
  test('the main job', async () => {
    const dir = join(new Path(__dirname), 'caf%C3%A9%20%231');
    expect(await promises.readdir(dir)).toEqual(['C%23']);
    expect(fs.readFileSync(join(dir, 'C%23'), 'utf8')).toBe('sharp');
    expect(fs.readFileSync(new URL('file://' + join(dir, 'C%23')), 'utf8')).toBe('sharp');
    expect([basename(dir), fs.decodeName('%E9%F0%9F%98%80')]).toEqual(['café %231', '\\ufffd😀']);
    await expect(promises.readFile('C#')).rejects.toMatchObject({ code: 'ERR_FS_URL_LOSSY' });
    expect(fs.promises).toBe(promises);
    const compat = require('fs-url/compat/fs');
    expect(compat.readdirSync('file://' + dir)).toEqual(['C#']);
    expect(await compat.promises.readFile('café #1/C#', 'utf8')).toBe('sharp');
    expect(compat.promises).toBe(require('fs-url/compat/fs/promises'));
    expect(fs.Path).toBe(Path);
  });`;

const commonJS = {
  ...documented('jest'),
  'café #1/C#': 'sharp',
  'main.test.js': mainJob,
  'jsdom.test.js': `/** @jest-environment jsdom */${mainJob}
    test('a mock of fetch', async () => {
      globalThis.fetch = jest.fn(async () => 'mocked');
      expect(await require('fs-url/fetch').fetch('https://example.com/a')).toBe('mocked');
    });`,
  'others.test.js': `
    const { once } = require('node:events');
    const { Path } = require('fs-url');
    test('the other entry points', async () => {
      const response = await require('fs-url/fetch').fetch(new Path(__filename));
      expect(response.headers.get('content-type')).toBe('text/javascript');
      const { execFileSync } = require('fs-url/child_process');
      expect(String(execFileSync(new Path(process.execPath), ['-p', '1']))).toBe('1\\n');
      const site = await require('fs-url/root').openRoot(new Path(__dirname));
      await expect(site.stat('..')).rejects.toMatchObject({ code: 'ERR_FS_URL_OUTSIDE_ROOT' });
      expect((await site.readJson('package.json')).private).toBe(true);
      await site.close();
      const { Worker } = require('fs-url/worker_threads');
      expect(await once(new Worker(new Path(__dirname + '/worker.js')), 'message')).toEqual([1]);
      const { Linter } = require('eslint');
      const { strict } = require('fs-url/eslint').configs;
      expect(new Linter().verify("import { rm } from 'fs-url'; rm(x);", [strict])).toHaveLength(1);
      await require('fs-url').writeJson(new Path(__dirname + '/saved.json'), 1);
    });
    test('HTTP', async () => {
      const server = require('node:http').createServer((request, response) => {
        if (request.url === '/coding') return response.end(request.headers['accept-encoding']);
        if (request.url !== '/cut') return response.end('served');
        response.writeHead(200, { 'content-encoding': 'gzip' }).end(require('node:zlib').gzipSync('served').subarray(0, 14));
      });
      await once(server.listen(0, '127.0.0.1'), 'listening');
      const url = 'http://127.0.0.1:' + server.address().port;
      const { fetch, web } = require('fs-url/fetch');
      const remote = require('fs-url').createFs({ schemes: { 'http:': web() } });
      expect([await remote.readFile(url, 'utf8'), await (await fetch(url)).text()]).toEqual(['served', 'served']);
      expect(await remote.readFile(url + '/coding', 'utf8')).toBe('identity');
      await expect(remote.readFile(url + '/cut')).rejects.toMatchObject({ code: 'EIO' });
      server.close().closeAllConnections();
    });`,
  'worker.js': "require('node:worker_threads').parentPort.postMessage(1);",
  'fs-alone.test.js': `
    jest.mock('node:fs', () => require('memfs').fs);
    test('promises follows node:fs', async () => {
      const { promises, Path } = require('fs-url/fs');
      await promises.mkdir(new Path(__dirname), { recursive: true });
      await promises.writeFile(new Path(__dirname + '/made'), 'in memory');
      expect(require('memfs').fs.readFileSync(__dirname + '/made', 'utf8')).toBe('in memory');
      expect(jest.requireActual('node:fs').existsSync(__dirname + '/made')).toBe(false);
      const { href } = new Path(__dirname + '/made').toURL();
      expect(await require('fs-url/compat/fs').promises.readFile(href, 'utf8')).toBe('in memory');
    });`,
  'partial.test.js': `
    jest.mock('node:fs/promises', () => ({ open: jest.fn() }));
    jest.mock('node:fs', () => ({ __esModule: true, statSync: jest.fn() }));
    jest.mock('node:child_process', () => ({ spawn: jest.fn() }));
    jest.mock('node:worker_threads', () => ({ isMainThread: false }));
    test('partial mocks', async () => {
      await require('fs-url').open('a%20b', 0);
      require('fs-url/fs').statSync('a%20b');
      require('fs-url/child_process').spawn('./a%20b');
      expect(require('node:fs/promises').open.mock.calls).toEqual([['a b', 0]]);
      expect(require('node:fs').statSync.mock.calls).toEqual([['a b']]);
      expect(require('node:child_process').spawn.mock.calls).toEqual([['./a b']]);
      expect(require('fs-url/worker_threads').isMainThread).toBe(false);
      expect([require('fs-url').rm, require('fs-url/fs').rmSync]).toEqual([undefined, undefined]);
    });`,
  'kept by mock': '',
  'automock.test.js': `
    jest.mock('node:fs/promises');
    test('an automatic mock', async () => {
      await require('fs-url').rm('kept%20by%20mock');
      expect(require('node:fs/promises').rm.mock.calls).toEqual([['kept by mock']]);
    });`,
  'bare.test.js': `
    jest.mock('fs');
    test('a mock without node:', () => {
      require('fs-url/compat/fs').rmSync('kept by mock');
      expect(require('fs').rmSync.mock.calls).toEqual([['kept by mock']]);
    });`,
  'root.test.js': `
    jest.mock('node:fs/promises', () => require('memfs').fs.promises);
    test('a root follows node:fs/promises', async () => {
      const { vol } = require('memfs');
      vol.fromJSON({ 'kept by mock': '' }, __dirname);
      const site = await require('fs-url/root').openRoot('.');
      await site.rm('kept by mock');
      expect(vol.readdirSync(__dirname)).toEqual([]);
    });`,
};

const modules = (resolveTest) => ({
  'esm/base.test.mjs': `
    import { createFs } from 'fs-url';
    test('a base', async () => {
      expect(await createFs({ base: import.meta.url }).readdir('../caf%C3%A9%20%231')).toEqual(['C%23']);
    });
    test('import.meta.resolve', () => { ${resolveTest} });`,
  'kept by mockModule': '',
  'esm/mock.test.mjs': `
    import { jest } from '@jest/globals';
    import * as actual from 'node:fs/promises';
    jest.unstable_mockModule('node:fs/promises', () => ({ ...actual, rm: async (path) => path }));
    jest.unstable_mockModule('node:fs', () => ({ statSync: (path) => path }));
    test('a named export is mocked, and the default one is not', async () => {
      expect(await (await import('fs-url')).rm('kept%20by%20mockModule')).toBe('kept by mockModule');
      expect((await import('fs-url/fs')).statSync('a%20b')).toBe('a b');
      expect((await import('fs-url/compat/fs')).statSync('file:///a%20b')).toBe('/a b');
    });`,
});

const resolveTests = {
  29: 'expect(import.meta.resolve).toBe(undefined);',
  30: `
    expect(import.meta.resolve('./base.test.mjs')).toBe(import.meta.url);
    for (const ref of ['./', './missing']) expect(() => import.meta.resolve(ref)).toThrow();`,
};

for (const [major, resolveTest] of Object.entries(resolveTests)) {
  t.test(`Jest ${major}`, async (t) => {
    const tools = [`jest@${major}`, `jest-environment-jsdom@${major}`, 'memfs@4', 'eslint@9'];
    const types = ['ts-jest@29', 'typescript@6.0', '@types/jest', '@types/node@20'];
    const dir = project(t, [...tools, ...types, ...otherNode(24)], commonJS);
    expectPasses(t, dir, commonJS, 'node', JEST, '--json');
    // There, Jest 30 can `require()` an ES module, whose imports `jest.mock` does not reach.
    const withModules = ['node_modules/node24/bin/node', '--experimental-vm-modules'];
    if (major === '30') expectPasses(t, dir, commonJS, ...withModules, JEST, '--json');
    expectRow(t, 'Jest 29 and 30: `jest.mock`', `${dir}/kept by mock`);

    const esm = {
      ...modules(resolveTest),
      ...sources,
      'row.test.mjs': runnerTest(`Jest ${major}`),
    };
    const match = '--testMatch=**/*.test.mjs';
    expectPasses(
      t,
      fill(dir, esm),
      esm,
      'node',
      '--experimental-vm-modules',
      JEST,
      '--json',
      match,
    );
    expectRow(t, 'Jest 29 and 30: `jest.unstable_mockModule`', `${dir}/kept by mockModule`);

    const bundled = {
      'bundled.test.js':
        "test('a', () => expect(require('./dist/main.js').existsSync('.')).toBe(true));",
    };
    fill(dir, { ...bundled, 'library.js': "module.exports = require('fs-url/fs');" });
    const output = { path: `${dir}/dist`, library: { type: 'commonjs2' } };
    await promisify(webpack)({
      mode: 'none',
      target: 'node',
      context: dir,
      entry: './library.js',
      output,
    });
    expectPasses(t, dir, bundled, 'node', JEST, '--json', 'bundled');

    const typed = {
      'tsconfig.json':
        '{"compilerOptions":{"strict":true,"module":"commonjs","types":["node","jest"]}}',
      'typed.test.ts': `
        import fs, { Path } from 'fs-url/fs';
        import { readFile } from 'fs-url';
        test('ts-jest', async () => {
          const stats: fs.Stats = fs.statSync(new Path(__filename));
          expect((await readFile(new Path(__filename))).length).toBe(stats.size);
        });`,
    };
    expectPasses(t, fill(dir, typed), typed, 'node', JEST, '--json', '--preset=ts-jest', 'typed');
  });
}
