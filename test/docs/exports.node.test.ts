// An exported name is a promise, so each must be added to the manual on purpose.
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { it } from 'node:test';

const read = (path: string) => readFileSync(path, 'utf8');

function exportsOf(path: string) {
  const source = read(path);
  const lists = Array.from(source.matchAll(/^export (?:type )?\{([^}]*)\}/gm), (match) => match[1].split(','));
  const declared = source.matchAll(/^export (?:async )?(?:function|class|const|type|interface) (\w+)/gm);
  return [
    ...lists.flat().flatMap((item) => item.match(/\w+(?=\s*$)/) ?? []),
    ...Array.from(declared, (match) => match[1]),
  ];
}

it('docs/exports.md lists exactly the names that the entries export', () => {
  const targets = Object.values<Record<string, string>>(JSON.parse(read('package.json')).exports);
  const entries = [...targets.flatMap((target) => target['editorkit-source'] ?? []), 'entries/loader.ts'];
  const listed = Array.from(read('docs/exports.md').matchAll(/`(\w+)`/g), (match) => match[1]);
  assert.deepEqual(new Set(listed.filter((name) => name !== 'editorkit')), new Set(entries.flatMap(exportsOf)));
});
