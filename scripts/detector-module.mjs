// The encoding detector's library is CommonJS, which neither Rollup nor a browser reads.
import { build } from 'esbuild';

export const DETECTOR = 'core/formats/charset/detector.ts';
const SCRIPT = 'encoding-detector.min.js';

/** The detector with its library, as one ES module. */
export async function bundleDetector() {
  const banner = { js: '/*! Includes chardet, MIT License, Copyright (C) Dmitry Shirokov */' };
  const options = { entryPoints: [DETECTOR], bundle: true, minify: true, format: 'esm', write: false, banner };
  return (await build(options)).outputFiles[0].text;
}

/** A Rollup plugin. A classic script leaves the detector out, and imports it from beside itself when it is needed. */
export const detectorBesideScript = () => ({
  name: 'detector-beside-script',
  resolveDynamicImport: (source) => (source === './detector.js' ? { id: SCRIPT, external: true } : null),
  // An import's own base address is about:blank in a script from another origin.
  intro: 'const editorkitScript = document.currentScript?.src;',
  renderDynamicImport: () => ({ left: '(async () => import(new URL(', right: ', editorkitScript)))()' }),
  async generateBundle() {
    this.emitFile({ type: 'asset', fileName: SCRIPT, source: await bundleDetector() });
  },
});
