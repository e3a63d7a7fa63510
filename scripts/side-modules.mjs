// The modules that the classic scripts leave out, and import from beside themselves when they are needed.
import { build } from 'esbuild';
import { readFileSync } from 'node:fs';
import { basename, join } from 'node:path';

export const DETECTOR = 'core/formats/charset/detector.ts';

/** By the specifier that the source imports each with. */
export const SIDE_MODULES = {
  './detector.js': {
    entry: DETECTOR,
    file: 'encoding-detector.min.js',
    banner: '/*! Includes chardet, MIT License, Copyright (C) Dmitry Shirokov */',
  },
  './metafile/renderer.js': { entry: 'core/markup/metafile/renderer.ts', file: 'metafile.min.js' },
};

/** A library's own maps name sources that it does not ship, so ours leads to its scripts instead. */
const withoutLibraryMaps = {
  name: 'without-library-maps',
  setup: ({ onLoad }) =>
    onLoad({ filter: /node_modules.*\.js$/ }, ({ path }) => ({
      contents: readFileSync(path, 'utf8').replace(/^\/\/# sourceMappingURL=.*$/m, ''),
    })),
};

async function bundle(entry, options) {
  const always = { entryPoints: [entry], bundle: true, plugins: [withoutLibraryMaps], format: 'esm', write: false };
  return (await build({ ...always, ...options })).outputFiles;
}

/** A module with its libraries inside, as a Rollup plugin's `load` gives it. */
export async function bundleInPlace(entry, options) {
  const [map, code] = await bundle(entry, { ...options, outfile: `${entry}.js`, sourcemap: 'external' });
  return { code: code.text, map: map.text };
}

const optionsOf = ({ banner = '' }) => ({ minify: true, banner: { js: banner } });

/** The detector's library is CommonJS, which neither Rollup nor a browser reads. This gives both as one ES module. */
export const bundleDetector = () => bundleInPlace(DETECTOR, optionsOf(SIDE_MODULES['./detector.js']));

/** A Rollup plugin for a classic script. */
export function modulesBesideScript() {
  const used = new Set();
  return {
    name: 'modules-beside-script',
    // A kit shares the model with the rest of the script, so it cannot be a module beside it.
    load: (id) => (/entries[\\/]lazy-kits\.ts$/.test(id) ? '' : null),
    resolveDynamicImport(source) {
      const module = SIDE_MODULES[source];
      return module && used.add(module) ? { id: module.file, external: true } : null;
    },
    // An import's own base address is about:blank in a script from another origin.
    intro: 'const editorkitScript = document.currentScript?.src;',
    renderDynamicImport: () => ({ left: '(async () => import(new URL(', right: ', editorkitScript)))()' }),
    async generateBundle() {
      for (const module of used) {
        const options = { ...optionsOf(module), outfile: join('dist', module.file), sourcemap: true };
        for (const { path, text } of await bundle(module.entry, options))
          this.emitFile({ type: 'asset', fileName: basename(path), source: text });
      }
    },
  };
}
