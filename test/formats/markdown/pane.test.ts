import { expect, fixture, oneEvent } from '@open-wc/testing';
import '../../../entries/index.js';
import {
  contentOf,
  pasteData,
  press,
  record,
  serve,
  served,
  settle,
  type,
  until,
  viewportOf,
} from '../../support/editing.js';
import * as toolbar from '../../support/toolbar.js';

async function editing(source) {
  const pane = await fixture('<text-pane content-type="text/markdown" autoformat></text-pane>');
  await until(() => pane.editorKit.contentType === 'text/markdown');
  pane.setText(source);
  pane.focus();
  pane.caretPosition = pane.document.length;
  await settle();
  return pane;
}

describe('Markdown in a pane', () => {
  it('is fetched for a file, whose links, pictures and anchors work', async () => {
    await serve({
      'docs/README.md': {
        type: 'text/plain',
        body: `[down](#the-end) ![a](a.png)\n\n| a |\n|-|\n\n${'line\n\n'.repeat(60)}## The end!\n\n${'line\n\n'.repeat(20)}[next](../next.md)`,
      },
      'next.md': { type: 'text/markdown', body: '# Next' },
    });
    const pane = await fixture(
      `<editor-pane readonly style="height: 200px" src="${served('docs/README.md')}"></editor-pane>`,
    );
    await until(() => contentOf(pane)?.querySelector('h2'));
    const find = (selector) => contentOf(pane).querySelector(selector);
    expect([pane.contentType, find('img').src, getComputedStyle(find('th')).borderTopWidth]).to.deep.equal([
      'text/markdown',
      served('docs/a.png'),
      '1px',
    ]);
    find('a').click();
    await until(
      () => Math.abs(find('h2').getBoundingClientRect().top - viewportOf(pane).getBoundingClientRect().top) < 20,
    );
    const shown = oneEvent(pane, 'page');
    find('p:last-child a').click();
    await shown;
    expect(pane.value).to.equal('# Next');
  });

  it('saves what is typed in the habits of the file, and offers only what it can hold', async () => {
    const pane = await editing('__a__ b\nc\n');
    await press('Enter');
    await type('- **d** e*');
    expect(pane.value).to.equal('__a__ b\nc\n\n- __d__ e*\n');
    expect(
      ['bold', 'code-language', 'font-size', 'underline', 'add-comment'].map((name) => name in pane.actions),
    ).to.deep.equal([true, true, false, false, false]);
    while (pane.actions.undo.run());
    expect(pane.value).to.equal('__a__ b\nc\n');
  });

  it('keeps a word on the line at whose end it is typed', async () => {
    const pane = await editing('one\ntwo\n');
    pane.caretPosition = 3;
    await type(' x');
    expect(pane.value).to.equal('one x\ntwo\n');
  });

  it('keeps line ends and the encoding through the source view', async () => {
    const utf16 = (text) => new Uint8Array(Uint16Array.from(text, (each) => each.charCodeAt(0)).buffer);
    await toolbar.start('', 0, 0, '<editor-toolbar for="t" items="source"></editor-toolbar>');
    await toolbar.pane.read(new File([utf16('\ufeffa\nb\r\nc\r\nd\ne\r\n')], 'a.md'));
    await toolbar.choose('source');
    const area = toolbar.find('.source-text');
    area.value = area.value.replace('b', 'b\nnew');
    await toolbar.click(toolbar.inPopup('Apply'));
    expect(new Uint8Array(await toolbar.pane.getBlob().arrayBuffer())).to.deep.equal(
      utf16('\ufeffa\nb\r\nnew\r\nc\r\nd\ne\r\n'),
    );
  });

  it('pastes plain Markdown as formatting, but not into code, and reports what other pastes lose', async () => {
    const pane = await editing('');
    pasteData(pane, { 'text/plain': '## A\n\n**b**', 'text/html': '<div><span>## A</span></div>' });
    expect([pane.document.getText(), pane.value]).to.deep.equal(['A\nb', '## A\n\n**b**\n']);
    const whole = await editing('');
    pasteData(whole, { 'text/plain': '---\nk: v\n---\n\n## A\n' });
    expect(whole.value).to.equal('```yaml\n---\nk: v\n---\n```\n\n## A\n');
    const code = await editing('```\na\n```');
    pasteData(code, { 'text/plain': ' **b**' });
    expect(code.value).to.equal('```\na **b**\n```');
    const rich = await editing('a');
    const reports = record(rich, 'diagnostics');
    pasteData(rich, { 'text/html': '<span style="font-size: 30px">b<sub>2</sub></span>' });
    expect([rich.value, reports.length]).to.deep.equal(['ab<sub>2</sub>', 1]);
  });
});
