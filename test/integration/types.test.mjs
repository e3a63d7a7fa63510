import assert from 'node:assert/strict';
import { cpSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, it } from 'node:test';
import { apps, elements, here, project } from './support/project.mjs';
import { typeCheck } from './support/type-check.mjs';

describe('types', () => {
  cpSync(join(here, 'consumer'), join(project, 'consumer'), { recursive: true });

  for (const [module, moduleResolution] of [
    ['preserve', 'bundler'],
    ['nodenext', 'nodenext'],
  ]) {
    it(`compile for a strict user who checks libraries, with ${moduleResolution} resolution`, async () => {
      const options = { module, moduleResolution, skipLibCheck: false, exactOptionalPropertyTypes: true };
      assert.deepEqual(await typeCheck(project, ['consumer/strict.ts'], options), []);
    });
  }

  it('come with the entry of one element', async () => {
    assert.deepEqual(await typeCheck(project, ['consumer/one-element.ts']), []);
  });

  it('come with the module script', async () => {
    assert.deepEqual(await typeCheck(project, ['consumer/module-script.ts'], { skipLibCheck: false }), []);
  });

  it('fit the React and Angular apps, and allow every attribute of the manifest in JSX', async () => {
    const uses = elements().flatMap(({ tagName, attributes }) =>
      attributes.map(({ name }) => `'${name}' satisfies keyof JSX.IntrinsicElements['${tagName}'];`),
    );
    writeFileSync(
      join(apps, 'react/attributes.ts'),
      `import type { JSX } from 'react';\nimport 'editorkit/yjs';\n${uses.join('\n')}`,
    );
    assert.deepEqual(
      await typeCheck(apps, ['react', 'angular'], { jsx: 'react-jsx', experimentalDecorators: true }),
      [],
    );
  });
});
