// Builds dist/ and custom-elements.json, unless nothing that they are made from has changed.
import { createHash } from 'node:crypto';
import { once } from 'node:events';
import { existsSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { Worker } from 'node:worker_threads';

const STAMP = 'dist/.inputs';
const SETTINGS = ['package.json', 'package-lock.json', 'rollup.config.mjs', 'tsconfig.json'];

function hashOfInputs() {
  const sources = ['components', 'core', 'entries', 'scripts']
    .flatMap((folder) => readdirSync(folder, { recursive: true }).map((name) => join(folder, name)))
    .filter((path) => /\.(ts|mjs)$/.test(path));
  const hash = createHash('sha256');
  for (const path of [...SETTINGS, ...sources.sort()].filter(existsSync)) hash.update(path).update(readFileSync(path));
  return hash.digest('hex');
}

async function buildScripts() {
  const [{ rollup }, { default: configs }] = await Promise.all([import('rollup'), import('../rollup.config.mjs')]);
  const build = async ({ output, ...input }) => {
    const bundle = await rollup({ logLevel: 'silent', ...input });
    await bundle.write(output);
    await bundle.close();
  };
  const { buildFetched } = await import('./fetched-build.mjs');
  await Promise.all([...configs.map(build), buildFetched('dist')]);
}

const inputs = hashOfInputs();
if (![STAMP, 'custom-elements.json'].every(existsSync) || readFileSync(STAMP, 'utf8') !== inputs) {
  rmSync('dist', { recursive: true, force: true });
  await Promise.all([once(new Worker(new URL('build-types.mjs', import.meta.url)), 'exit'), buildScripts()]);
  writeFileSync(STAMP, inputs);
}
