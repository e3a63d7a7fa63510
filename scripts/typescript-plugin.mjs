// A Rollup plugin that strips the types, which `tsc` checks, and follows the source's `.js` imports to their `.ts` files.
import { transformSync } from 'esbuild';
import { existsSync } from 'node:fs';
import { dirname, resolve } from 'node:path';

/** The bundles share most of their modules. */
const compiled = new Map();

export const typescript = () => ({
  name: 'typescript',
  resolveId(source, importer) {
    const path = source.startsWith('.') && importer && resolve(dirname(importer), source.replace(/\.js$/, '.ts'));
    return path && existsSync(path) ? path : null;
  },
  transform(source, id) {
    if (!id.endsWith('.ts')) return null;
    const key = id + source;
    if (!compiled.has(key))
      compiled.set(key, transformSync(source, { loader: 'ts', target: 'es2022', sourcemap: true, sourcefile: id }));
    return compiled.get(key);
  },
});
