// A Windows machine cannot pretend to have POSIX paths, so it runs under its own rules again.
if (process.platform !== 'win32') process.env.FS_URL_PLATFORM = 'darwin';
await import('./compare.test.js');
