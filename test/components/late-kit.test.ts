import { expect, fixture } from '@open-wc/testing';
import { registerEditorKit } from '../../entries/core.js';
import type { EditorPane } from '../../entries/editor-pane.js';
import '../../entries/editor-pane.js';
import { HtmlEditorKit } from '../../entries/html.js';

describe('a kit that is registered after the pane is in the page', () => {
  it('reads the content that was waiting for it', async () => {
    const pane = await fixture<EditorPane>('<editor-pane content-type="text/rtf">{\\rtf1 {\\b Hi}}</editor-pane>');
    expect(pane.contentType).to.equal('text/plain');
    await import('../../entries/rtf.js');
    expect(pane.contentType).to.equal('text/rtf');
    expect(pane.document.getText()).to.equal('Hi');
  });

  it('is taken up when a pane comes back into the page', async () => {
    const pane = await fixture<EditorPane>('<editor-pane content-type="text/x-late" value="<b>Hi</b>"></editor-pane>');
    const parent = pane.parentElement!;
    pane.remove();
    registerEditorKit('text/x-late', HtmlEditorKit);
    parent.append(pane);
    expect(pane.document.getText()).to.equal('Hi');
  });

  it('leaves alone a pane that has since been given another type', async () => {
    const pane = await fixture<EditorPane>('<editor-pane content-type="text/x-past" value="<b>Hi</b>"></editor-pane>');
    pane.contentType = 'text/plain';
    registerEditorKit('text/x-past', HtmlEditorKit);
    expect(pane.document.getText()).to.equal('<b>Hi</b>');
  });
});
