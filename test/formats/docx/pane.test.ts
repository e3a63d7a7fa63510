import { expect, fixture } from '@open-wc/testing';
import { contentOf, press, rejection, type, until } from '../../support/editing.js';
import { docx, p, partsOf, picture, REPORT, root } from './files.js';

const make = (markup): Promise<any> => fixture(markup); // eslint-disable-line @typescript-eslint/no-explicit-any
const partsIn = async (blob) => partsOf(new Uint8Array(await blob.arrayBuffer()));

describe('a Word file in a pane', () => {
  it('is fetched with its kit, edited, and submitted by its form as a file', async () => {
    const form = await make(
      '<form><text-pane name="a" src="/demo/samples/documents/proposal.docx"></text-pane></form>',
    );
    const pane = form.firstChild;
    await until(() => contentOf(pane)?.textContent.includes('roof garden'));
    const original = await partsIn(await fetch(pane.src));
    expect(await partsIn(pane.getBlob())).to.deep.equal(original);
    pane.focus();
    pane.caretPosition = 1;
    await type(' new');
    const file = new FormData(form).get('a') as File;
    expect([file.name, file.type]).to.deep.equal(['document.docx', pane.contentType]);
    const saved = await partsIn(file);
    expect(Object.keys(saved).filter((name) => saved[name] !== original[name])).to.deep.equal(['word/document.xml']);
    expect(saved['word/document.xml']).to.include('A new roof garden');
    expect(pane.value).to.include('<pkg:package').and.include('A new roof garden');
  });

  for (const [kind, inner] of [
    ['a text box', `<v:textbox><w:txbxContent>${p('Draft')}</w:txbxContent></v:textbox>`],
    ['WordArt', '<v:textpath string="Draft é"/>'],
  ])
    it(`shows a watermark of ${kind} small in the flow, and whole in the middle of a page`, async () => {
      const place = ['horizontal', 'vertical'].map(
        (axis) => `mso-position-${axis}:center;mso-position-${axis}-relative:margin`,
      );
      const style = `position:absolute;width:500pt;height:400pt;z-index:-5;${place.join(';')}`;
      const header = root('w:hdr', p(`<w:r><w:pict><v:shape style="${style}">${inner}</v:shape></w:pict></w:r>`));
      const section = '<w:sectPr><w:headerReference w:type="default" r:id="header1.xml"/></w:sectPr>';
      const pane = await make('<text-pane style="height: 500px"></text-pane>');
      await pane.read(
        new File([docx(p('Body') + section, { 'header1.xml': ['header', header] }) as BlobPart], 'a.docx'),
      );
      const marksIn = (node) =>
        [...node.querySelectorAll('*')].flatMap((each) =>
          each.matches('[data-ek-float]') ? each : each.shadowRoot ? marksIn(each.shadowRoot) : [],
        );
      await until(() => marksIn(pane.shadowRoot).length);
      expect(marksIn(pane.shadowRoot)[0].localName).to.equal(kind === 'WordArt' ? 'img' : 'ek-text-box');
      expect(contentOf(pane).getBoundingClientRect().top - pane.getBoundingClientRect().top).to.be.below(200);
      pane.layout = 'pages';
      await until(() => pane.shadowRoot.querySelector('[data-state=copy]'));
      const copy = pane.shadowRoot.querySelector('[data-state=copy]');
      const [mark, page] = [marksIn(copy)[0], pane.shadowRoot.querySelector('[part~=page]')].map((each) =>
        each.getBoundingClientRect(),
      );
      expect(mark.height / mark.width).to.be.closeTo(0.8, 0.02);
      expect(mark.top + mark.height / 2).to.be.closeTo(page.top + page.height / 2, 3);
    });

  it('shows all of a box below the text of a page that a table goes on from', async () => {
    const style = 'position:absolute;width:300pt;height:200pt;margin-top:20pt;z-index:5';
    const box = `<v:shape style="${style}"><v:textbox><w:txbxContent>${p('Draft')}</w:txbxContent></v:textbox></v:shape>`;
    const row = (inner, twips) =>
      `<w:tr><w:trPr><w:cantSplit/><w:trHeight w:val="${twips}"/></w:trPr><w:tc>${p(inner)}</w:tc></w:tr>`;
    const table = `<w:tbl>${row(`<w:r><w:pict>${box}</w:pict></w:r>`, 1000)}${row('Next page', 12_500)}</w:tbl>`;
    const pane = await make('<text-pane layout="pages" style="height: 500px"></text-pane>');
    await pane.read(new File([docx(table + p('')) as BlobPart], 'a.docx'));
    await until(() => contentOf(pane).style.clipPath);
    const element = contentOf(pane).querySelector('ek-text-box');
    const { left, bottom } = element.getBoundingClientRect();
    expect(pane.shadowRoot.elementsFromPoint(left + 20, bottom - 3).includes(element)).to.equal(true);
  });

  it('takes a chart along through the clipboard', async () => {
    const [from, to] = (await make('<div><text-pane></text-pane><text-pane></text-pane></div>')).children;
    await from.read(new File([REPORT as BlobPart], 'a.docx'));
    await to.read(new File([docx(p('Other')) as BlobPart], 'b.docx'));
    const at = from.document.getText().indexOf('\ufffc\ufffc\ufffc');
    from.focus();
    from.select(at, at + 3);
    await press('Control+c');
    to.focus();
    await press('Control+v');
    await until(() => to.document.length > 5);
    const saved = await partsIn(to.getBlob());
    expect(Object.values(saved).join()).to.include('Sales');
    expect(saved['word/document.xml']).to.include('<c:chart r:id=').and.include('In a box');
  });

  it('stays when a bad file is read, and keeps a template one', async () => {
    const pane = await make('<text-pane></text-pane>');
    const template = 'application/vnd.openxmlformats-officedocument.wordprocessingml.template';
    await pane.read(new File([docx(p('Kept'), {}, `${template}.main+xml`) as BlobPart], 'a.dotx'));
    const error = await rejection(pane.read(new File([REPORT.slice(0, 2000)], 'b.docx')));
    expect([error.code, pane.document.getText(), pane.getBlob().type]).to.deep.equal(['truncated', 'Kept', template]);
  });

  it('requests no linked picture under block-remote', async () => {
    const address = `http://127.0.0.1:${location.port}/linked.png`;
    const file = docx(p(picture('r:link="a"')), { a: ['image', { address }] });
    for (const blocks of [true, false]) {
      const pane = await make(`<text-pane ${blocks ? 'block-remote' : ''}></text-pane>`);
      await pane.read(new File([file as BlobPart], 'a.docx'));
      await until(() => contentOf(pane).querySelector('img'));
      expect(contentOf(pane).querySelector('img').src === address).to.equal(!blocks);
    }
  });
});
