// Which arguments of a child process or worker are locations.
export { launchers } from './launchers.js';
export { launchOption, textPath, workerScript } from './locations.js';
