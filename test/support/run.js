import { execFileSync } from 'node:child_process';

// What tap, c8 and `npm test` put in the environment is not there for a user.
const env = Object.fromEntries(
  Object.entries(process.env).filter(
    ([name]) =>
      !/^(NODE_OPTIONS|NODE_V8_COVERAGE|TAP|_TAPJS|GIT_|npm_(?!config_(registry|cache|userconfig)))/.test(
        name,
      ),
  ),
);

/** Runs a program as a user would, and gives its output. `node` is the one that runs the tests. */
export function run(cwd, program, ...args) {
  const file = program === 'node' ? process.execPath : program;
  try {
    // tap puts its loaders into NODE_OPTIONS at each spawn, whatever `env` is.
    return execFileSync('env', ['-u', 'NODE_OPTIONS', file, ...args], {
      cwd,
      env: { ...env, NODE_V8_COVERAGE: '' },
      encoding: 'utf8',
      stdio: 'pipe',
    });
  } catch (error) {
    // Compilers report on standard output.
    error.message += error.stdout;
    throw error;
  }
}

export const PERMISSION = process.allowedNodeEnvironmentFlags.has('--permission')
  ? '--permission'
  : '--experimental-permission';

/** Runs a module's text in a new Node, with `flags`, and perhaps a limit on its descriptors. */
export function runScript(script, { flags = [], descriptors = 1024 } = {}) {
  const shell = `ulimit -n ${descriptors}; exec "$@"`;
  return run(
    '.',
    'sh',
    '-c',
    shell,
    '-',
    process.execPath,
    ...flags,
    '--input-type=module',
    '-e',
    script,
  );
}
