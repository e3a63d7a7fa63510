// Runs the tests that need no browser: the files given, or every test/**/*.node.test.ts.
import { spawnSync } from 'node:child_process';
import { readdirSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { join } from 'node:path';

const given = process.argv.slice(2);
const all = () =>
  readdirSync('test', { recursive: true })
    .filter((name) => name.endsWith('.node.test.ts') && !name.includes('node_modules'))
    .map((name) => join('test', name));
const flags = ['--conditions=editorkit-source', '--import=tsx', '--test', '--test-reporter=spec'];
// By default Node leaves one core idle, which on two cores doubles the time.
flags.push(`--test-concurrency=${availableParallelism()}`);
const { status } = spawnSync(process.execPath, [...flags, ...(given.length ? given : all())], { stdio: 'inherit' });
process.exit(status ?? 1);
