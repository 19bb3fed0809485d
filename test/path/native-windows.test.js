process.env.FS_URL_PLATFORM = 'win32';
await import('./native.test.js');
