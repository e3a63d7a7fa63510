import { nodeResolve } from '@rollup/plugin-node-resolve';
import terser from '@rollup/plugin-terser';
import { transform } from 'esbuild';
import { existsSync, readFileSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import { modulesBesideScript } from './scripts/side-modules.mjs';
import { privateLitHtml } from './scripts/private-lit-html.mjs';

/** Strips the types, which `tsc` checks, and follows the source's `.js` imports to their `.ts` files. */
const typescript = ({ minifyCss = false } = {}) => ({
  name: 'typescript',
  resolveId(source, importer) {
    const path = source.startsWith('.') && importer && resolve(dirname(importer), source.replace(/\.js$/, '.ts'));
    return path && existsSync(path) ? path : null;
  },
  async transform(source, id) {
    if (!id.endsWith('.ts')) return null;
    for (const [whole, css] of minifyCss ? source.matchAll(/\bcss`([^`$\\]*)`/g) : []) {
      const { code } = await transform(css, { loader: 'css', minifyWhitespace: true });
      // esbuild writes a character such as ☐ as a CSS escape, and a template with `\2610` in it has no text at all.
      const text = code.trim().replaceAll('\\', '\\\\');
      // The lines are put back after it, so that the source map stays right.
      source = source.replace(whole, () => `css\`${text}\`${'\n'.repeat(css.split('\n').length - 1)}`);
    }
    return transform(source, { loader: 'ts', target: 'es2022', sourcemap: true, sourcefile: id });
  },
});

const { exports } = JSON.parse(readFileSync('package.json', 'utf8'));

const modules = {
  input: [
    ...Object.values(exports).flatMap((entry) => entry['editorkit-source']?.slice('./'.length) ?? []),
    // Reached through the `imports` of package.json, where the user's platform chooses between them.
    ...['platform-parser', 'parse5-parser'].map((name) => `core/formats/html/${name}.ts`),
    ...['platform-decoder', 'node-decoder'].map((name) => `core/formats/charset/${name}.ts`),
  ],
  external: (source) => /^[#@a-z]/.test(source) && !/^(entries|core|lit(-html|-element)?)(\/|$)/.test(source),
  plugins: [privateLitHtml(), typescript()],
  output: {
    dir: 'dist',
    format: 'es',
    preserveModules: true,
    preserveModulesRoot: '.',
    sourcemap: true,
    hoistTransitiveImports: false,
  },
};

const script = (input, file, output) => ({
  input,
  plugins: [
    privateLitHtml(),
    modulesBesideScript(),
    typescript({ minifyCss: true }),
    nodeResolve({ browser: true, exportConditions: ['editorkit-source', 'production'] }),
    // A classic script is read in its page's encoding, which an old page may not even declare.
    terser({ ecma: 2022, compress: { passes: 2 }, format: { ascii_only: true } }),
  ],
  output: { file, format: 'iife', sourcemap: true, generatedCode: 'es2015', ...output },
});

export default [
  modules,
  // A second copy of the script leaves the first in place, since the elements are the first's.
  script('entries/script.ts', 'dist/editorkit.min.js', {
    name: 'editorkit',
    banner: 'if (globalThis.HTMLElement && !globalThis.editorkit?.EditorPane) {',
    footer: '}',
  }),
  {
    ...script('entries/text-area.ts', 'dist/text-area.min.js', {
      name: 'exported',
      banner: 'if (globalThis.HTMLElement) {(() => {',
      footer: '})()}',
    }),
    // Tables that only styled text needs are made by calls, which rollup would keep for their possible effects.
    treeshake: { moduleSideEffects: (id) => !/[\\/]core[\\/]/.test(id) },
  },
];
