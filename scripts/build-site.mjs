// Writes the gallery as static files. Every address in them is relative, so they work under any path.
import { build } from 'esbuild';
import { cpSync, existsSync, mkdirSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { join, sep } from 'node:path';
import { fileURLToPath } from 'node:url';
import { demoPage, homePage, MODULES } from '../demo/gallery/layout.mjs';
import { DEMOS } from '../demo/gallery/pages.mjs';
import { SIDE_MODULES } from './side-modules.mjs';

const ROOT = fileURLToPath(new URL('..', import.meta.url));
export const SITE = join(ROOT, 'site');

const SCRIPTS = {
  'dist/editorkit.min.js': 'entries/script.ts',
  'dist/editorkit-docx.min.js': 'entries/script-docx.ts',
};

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

/** The classic scripts are those of `npm run build`, unless `fromSource` has them bundled here, which is quicker. */
export async function buildSite(folder, { fromSource = false } = {}) {
  const missing = !fromSource && Object.keys(SCRIPTS).find((script) => !existsSync(join(ROOT, script)));
  if (missing) throw new Error(`${missing} is missing. Run "npm run build".`);
  mkdirSync(folder, { recursive: true });
  cpSync(join(ROOT, 'demo/samples'), folder, { recursive: true });
  cpSync(join(ROOT, 'demo/gallery/assets'), join(folder, 'assets'), { recursive: true });
  writePages(folder);
  writeFileList(folder);

  const entryPoints = Object.values(MODULES).map((name) => `entries/${name}.ts`);
  await build({ ...BUNDLING, entryPoints, format: 'esm', splitting: true, outdir: join(folder, 'lib') });
  for (const [script, entry] of Object.entries(SCRIPTS)) {
    if (fromSource)
      await build({ ...BUNDLING, entryPoints: [entry], globalName: 'editorkit', outfile: join(folder, script) });
    else for (const file of [script, `${script}.map`]) cpSync(join(ROOT, file), join(folder, file));
  }
  for (const { file } of fromSource ? [] : Object.values(SIDE_MODULES))
    cpSync(join(ROOT, 'dist', file), join(folder, 'dist', file));
}

export async function rebuildSite() {
  rmSync(SITE, { recursive: true, force: true });
  await buildSite(SITE);
}

if (process.argv[1] === fileURLToPath(import.meta.url)) {
  await rebuildSite();
  console.log(`The gallery is in ${SITE}`);
}
