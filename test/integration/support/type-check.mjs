import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { node, root } from './project.mjs';

const STRICT = {
  target: 'ES2022',
  module: 'preserve',
  moduleResolution: 'bundler',
  strict: true,
  noEmit: true,
  skipLibCheck: true,
  skipDefaultLibCheck: true,
  typeRoots: [join(root, 'node_modules/@types')],
  types: [],
};
let serial = 0;

/** Gives the compiler's errors, one to an item, each beginning with its file. */
export async function typeCheck(folder, include, options = {}) {
  const config = join(folder, `tsconfig.${process.pid}-${serial++}.json`);
  writeFileSync(config, JSON.stringify({ compilerOptions: { ...STRICT, ...options }, include }));
  try {
    await node(folder, join(root, 'node_modules/typescript/bin/tsc'), '--project', config, '--pretty', 'false');
    return [];
  } catch ({ message }) {
    return message.match(/^\S.*error TS.*(\n .*)*/gm) ?? [message];
  }
}
