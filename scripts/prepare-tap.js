// After `npm ci`, tap drops the plugins that `.taprc` excludes only once its run has begun. That run
// would still load them into every test, which is slow and changes how modules resolve.
import { execSync } from 'node:child_process';
import t from 'tap';

if (t.pluginSignature.includes('@tapjs/typescript')) execSync('tap build', { stdio: 'inherit' });
