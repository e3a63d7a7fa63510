// Builds dist/editorkit.js and dist/pieces/: one flat bundle of all the code, cut as scripts/pieces.mjs says.
import { nodeResolve } from '@rollup/plugin-node-resolve';
import { buildSync } from 'esbuild';
import { createHash } from 'node:crypto';
import { mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { basename, dirname, join, relative, resolve, sep } from 'node:path';
import { fileURLToPath } from 'node:url';
import { rollup } from 'rollup';
import { minifiedTemplates, minify } from './minify.mjs';
import { mapsThrough } from './piece-map.mjs';
import { PIECES, TAGS } from './pieces.mjs';
import { privateLitHtml } from './private-lit-html.mjs';
import { bundleDetector, DETECTOR } from './side-modules.mjs';
import { splitPieces } from './split-pieces.mjs';
import { typescript } from './typescript-plugin.mjs';

const ROOT = fileURLToPath(new URL('..', import.meta.url));
const pathOf = (id) => relative(ROOT, id).replaceAll(sep, '/');
const REPLACED = { 'core/pieces.ts': 'core/fetched-pieces.ts', 'entries/pane-kits.ts': 'entries/fetched-kits.ts' };
const DYNAMIC_IMPORT = /(?<!typeof )\bimport\(['"]([^'"]+)['"]\)(?!\.[A-Z])/g;
const NAMES_A_PIECE = /\b(?:has|when|need|load|require|want)Piece\(["']([^"']+)/g;

/** A path from the root, or a package's name. */
const targetOf = (specifier, importer) =>
  specifier.startsWith('.') ? pathOf(resolve(dirname(importer), specifier.replace(/\.js$/, '.ts'))) : specifier;

/** The listed pieces, each with `exported`: its modules by name. Any other module that has an `import()` is a piece too. */
function allPieces() {
  const pieces = PIECES.map((piece) => ({
    ...piece,
    exported: {
      ...Object.fromEntries((piece.entries ?? []).map((name) => [name, `entries/${name}.ts`])),
      ...piece.exported,
    },
  }));
  for (const folder of ['components', 'core', 'entries'])
    for (const file of readdirSync(join(ROOT, folder), { recursive: true }).sort()) {
      const path = join(ROOT, folder, file);
      if (!path.endsWith('.ts')) continue;
      for (const [, specifier] of readFileSync(path, 'utf8').matchAll(DYNAMIC_IMPORT)) {
        const target = targetOf(specifier, path);
        const name = target.replace(/^.*\/|\.ts$/g, '');
        if (!pieces.some(({ exported }) => Object.values(exported).includes(target)))
          pieces.push({ name, exported: { [name]: target } });
      }
    }
  return pieces;
}

/** A Rollup plugin whose module `\0pieces` imports everything, and that turns each `import()` into a piece's fetch. */
function everything(pieces) {
  const exported = pieces.flatMap((piece) => Object.entries(piece.exported));
  const names = new Set([...pieces.map(({ name }) => name), ...exported.map(([name]) => name)]);
  const idOf = (target) => (target.endsWith('.ts') ? join(ROOT, target) : target);
  async function exportsOf(context, specifier, importer) {
    const { id } = await context.resolve(specifier, importer);
    const { exportedBindings } = await context.load({ id });
    const lists = Object.entries(exportedBindings).flatMap(([from, list]) =>
      list.map((name) => (name === '*' ? exportsOf(context, from, id) : name)),
    );
    return (await Promise.all(lists)).flat();
  }
  return {
    name: 'everything',
    resolveId(source, importer) {
      if (source.startsWith('\0')) return source;
      if (importer?.startsWith('\0')) return this.resolve(source, join(ROOT, 'package.json'));
      const replacement = importer && REPLACED[targetOf(source, importer)];
      return replacement ? join(ROOT, replacement) : null;
    },
    async load(id) {
      if (id === join(ROOT, DETECTOR)) return bundleDetector();
      if (id === '\0pieces') return exported.map(([name]) => `import '\0entry:${name}';`).join('\n');
      if (!id.startsWith('\0entry:')) return null;
      const [name, target] = exported.find(([each]) => id === `\0entry:${each}`);
      const list = [...new Set(await exportsOf(this, idOf(target), join(ROOT, 'package.json')))];
      const imports = list.map((each) => `${each} as $${each}`);
      const members = list.map((each) => `${JSON.stringify(each)}: $${each}`);
      return `import { ${imports} } from ${JSON.stringify(idOf(target))}; $entries[${JSON.stringify(name)}] = { ${members} };`;
    },
    transform: {
      order: 'post',
      handler(code, id) {
        if (!id.endsWith('.ts')) return null;
        for (const [, name] of code.matchAll(NAMES_A_PIECE))
          if (!names.has(name)) this.error(`scripts/pieces.mjs has no piece "${name}".`);
        const changed = code.replace(DYNAMIC_IMPORT, (call, specifier) => {
          const [name] = exported.find(([, target]) => target === targetOf(specifier, id));
          return `$import(${JSON.stringify(name)})`.padEnd(call.length);
        });
        const loader = JSON.stringify(join(ROOT, REPLACED['core/pieces.ts']));
        // All code keeps its place, so the source map stays right.
        return changed === code
          ? null
          : { code: `${changed}\nimport { loadPiece as $import } from ${loader};`, map: null };
      },
    },
  };
}

/** The entry, and the entries that it imports. These are the modules that are imported for their effects. */
function entriesUnder(context, path, found = new Set()) {
  found.add(path);
  for (const id of context.getModuleInfo(join(ROOT, path))?.importedIds ?? [])
    if (pathOf(id).startsWith('entries/') && !found.has(pathOf(id))) entriesUnder(context, pathOf(id), found);
  return [...found];
}

/** Asks the real code, so that they cannot fall out of date. */
async function deferredNames() {
  const entryPoints = [join(ROOT, 'scripts/deferred-names.ts')];
  const [{ text }] = buildSync({ entryPoints, bundle: true, write: false, format: 'esm' }).outputFiles;
  return import(`data:text/javascript,${encodeURIComponent(text)}`);
}

/** Rollup's own code counts as a part of the module before it: a namespace object follows its module, or is hoisted. */
function moduleStarts({ code, modules }) {
  const starts = [['', 0]];
  let end = 0;
  for (const [id, module] of Object.entries(modules)) {
    const text = module.code?.trim();
    if (!text) continue;
    const start = code.indexOf(text, end);
    if (start < 0) throw new Error(`The code of ${id} is not in the bundle.`);
    starts.push([id[0] === '\0' ? id : pathOf(id), start]);
    end = start + text.length;
  }
  return starts;
}

/** The bundle, and the files' functions that it is cut into. */
export async function cutBundle() {
  const pieces = allPieces();
  const noteModules = {
    name: 'note-modules',
    buildEnd() {
      for (const piece of pieces)
        piece.modules = Object.entries(piece.exported).flatMap(([name, path]) => [
          `\0entry:${name}`,
          ...(path.startsWith('entries/') ? entriesUnder(this, path) : []),
        ]);
    },
  };
  const bundle = await rollup({
    input: '\0pieces',
    logLevel: 'silent',
    plugins: [
      everything(pieces),
      privateLitHtml(),
      typescript(),
      minifiedTemplates(),
      nodeResolve({ browser: true, exportConditions: ['editorkit-source', 'production'], rootDir: ROOT }),
      noteModules,
    ],
  });
  const output = { format: 'es', generatedCode: 'es2015', file: join(ROOT, 'bundle.js'), sourcemap: 'hidden' };
  const [chunk] = (await bundle.generate(output)).output;
  if (chunk.imports.length) throw new Error(`dist/editorkit.js cannot import ${chunk.imports}.`);
  return { chunk, files: splitPieces(chunk.code, moduleStarts(chunk), pieces) };
}

/** Writes editorkit.js and pieces/ into `folder`. */
export async function buildFetched(folder) {
  const {
    chunk,
    files: [loader, ...files],
  } = await cutBundle();
  const mapOf = mapsThrough(chunk);
  /** `pathFor` is given the minified code. */
  function write(before, body, after, pathFor) {
    const parts = [{ text: before }, ...body, { text: after }];
    const source = parts.map(({ text }) => text).join('');
    const { code, map } = minify('piece.js', source, { module: true, sourcemap: true });
    const path = pathFor(code);
    writeFileSync(join(folder, `${path}.js`), `${code}\n//# sourceMappingURL=${basename(path)}.js.map`);
    const root = '../'.repeat(path.split('/').length);
    writeFileSync(join(folder, `${path}.js.map`), JSON.stringify(mapOf(parts, map, root)));
    return basename(path);
  }
  const supplied = (name, value) => `const ${name} = ${JSON.stringify(value)};`;
  const { actionNames, partKeys } = await deferredNames();
  const names = supplied('$actionNames', actionNames) + supplied('$partKeys', partKeys);
  rmSync(join(folder, 'pieces'), { recursive: true, force: true });
  mkdirSync(join(folder, 'pieces'), { recursive: true });
  const manifest = [['', ['loader'], []]];
  for (const { name, parts, needs, exported = {} } of files) {
    // Files take each other's values by position, so those of two builds must never meet in a cache.
    const pathFor = (code) => `pieces/${name}-${createHash('sha256').update(code).digest('hex').slice(0, 8)}`;
    const file = write(`${names} export default ($file, $entries) => {`, parts, '}', pathFor);
    const allNeeds = new Set(needs.flatMap((index) => (index ? [...manifest[index][2], index] : [])));
    manifest.push([file, [...new Set([name, ...Object.keys(exported)])], [...allNeeds].sort((a, b) => a - b)]);
  }
  const selectors = files.flatMap(({ name, selector }) => (selector ? [[name, selector]] : []));
  const head = [
    supplied('$manifest', manifest),
    supplied('$tags', TAGS),
    supplied('$selectors', selectors),
    'const $entries = {}, $files = []; $files[0] = (() => {',
  ];
  write(head.join('\n'), loader.parts, '})(); export const { load } = $entries.loader;', () => 'editorkit');
  writeFileSync(join(folder, 'editorkit.d.ts'), "export * from './entries/loader.js';\n");
}

if (process.argv[1] === fileURLToPath(import.meta.url)) await buildFetched(process.argv[2] ?? join(ROOT, 'dist'));
