/** Whether the test runs under the rules of Windows. A `*-windows.test.js` asks for them anywhere. */
export const windows = (process.env.FS_URL_PLATFORM ?? process.platform) === 'win32';

/** Imports a module of `build/` under those rules. It reads the platform as it loads. */
export async function importUnderRules(name) {
  const { platform } = process;
  Object.defineProperty(process, 'platform', { value: windows ? 'win32' : platform });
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
