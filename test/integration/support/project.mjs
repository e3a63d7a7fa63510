// The folders that run.mjs prepares, and the commands that the checks run in them.
import { execFile } from 'node:child_process';
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

export const readJson = (...path) => JSON.parse(readFileSync(join(...path), 'utf8'));

export const here = fileURLToPath(new URL('..', import.meta.url));
export const root = join(here, '../..');
export const scratch = process.env.EDITORKIT_SCRATCH;
if (!scratch) throw new Error('Run these checks with `npm run integration`.');
export const tarball = join(scratch, `editorkit-${readJson(root, 'package.json').version}.tgz`);
/** Has nothing installed but the packed project. */
export const project = join(scratch, 'project');
export const installed = join(project, 'node_modules/editorkit');
/** Has the frameworks as well. */
export const apps = join(project, 'apps');

// `npm run` describes the checkout in these, and an npm that is started elsewhere would believe them.
const OF_THE_CHECKOUT = /^(npm_(package|lifecycle|command|config_local_prefix)|INIT_CWD$|NODE_TEST_CONTEXT$)/;
const env = Object.fromEntries(Object.entries(process.env).filter(([name]) => !OF_THE_CHECKOUT.test(name)));

/** Gives what the command printed. If it fails, the error says all that it printed. */
export function command(cwd, file, ...args) {
  return new Promise((resolve, reject) =>
    execFile(file, args, { cwd, env, maxBuffer: 2 ** 26 }, (error, stdout) =>
      error ? reject(new Error(`${error.message}\n${stdout}`)) : resolve(stdout),
    ),
  );
}

export const node = (cwd, ...args) => command(cwd, process.execPath, ...args);
export const evaluate = (cwd, source) => node(cwd, '--input-type=module', '--eval', source);

export function npm(cwd, ...args) {
  const { npm_execpath: cli } = process.env;
  return cli ? node(cwd, cli, ...args) : command(cwd, 'npm', ...args);
}

export async function installIn(folder, specifier) {
  mkdirSync(folder);
  writeFileSync(join(folder, 'package.json'), JSON.stringify({ private: true, type: 'module' }));
  await npm(folder, 'install', '--prefer-offline', '--no-audit', '--no-fund', specifier);
}

export const elements = () => readJson(installed, 'custom-elements.json').modules.flatMap((each) => each.declarations);
