// Seeded paths like those in a project and in a home folder.
let state = 20261221;
function pick(list) {
  state = (Math.imul(state, 1103515245) + 12345) >>> 0;
  return list[(state >>> 8) % list.length];
}

// prettier-ignore
const folders = [
  'src', 'lib', 'dist', 'test', 'node_modules', 'components', 'utils', 'assets', '@scope', 'core',
  'packages', 'fixtures', '.cache', 'v2.1.0', 'date-helpers', '__tests__',
];
const stems = [
  'index',
  'main',
  'config',
  'Button',
  'user-profile',
  'schema.v2',
  'README',
  'logo@2x',
];
const extensions = ['.js', '.mjs', '.ts', '.d.ts', '.json', '.css', '.png', '.md'];
const oddFolders = ['My Documents', 'Résumé 2026', 'Müller', 'New Folder (2)', '写真', 'Отчёт'];

export const COUNT = 5000;

export function fileName(i) {
  return `${pick(stems)}-${i}${pick(extensions)}`;
}

/** Different relative paths. Each odd one has a space, and a folder that may not be ASCII. */
export function relativePaths(odd, count = COUNT) {
  return Array.from({ length: count }, (_, i) => {
    const names = Array.from({ length: pick([1, 2, 3, 4]) }, () => pick(folders));
    if (odd) names.unshift('Shared Files', pick(oddFolders));
    return [...names, fileName(i)].join('/');
  });
}

/** As strings come from a loader or a file: flat, and not the ropes that `+` makes. */
export function flat(strings) {
  return JSON.parse(JSON.stringify(strings));
}
