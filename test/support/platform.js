/** The platform whose rules the test runs under. A `*-windows.test.js` asks for those anywhere. */
const pretended = process.env.FS_URL_PLATFORM ?? process.platform;
export const windows = pretended === 'win32';
export const macOS = pretended === 'darwin';

/** Imports a module of `build/` under those rules. It reads the platform as it loads. */
export async function importUnderRules(name) {
  const { platform } = process;
  Object.defineProperty(process, 'platform', { value: pretended });
  try {
    return await import(`../../build/${name}`);
  } finally {
    Object.defineProperty(process, 'platform', { value: platform });
  }
}

/** Runs `body` as if `dir` were the working directory. No call may reach the disk during it. */
export async function pretendingCwd(dir, body) {
  const { cwd } = process;
  process.cwd = () => dir;
  try {
    return await body();
  } finally {
    process.cwd = cwd;
  }
}
