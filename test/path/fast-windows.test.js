process.env.FS_URL_PLATFORM = 'win32';
await import('./fast.test.js');
