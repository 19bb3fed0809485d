process.env.FS_URL_PLATFORM = 'win32';
await import('./encode.test.js');
