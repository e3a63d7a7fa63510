import { esbuildPlugin } from '@web/dev-server-esbuild';
import { chromeLauncher } from '@web/test-runner';
import { sendKeysPlugin, sendMousePlugin } from '@web/test-runner-commands/plugins';
import { chromiumOptions } from './scripts/browser.mjs';
import { commandsPlugin, servedPages } from './test/support/server-plugin.mjs';

// In the browser the source is served as it is, so the package's private imports are resolved here.
const PRIVATE_IMPORTS = {
  '#html-parser': '/core/formats/html/platform-parser.ts',
  '#text-decoder': '/core/formats/charset/platform-decoder.ts',
};

export default {
  files: ['test/**/*.test.ts', '!test/**/*.node.test.ts', '!**/node_modules/**'],
  nodeResolve: { exportConditions: ['browser', 'production'] },
  // Real key presses and the clipboard belong to one page at a time.
  concurrency: 1,
  browsers: [chromeLauncher({ launchOptions: await chromiumOptions() })],
  testFramework: { config: { timeout: 20000 } },
  testsFinishTimeout: 300000,
  middleware: [servedPages],
  plugins: [
    { name: 'private-imports', resolveImport: ({ source }) => PRIVATE_IMPORTS[source] },
    esbuildPlugin({ ts: true, target: 'es2022' }),
    sendKeysPlugin(),
    sendMousePlugin(),
    commandsPlugin,
  ],
};
