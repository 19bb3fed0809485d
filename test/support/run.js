import { execFileSync, spawn } from 'node:child_process';
import onSpawn from 'process-on-spawn';

// What tap, c8 and `npm test` put in the environment is not there for a user.
const env = Object.fromEntries(
  Object.entries(process.env).filter(
    ([name]) =>
      !/^(NODE_OPTIONS|NODE_V8_COVERAGE|TAP|_TAPJS|GIT_|npm_(?!config_(registry|cache|userconfig)))/.test(
        name,
      ),
  ),
);
env.NODE_V8_COVERAGE = '';
// tap puts its loaders into NODE_OPTIONS at each spawn, whatever `env` is. This listener comes after its own.
onSpawn.addListener((child) => delete child.env.NODE_OPTIONS);

/** Starts the Node that runs the tests, as a user would. */
export function startNode(...args) {
  return spawn(process.execPath, args, { env });
}

/** Runs a program as a user would, and gives its output. `node` is the one that runs the tests. */
export function run(cwd, program, ...args) {
  const file = program === 'node' ? process.execPath : program;
  try {
    return execFileSync(file, args, { cwd, env, encoding: 'utf8', stdio: 'pipe' });
  } catch (error) {
    // Compilers report on standard output.
    error.message += error.stdout;
    throw error;
  }
}

export const PERMISSION = process.allowedNodeEnvironmentFlags.has('--permission')
  ? '--permission'
  : '--experimental-permission';

/** Runs a module's text in a new Node, with `flags`. A limit on its `descriptors` needs a POSIX shell. */
export function runScript(script, { flags = [], descriptors } = {}) {
  const args = [...flags, '--input-type=module', '-e', script];
  if (descriptors === undefined) return run('.', 'node', ...args);
  return run(
    '.',
    'sh',
    '-c',
    `ulimit -n ${descriptors}; exec "$0" "$@"`,
    process.execPath,
    ...args,
  );
}
