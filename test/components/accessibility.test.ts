import { expect, fixture } from '@open-wc/testing';
import { contentOf, devtools, editing, isChromium, record, settle } from '../support/editing.js';

const PAGE =
  '<h1>Title</h1><p>See <a href="https://example.com/">this</a>.</p><table><tr><th>Head</th></tr><tr><td>Cell</td></tr></table>';
const TAGS = ['text-area', 'text-field', 'editor-pane', 'text-pane'];

/** What Chromium tells assistive technology about an element. */
async function accessibilityTree() {
  const { nodes } = await devtools('Accessibility.getFullAXTree');
  const describe = ({ role, name, description, properties }) => ({
    ...Object.fromEntries(properties.map((property) => [property.name, property.value.value])),
    role: role.value,
    name: name?.value,
    description: description?.value,
  });
  return nodes.filter((node) => !node.ignored).map(describe);
}

describe('accessibility', () => {
  for (const tag of TAGS) {
    it(`has nothing for axe to find in <${tag}>, however it is named`, async () => {
      const page = await fixture(
        `<div><label>Wrapped <${tag} value="text"></${tag}></label><${tag} aria-label="Named" required placeholder="Hint"></${tag}>` +
          `<span id="n">Other</span><${tag} aria-labelledby="n" readonly value="text"></${tag}><label for="d">Off</label><${tag} id="d" disabled></${tag}></div>`,
      );
      page.querySelector(tag).openFind?.();
      await settle();
      await expect(page).to.be.accessible();
    });

    if (!isChromium) continue;
    it(`gives <${tag}> one text box with its name, description and states`, async () => {
      await fixture(
        `<div><label>Your notes <${tag} value="text" required aria-describedby="d"></${tag}></label><p id="d">Be brief</p></div>`,
      );
      await settle();
      const boxes = (await accessibilityTree()).filter(({ role }) => role === 'textbox');
      expect(boxes.length).to.equal(1);
      expect(boxes[0]).to.include({
        name: 'Your notes',
        description: 'Be brief',
        required: true,
        readonly: false,
        multiline: tag !== 'text-field',
      });
    });
  }

  it('exposes the headings, links and tables of a read-only page', async () => {
    const pane = await editing(`<title>Manual</title>${PAGE}`, 'editor-pane', 'readonly content-type="text/html"');
    await settle();
    await expect(pane).to.be.accessible();
    if (!isChromium) return;
    const found = (await accessibilityTree()).map(({ role, name }) => `${role} ${name}`);
    expect(found).to.include.members([
      'document Manual',
      'heading Title',
      'link this',
      'columnheader Head',
      'cell Cell',
    ]);
  });

  it('takes from a label only what is spoken', async () => {
    const label = await fixture(
      '<label><img alt="Find"><div>by</div>name<i aria-hidden="true">*</i><i hidden>no</i><style></style><text-area title="Tip"></text-area></label>',
    );
    await settle();
    const content = contentOf(label.lastChild);
    expect([content.ariaLabel, content.getAttribute('aria-description')]).to.deep.equal(['Find by name', 'Tip']);
  });

  if (isChromium) {
    it('follows a description that is filled in later', async () => {
      const page = await fixture(
        '<div><text-field aria-label="Age" aria-describedby="fault"></text-field><p id="fault"></p></div>',
      );
      await settle();
      page.lastChild.textContent = 'Too short';
      expect((await accessibilityTree()).find(({ role }) => role === 'textbox').description).to.equal('Too short');
    });
  }

  it('passes spellcheck on', async () => {
    expect(contentOf(await fixture('<text-area spellcheck="false"></text-area>')).spellcheck).to.equal(false);
  });
});

describe('accessibleText', () => {
  const around = (text, part, index) => [
    text.getBeforeIndex(part, index),
    text.getAtIndex(part, index),
    text.getAfterIndex(part, index),
  ];

  it('gives the parts at, before and after an index', async () => {
    const { accessibleText: text } = await editing('<p>One, <b>two👍🏽</b> three. Next one.</p><p>End</p>');
    expect(around(text, 'character', 9)).to.deep.equal(['o', '👍🏽', ' ']);
    expect(around(text, 'word', 6)).to.deep.equal(['One', 'two', 'three']);
    expect(around(text, 'sentence', 22)).to.deep.equal(['One, two👍🏽 three. ', 'Next one.\n', 'End']);
    expect(around(text, 'attribute-run', 6)).to.deep.equal(['One, ', 'two👍🏽', ' three. Next one.']);
    expect([
      text.getAtIndex('word', 99),
      text.getBeforeIndex('word', 0),
      text.getCharacterAttribute(6).bold,
    ]).to.deep.equal([null, null, true]);
  });

  it('takes lines as they wrap, and knows where characters are', async () => {
    const area = await fixture(
      '<text-area columns="8" line-wrap wrap-style-word style="font-family: monospace" value="one two three four"></text-area>',
    );
    const text = area.accessibleText;
    expect(around(text, 'line', 10)).to.deep.equal(['one two ', 'three ', 'four']);
    const box = text.getCharacterBounds(9);
    expect([
      text.getIndexAtPoint(box.left + 1, box.top + 4),
      text.getIndexAtPoint(box.right - 1, box.top + 4),
    ]).to.deep.equal([9, 9]);
    expect(text.getTextBounds(8, 11).width).to.be.closeTo(3 * box.width, 1.5);
  });

  it('edits as a person would', async () => {
    const pane = await editing('<p>one two</p>');
    const text = pane.accessibleText;
    const inputs = record(pane, 'input');
    text.replaceText(0, 3, '1');
    text.setAttributes(2, 5, { italic: true });
    pane.readOnly = true;
    expect([text.delete(0, 1), pane.value, inputs.length]).to.deep.equal([false, '<p>1 <i>two</i></p>', 2]);
    expect(text.actions.filter((action) => action.enabled).map(({ name }) => name))
      .to.include('select-all')
      .and.not.include('bold');
  });

  it('lists the links and activates them', async () => {
    const pane = await editing('<p>a <a href="x:1">b<b>c</b></a> <a href="x:2">d</a></p>');
    const events = record(pane, 'hyperlink');
    const { links } = pane.accessibleText;
    expect(links.map(({ text, href, startIndex }) => [text, href, startIndex])).to.deep.equal([
      ['bc', 'x:1', 2],
      ['d', 'x:2', 5],
    ]);
    links[1].activate();
    expect([
      events.at(-1).detail.url,
      pane.accessibleText.getLinkIndex(3),
      pane.accessibleText.getLinkIndex(4),
    ]).to.deep.equal(['x:2', 0, -1]);
  });
});
