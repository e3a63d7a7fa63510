import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import { Editor } from '../../core/commands/editor.js';
import { HtmlEditorKit } from '../../entries/html.js';
import { RtfEditorKit } from '../../entries/rtf.js';

const [html, rtf] = [new HtmlEditorKit(), new RtfEditorKit()];
const PNG =
  'data:image/png;base64,iVBORw0KGgoAAAANSUhEUgAAAAEAAAABCAYAAAAfFcSJAAAADUlEQVR42mP8z8BQDwAEhQGAhKmMIQAAAABJRU5ErkJggg==';
const IMG = `<img src="${PNG}" width="40" height="40">`;

/** An editor with the first picture selected. */
function open(source, kit: HtmlEditorKit | RtfEditorKit = html) {
  const doc = kit.createDefaultDocument();
  kit.read(source.replace('<img>', IMG), doc, 0);
  const editor = new Editor(doc);
  editor.actions = kit.actions;
  selectPicture(editor);
  return editor;
}
function selectPicture(editor) {
  const at = editor.document.getText().indexOf('\uFFFC');
  if (at >= 0) editor.setSelection(at, at + 1);
}
const saved = ({ document: doc }) => html.write(doc).replace(/ src="[^"]*" width="40" height="40"/, '');
const positionIn = (editor) =>
  ['inline', 'left', 'center', 'right'].filter((name) => editor.actions[`picture-${name}`].selected(editor)).join();

describe('the position of a picture', () => {
  for (const position of ['left', 'center', 'right'])
    it(`is still ${position} through HTML, RTF and both`, () => {
      const editor = open('<p>a<img>b</p>');
      editor.perform(`picture-${position}`);
      const asHtml = open(html.write(editor.document));
      const asRtf = open(rtf.write(editor.document), rtf);
      const both = [open(rtf.write(asHtml.document), rtf), open(html.write(asRtf.document))];
      assert.deepEqual([editor, asHtml, asRtf, ...both].map(positionIn), Array(5).fill(position));
      asHtml.perform('picture-inline');
      assert.equal(saved(asHtml), '<p>a<img>b</p>');
    });

  it("is the paragraph's alignment for a centred picture that stands alone", () => {
    const editor = open('<p><img></p>');
    editor.perform('picture-center');
    assert.deepEqual([saved(editor), positionIn(editor)], ['<p style="text-align: center"><img></p>', 'center']);
    editor.perform('picture-inline');
    assert.equal(saved(editor), '<p><img></p>');
  });

  it("is also in the edges of RTF's shape, which are all that LibreOffice reads", () => {
    const editor = open(`{\\rtf1\\paperw8000\\margl1000\\margr1000 a}`, rtf);
    editor.perform('insert-image', { src: PNG, width: 50, height: 50 });
    selectPicture(editor);
    editor.perform('picture-right');
    assert.match(rtf.write(editor.document), /\\shpleft5000\\shptop0\\shpright6000/);
  });

  it('can be changed in RTF', () => {
    let editor = open(rtf.write(open('<p>a<img>b</p>').document), rtf);
    for (const position of ['right', 'left', 'inline']) {
      editor.perform(`picture-${position}`);
      editor = open(rtf.write(editor.document), rtf);
      assert.equal(positionIn(editor), position);
    }
  });

  it('takes over from an old attribute, and keeps the rest', () => {
    const editor = open('<p><img src="a.png" align="left" class="c"></p>');
    assert.equal(positionIn(editor), 'left');
    editor.perform('picture-right');
    assert.equal(saved(editor), '<p><img src="a.png" class="c" style="float: right; margin: 0 0 9pt 9pt"></p>');
  });
});

it('keeps the crop of a picture that is described or resized', () => {
  const cropped = rtf.write(open('<p><img></p>').document).replace('\\pngblip', '\\piccropl5\\pngblip');
  const editor = open(cropped, rtf);
  const crop = () => editor.document.getCharacterElement(0).attributes.image!.crop;
  const before = crop();
  editor.perform('update-image', { alt: 'a', width: 10 });
  assert.ok(before!.left);
  assert.deepEqual(crop(), before);
});

describe('a caption', () => {
  const FIGURE = '<figure style="margin: 9pt 0"><img><figcaption>c</figcaption></figure>';

  it('takes the caret, and Enter at its end leaves it', () => {
    const editor = open('<p>a<img>b</p>');
    editor.perform('picture-caption');
    editor.perform('insert-text', 'c');
    editor.perform('insert-break');
    editor.perform('insert-text', 'd');
    assert.equal(saved(editor), `<p>a</p>${FIGURE}<p>d</p><p>b</p>`);
  });

  it('stays as ordinary text when its picture is deleted, but not when that is replaced', () => {
    const source = `<p>a</p>${FIGURE}<p>b</p>`;
    for (const action of ['delete-previous', 'delete-next', 'delete-selection']) {
      const editor = open(source);
      editor.perform(action);
      assert.deepEqual([saved(editor), editor.head], ['<p>a</p><p>c</p><p>b</p>', 2]);
      editor.perform('undo');
      assert.equal(saved(editor), source);
    }
    const editor = open(source);
    editor.perform('insert-image', { src: PNG });
    assert.match(saved(editor), /<figure[^>]*><img[^>]*><figcaption>c/);
  });

  it('is added and removed in one step each, also after saving', () => {
    const source = '<p><img></p><p>b</p>';
    const editor = open(source);
    editor.perform('picture-caption', 'c');
    assert.equal(saved(editor), `${FIGURE}<p>b</p>`);
    const again = open(html.write(editor.document));
    again.perform('picture-caption');
    editor.perform('undo');
    assert.deepEqual([saved(editor), saved(again)], [source, source]);
  });

  it('goes with a wrapped picture, and gives its position back', () => {
    const editor = open('<table><tr><td>a<img>b</td></tr></table>');
    editor.perform('picture-right');
    editor.perform('picture-caption', 'c');
    assert.match(saved(editor), /<td><figure style="float: right;[^>]*><img><figcaption>c<\/figcaption><\/figure>ab</);
    selectPicture(editor);
    editor.perform('picture-left');
    editor.perform('picture-caption');
    assert.deepEqual([positionIn(editor), editor.document.getText()], ['left', '\uFFFC\nab']);
  });

  it('is a paragraph under the picture in RTF', () => {
    for (const editor of [open('<p><img></p>'), open(rtf.write(open('<p><img></p>').document), rtf)]) {
      editor.perform('picture-center');
      editor.perform('picture-caption', 'c');
      const { document: doc } = open(rtf.write(editor.document), rtf);
      assert.equal(doc.getText(), '\uFFFC\nc');
      assert.deepEqual(
        [0, 2].map((at) => doc.getParagraphElement(at).attributes.alignment),
        ['center', 'center'],
      );
    }
  });
});
