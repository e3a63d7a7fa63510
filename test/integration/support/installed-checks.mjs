import assert from 'node:assert/strict';
import { it } from 'node:test';
import { serve, servePage, typeAt, valueOf, withPage } from './browser.mjs';
import { bundle } from './bundle.mjs';
import { evaluate } from './project.mjs';

export const modulePage = async (folder, source, body) =>
  servePage(`${body}<script type="module" src="${serve(await bundle(folder, source), 'js')}"></script>`);

/** What must work in a project, however the package came into it. */
export function checkInstalled(folder) {
  it('converts RTF to HTML in Node', async () => {
    const main = String.raw`
      import { HtmlEditorKit } from 'editorkit/html';
      import { RtfEditorKit } from 'editorkit/rtf';
      const doc = new RtfEditorKit().createDefaultDocument();
      new RtfEditorKit().read(Buffer.from("{\\rtf1\\ansi\\ansicpg1252 It costs {\\b 5 \\'80}}"), doc);
      console.log(new HtmlEditorKit().write(doc));`;
    assert.match(await evaluate(folder, main), /It costs <b>5 €<\/b>/);
  });

  it('edits in a browser', async () => {
    await withPage(
      await modulePage(folder, "import 'editorkit';", '<text-pane value="<p>ad</p>"></text-pane>'),
      async (page) => {
        await typeAt(page, 'text-pane', 1, 'bc');
        assert.equal(await valueOf(page, 'text-pane'), '<p>abcd</p>');
      },
    );
  });
}
