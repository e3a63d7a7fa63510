// Writes the gallery as static files. Every address in them is relative, so they work under any path.
import { build } from 'esbuild';
import { cpSync, existsSync, mkdirSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { join, sep } from 'node:path';
import { fileURLToPath } from 'node:url';
import { demoPage, homePage, MODULES } from '../demo/gallery/layout.mjs';
import { DEMOS } from '../demo/gallery/pages.mjs';

const ROOT = fileURLToPath(new URL('..', import.meta.url));
export const SITE = join(ROOT, 'site');

const LOADER = 'dist/editorkit.js';

const BUNDLING = {
  absWorkingDir: ROOT,
  bundle: true,
  minify: true,
  target: 'es2022',
  conditions: ['editorkit-source'],
};

function readSources(name, files) {
  return files.map((file) => ({ file, text: readFileSync(join(ROOT, 'demo/pages', name, file), 'utf8') }));
}

function writePages(folder) {
  writeFileSync(join(folder, 'index.html'), homePage(readSources('home', ['index.html'])[0]));
  for (const demo of DEMOS) {
    cpSync(join(ROOT, 'demo/pages', demo.name), join(folder, demo.name), { recursive: true });
    writeFileSync(join(folder, demo.name, 'index.html'), demoPage(demo, readSources(demo.name, demo.files)));
  }
}

/** A static server lists no folders, so the folder demo reads the list from here. */
function writeFileList(folder) {
  const files = readdirSync(folder, { recursive: true })
    .sort()
    .map((path) => [path.replaceAll(sep, '/'), statSync(join(folder, path))])
    .filter(([, stats]) => stats.isFile())
    .map(([path, { size }]) => ({ path, size }));
  writeFileSync(join(folder, 'folders/files.json'), JSON.stringify(files));
}

/** The loader is that of `npm run build`. With `fromSource` it only imports the demos' modules, which needs no build. */
export async function buildSite(folder, { fromSource = false } = {}) {
  if (!fromSource && !existsSync(join(ROOT, LOADER))) throw new Error(`${LOADER} is missing. Run "npm run build".`);
  mkdirSync(folder, { recursive: true });
  cpSync(join(ROOT, 'demo/samples'), folder, { recursive: true });
  cpSync(join(ROOT, 'demo/gallery/assets'), join(folder, 'assets'), { recursive: true });
  writePages(folder);
  writeFileList(folder);

  const entryPoints = Object.values(MODULES).map((name) => `entries/${name}.ts`);
  await build({ ...BUNDLING, entryPoints, format: 'esm', splitting: true, outdir: join(folder, 'lib') });
  mkdirSync(join(folder, 'dist'));
  if (fromSource) writeFileSync(join(folder, LOADER), `import '../lib/${MODULES.editorkit}.js';\n`);
  else for (const path of [LOADER, 'dist/pieces']) cpSync(join(ROOT, path), join(folder, path), { recursive: true });
}

export async function rebuildSite() {
  rmSync(SITE, { recursive: true, force: true });
  await buildSite(SITE);
}

if (process.argv[1] === fileURLToPath(import.meta.url)) {
  await rebuildSite();
  console.log(`The gallery is in ${SITE}`);
}
