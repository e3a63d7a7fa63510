// npm runs this when another project installs this one from git, which needs a build. It also runs it after
// `npm ci` or `npm install` here, which does not.
import { realpathSync } from 'node:fs';
import { isAbsolute, relative } from 'node:path';

const startedIn = relative(realpathSync('.'), realpathSync(process.env.INIT_CWD ?? '.'));
if (startedIn.startsWith('..') || isAbsolute(startedIn)) await import('./build.mjs');
