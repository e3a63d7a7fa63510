// The maps of the packed scripts, as Node's own reader of source maps sees them.
import assert from 'node:assert/strict';
import { readdirSync, readFileSync } from 'node:fs';
import { SourceMap } from 'node:module';
import { basename, dirname, isAbsolute, join, relative } from 'node:path';
import { describe, it } from 'node:test';
import { installed, readJson, root } from './support/project.mjs';

const dist = join(installed, 'dist');
const files = readdirSync(dist, { recursive: true }).filter((name) => /\.(js|map|ts)$/.test(name));
const scripts = files.filter((name) => name.endsWith('.js'));
const textOf = (name) => readFileSync(join(dist, name), 'utf8');

describe('the source maps', () => {
  it('are named by each script, and hold our sources as they are written', () => {
    for (const name of scripts) {
      assert.ok(
        textOf(name)
          .trimEnd()
          .endsWith(`//# sourceMappingURL=${basename(name)}.map`),
        name,
      );
      const { sources, sourcesContent } = readJson(dist, `${name}.map`);
      assert.equal(sourcesContent.filter(Boolean).length, sources.length, name);
      for (const [index, source] of sources.entries()) {
        const path = relative(installed, join(dist, dirname(name), source));
        assert.ok(
          !isAbsolute(source) && /^(components|core|entries|node_modules|vendor)\b/.test(path),
          `${name}: ${source}`,
        );
        if (!/^(node_modules|vendor)/.test(path))
          assert.ok(sourcesContent[index] === readFileSync(join(root, path), 'utf8'), `${name}: ${source}`);
      }
    }
  });

  it('name no folder of the machine that built them, and neither does any other file', () => {
    const folder = JSON.stringify(join(root, '/')).slice(1, -1);
    assert.deepEqual(
      [...files, '../custom-elements.json'].filter((name) => textOf(name).includes(folder)),
      [],
    );
  });

  it('lead from each `throw new` of a minified script to its place in the source', () => {
    let checked = 0;
    for (const name of scripts.filter((each) => /^(pieces|editorkit\.js$)|\.min\.js$/.test(each))) {
      const payload = readJson(dist, `${name}.map`);
      const map = new SourceMap(payload);
      for (const [line, text] of textOf(name).split('\n').entries())
        for (const { index } of text.matchAll(/(?<=\bthrow )new\b/g)) {
          const { originalSource, originalLine, originalColumn } = map.findEntry(line, index);
          const source = payload.sourcesContent[payload.sources.indexOf(originalSource)];
          const found = source?.split('\n')[originalLine].slice(originalColumn, originalColumn + 20);
          assert.match(
            `${found}`,
            /^new\b/,
            `${name} at ${line}:${index} leads to ${originalSource}:${originalLine}: ${found}`,
          );
          checked++;
        }
    }
    assert.ok(checked > 100, `${checked}`);
  });
});
