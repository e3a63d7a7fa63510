// Packs the project, installs it in an empty project outside the checkout, and runs the checks here against that.
// `npm run integration -- docs` runs docs.test.mjs alone.
import { execFileSync } from 'node:child_process';
import { cpSync, mkdtempSync, readdirSync, realpathSync, rmSync, symlinkSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { finished } from 'node:stream/promises';
import { run } from 'node:test';
import { spec } from 'node:test/reporters';

process.env.EDITORKIT_SCRATCH = realpathSync(mkdtempSync(join(tmpdir(), 'editorkit-')));
process.on('exit', () => rmSync(process.env.EDITORKIT_SCRATCH, { recursive: true, force: true }));
const { apps, here, installIn, npm, project, root, scratch, tarball } = await import('./support/project.mjs');

const wanted = process.argv.slice(2).map((name) => `${name}.test.mjs`);
const files = wanted.length ? wanted : readdirSync(here).filter((name) => name.endsWith('.test.mjs'));
// It takes as long as several of the others, so it starts first.
files.sort((a, b) => b.startsWith('from-git') - a.startsWith('from-git'));
let [passed, failed] = [0, 0];

try {
  for (const cwd of [root, here])
    execFileSync(process.execPath, [join(root, 'scripts/install.mjs')], { cwd, stdio: 'inherit' });
  await npm(root, 'pack', '--pack-destination', scratch);
  await installIn(project, tarball);
  await npm(project, 'install', '--prefer-offline', '--no-audit', '--no-fund', 'yjs@13');
  // The manual's samples of a provider and a server.
  symlinkSync(join(root, 'node_modules/@hocuspocus'), join(project, 'node_modules/@hocuspocus'), 'junction');
  // From here the frameworks are found beside the apps, and editorkit one folder up.
  cpSync(join(here, 'apps'), apps, { recursive: true });
  symlinkSync(join(here, 'node_modules'), join(apps, 'node_modules'), 'junction');

  const tests = run({ files: files.map((name) => join(here, name)), concurrency: 2 });
  tests.on('test:pass', ({ details }) => details.type === 'suite' || passed++);
  tests.on('test:fail', ({ details }) => details.error.failureType === 'subtestsFailed' || failed++);
  const report = tests.compose(new spec());
  report.pipe(process.stdout);
  await finished(report);
} catch (error) {
  console.error(error);
  failed++;
}
console.log(`${passed} passed, ${failed} failed`);
process.exitCode = failed || !passed ? 1 : 0;
