import { esbuildPlugin } from '@web/dev-server-esbuild';
import { chromeLauncher } from '@web/test-runner';
import { chromiumOptions, firefoxOptions } from './scripts/browser.mjs';
import { bundleDetector, DETECTOR } from './scripts/side-modules.mjs';
import { patchLitHtml } from './scripts/private-lit-html.mjs';
import { commandsPlugin, servedPages } from './test/support/server-plugin.mjs';
import { webKitInputPlugin, WebKitLauncher } from './test/support/webkit.mjs';

// In the browser the source is served as it is, so the package's private imports are resolved here.
const PRIVATE_IMPORTS = {
  '#html-parser': '/core/formats/html/platform-parser.ts',
  '#text-decoder': '/core/formats/charset/platform-decoder.ts',
};

const LAUNCHERS = {
  chromium: async () => chromeLauncher({ launchOptions: await chromiumOptions() }),
  firefox: () => Object.assign(chromeLauncher({ launchOptions: firefoxOptions() }), { name: 'Firefox' }),
  webkit: () => new WebKitLauncher(),
};
const { ENGINE = 'chromium' } = process.env;
if (!LAUNCHERS[ENGINE]) throw new Error(`ENGINE must be one of ${Object.keys(LAUNCHERS).join(', ')}.`);

export default {
  files: ['test/**/*.test.ts', '!test/**/*.node.test.ts', '!**/node_modules/**'],
  nodeResolve: { exportConditions: ['browser', 'production'] },
  // Real key presses and the clipboard belong to one page at a time.
  concurrency: 1,
  browsers: [await LAUNCHERS[ENGINE]()],
  testFramework: { config: { timeout: 60000 } },
  browserStartTimeout: 120000,
  testsFinishTimeout: 300000,
  middleware: [servedPages],
  plugins: [
    { name: 'private-imports', resolveImport: ({ source }) => PRIVATE_IMPORTS[source] },
    {
      name: 'private-lit-html',
      transform: ({ path, body }) =>
        path.endsWith('/lit-html/lit-html.js') ? patchLitHtml(body, '/core/markup/trusted-html.ts') : undefined,
    },
    {
      name: 'detector',
      serve: async ({ path }) => (path === `/${DETECTOR}` ? (await bundleDetector()).code : undefined),
    },
    esbuildPlugin({ ts: true, target: 'es2022' }),
    webKitInputPlugin,
    commandsPlugin,
  ],
};
