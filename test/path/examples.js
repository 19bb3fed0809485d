// Rows of [function, arguments, result or { code }]. They run in Node and in a browser.
const LOSSY = { code: 'ERR_FS_URL_LOSSY' };

// prettier-ignore
export const examples = [
  ['dirname', ['file:///app/lib/main.js?v=2#top'], 'file:///app/lib'],
  ['dirname', ['file:///app'], 'file:///'],
  ['dirname', ['file:///C:/a'], 'file:///C:/'],
  ['dirname', ['file:///C:/'], 'file:///C:/'],
  ['dirname', ['https://example.com/a/b?q=1'], 'https://example.com/a'],
  ['dirname', ['a /b'], 'a%20'],
  ['join', ['file:///app', 'a b', 'é~.txt'], 'file:///app/a%20b/%C3%A9%7E.txt'],
  ['join', ['FILE://localhost/app/x.js?v=2', '../y/'], 'file:///app/y/'],
  ['join', ['file:///c%3A/a', '../../..', 'b'], 'file:///c:/b'],
  ['join', ['file://Host/share/a', '../b'], 'file://host/share/b'],
  ['join', ['file:////localhost/c$/a', '../b'], 'file:////localhost/c$/b'],
  ['join', ['https://example.com/a//b/', '/@s%2Fp', '../c%2B d%20'], 'https://example.com/a//b/c%2B%20d%20'],
  ['join', ['app://bundle/a', '../../b'], 'app://bundle/b'],
  ['join', ['a', '../file%3A'], 'file%3A'],
  ['join', ['a', 'file:///b'], { code: 'ERR_INVALID_ARG_VALUE' }],
  ['join', ['a', 'C#'], LOSSY],
  ['join', ['file:///a', '%2e%2e'], LOSSY],
  ['join', ['file:///a', 'b%2Fc'], { code: 'ERR_INVALID_FILE_URL_PATH' }],
  ['join', ['C:\\a', 'b'], { code: 'ERR_INVALID_URL_SCHEME' }],
  ['join', ['data:,x', 'b'], { code: 'ERR_INVALID_URL_SCHEME' }],
  ['join', ['a', 1], { code: 'ERR_INVALID_ARG_TYPE' }],
  ['normalize', ['file:////%2F../x'], { code: 'ERR_INVALID_FILE_URL_PATH' }],
  ['normalize', ['/C:/../x'], 'file:///C:/x'],
  ['normalize', ['a//../%62'], 'a/b'],
  ['resolve', ['file:///a', 'https://example.com/b', '/c', 'd/'], 'https://example.com/c/d'],
  ['resolve', ['file:///C:/a', '/b'], 'file:///C:/b'],
  ['resolve', ['https://example.com/a', 'file:/b'], 'file:///b'],
  ['relative', ['file:///C:/a/b', 'file:///c%3A/a/C%23'], '../C%23'],
  ['relative', ['file:///a', 'file:///a/x:y'], 'x%3Ay'],
  ['relative', ['file:///a', 'file:///%61/'], ''],
  ['relative', ['file:///C:/a', 'file:///D:/a'], 'file:///D:/a'],
  ['relative', ['file://one/s', 'file://two/s'], 'file://two/s'],
  ['relative', ['file:///a', 'https://example.com/a'], 'https://example.com/a'],
  ['relative', ['https://example.com/a/b', 'https://example.com/a/c%2Fd'], '../c%2Fd'],
  ['basename', ['file:///a/My%20R%C3%A9sum%C3%A9.pdf?v=2', '.pdf'], 'My Résumé'],
  ['basename', ['file:///a/C%23', '3'], 'C%23'],
  ['basename', ['https://example.com/@s%2fp'], '@s%2Fp'],
  ['basename', ['a', 1], { code: 'ERR_INVALID_ARG_TYPE' }],
  ['extname', ['file:///a.b/c.json?x.y#z.w'], '.json'],
  ['extname', ['a%2Etxt'], '.txt'],
  ['isAbsolute', ['https://example.com'], true],
  ['isAbsolute', ['file:../x'], false],
  ['parse', ['file:///C:/a%20b/c%23.txt'], { root: 'file:///C:/', dir: 'file:///C:/a%20b', base: 'c%23.txt', ext: '.txt', name: 'c%23' }],
  ['format', [{ dir: 'file:///a?v=2', name: 'b c', ext: 'md' }], 'file:///a/b%20c.md'],
  ['format', [{ dir: 'file:///a', base: 'b?c' }], LOSSY],
  ['format', ['a'], { code: 'ERR_INVALID_ARG_TYPE' }],
  ['toURL', ['../a b|^?q#f', { base: 'file:///x/.y/z' }], { pathname: /^\/x\/a%20b(\||%7C)(\^|%5E)$/ }],
];

/** The rows that `path` gets wrong, as text. */
export function wrongExamples(path, rows) {
  return rows.flatMap(([name, args, expected]) => {
    let actual;
    try {
      actual = path[name](...args);
    } catch ({ code }) {
      actual = { code };
    }
    const right =
      expected.pathname?.test(actual.pathname) ??
      JSON.stringify(actual) === JSON.stringify(expected);
    return right ? [] : [`${name}(${JSON.stringify(args)}) gave ${JSON.stringify(actual)}`];
  });
}
