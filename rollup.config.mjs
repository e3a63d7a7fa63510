import { nodeResolve } from '@rollup/plugin-node-resolve';
import { readFileSync } from 'node:fs';
import { minified, minifiedTemplates } from './scripts/minify.mjs';
import { modulesBesideScript } from './scripts/side-modules.mjs';
import { privateLitHtml } from './scripts/private-lit-html.mjs';
import { roomLibraries } from './scripts/room-libraries.mjs';
import { typescript } from './scripts/typescript-plugin.mjs';

const { exports } = JSON.parse(readFileSync('package.json', 'utf8'));

const modules = {
  input: [
    ...Object.values(exports).flatMap((entry) => entry['editorkit-source']?.slice('./'.length) ?? []),
    // Reached through the `imports` of package.json, where the user's platform chooses between them.
    ...['platform-parser', 'parse5-parser'].map((name) => `core/formats/html/${name}.ts`),
    ...['platform-decoder', 'node-decoder'].map((name) => `core/formats/charset/${name}.ts`),
  ],
  external: (source) => /^[#@a-z]/.test(source) && !/^(entries|core|lit(-html|-element)?)(\/|$)/.test(source),
  plugins: [privateLitHtml(), roomLibraries(), typescript()],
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
    typescript(),
    minifiedTemplates(),
    nodeResolve({ browser: true, exportConditions: ['editorkit-source', 'production'] }),
    minified(),
  ],
  output: { file, format: 'iife', sourcemap: true, generatedCode: 'es2015', inlineDynamicImports: true, ...output },
});

// A second copy of the script leaves the first in place, since the elements are the first's.
const AS_GLOBAL = {
  name: 'editorkit',
  banner: 'if (globalThis.HTMLElement && !globalThis.editorkit?.EditorPane) {',
  footer: '}',
};

export default [
  modules,
  script('entries/script.ts', 'dist/editorkit.min.js', AS_GLOBAL),
  script('entries/script-markdown.ts', 'dist/editorkit-markdown.min.js', AS_GLOBAL),
  script('entries/script-docx.ts', 'dist/editorkit-docx.min.js', AS_GLOBAL),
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
