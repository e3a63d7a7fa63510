import { execSync } from 'node:child_process';
import { rmSync } from 'node:fs';

rmSync('dist', { recursive: true, force: true });
execSync('rollup --config --silent', { stdio: 'inherit' });
execSync('tsc --emitDeclarationOnly', { stdio: 'inherit' });
