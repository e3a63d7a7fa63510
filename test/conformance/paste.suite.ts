// Pastes each clipboard file, and compares what is saved with what parse5 finds in the original.
import { deepStrictEqual, doesNotMatch, ok, strictEqual } from 'node:assert';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { parse, type DefaultTreeAdapterTypes as Tree } from 'parse5';
import { HtmlEditorKit } from '../../entries/html.js';
import type { Suite } from './run.js';

const OFFICE_MARKUP =
  /mso-|Mso|<\/?\w+:|xmlns|<!--|<style|<meta|<font|class=|docs-internal|file:|windowtext|transparent|[" ]color: (#000000|black|rgb\(0, 0, 0\))/;
const EMPHASIS = {
  bold: [/^(b|strong|h\d|th)$/, 'font-weight', /bold|[6-9]00/],
  italic: [/^(i|em)$/, 'font-style', /italic/],
} as const;

interface Facts {
  /** Every character but white space, and whether inline markup makes it bold and italic. */
  characters: { text: string; bold: boolean; italic: boolean }[];
  links: string[];
  cells: string[];
  items: number;
  listsInLists: number;
}

function factsOf(html: string): Facts {
  const facts: Facts = { characters: [], links: [], cells: [], items: 0, listsInLists: 0 };
  function visit(node: Tree.ChildNode, look: { bold: boolean; italic: boolean }): void {
    if ('value' in node) for (const text of node.value.replace(/\s/g, '')) facts.characters.push({ text, ...look });
    if (!('tagName' in node) || /^(head|style)$/.test(node.tagName)) return;
    const {
      style = '',
      href,
      colspan = 1,
      rowspan = 1,
    } = Object.fromEntries(node.attrs.map((each) => [each.name, each.value]));
    if (/mso-list:\s*Ignore/.test(style)) return;
    if (href) facts.links.push(href);
    if (/^t[dh]$/.test(node.tagName)) facts.cells.push(`${colspan}x${rowspan}`);
    if (node.tagName === 'li' || /mso-list:\s*l\d/.test(style)) facts.items++;
    if (/^[ou]l$/.test(node.tagName) && /^[ou]l$/.test(node.parentNode!.nodeName)) facts.listsInLists++;
    look = { ...look };
    for (const key of ['bold', 'italic'] as const) {
      const [tags, property, on] = EMPHASIS[key];
      const declared = new RegExp(`(?:^|[;\\s])${property}:([^;]*)`).exec(style)?.[1];
      look[key] = declared ? on.test(declared) : look[key] || (tags.test(node.tagName) && node.tagName[0] !== 'h');
    }
    for (const child of node.childNodes) visit(child, look);
  }
  for (const node of parse(html).childNodes) visit(node, { bold: false, italic: false });
  return facts;
}

const suite: Suite = async (directory, check) => {
  const folder = join(directory, 'corpus', 'paste');
  const kit = new HtmlEditorKit();
  for (const name of readdirSync(folder)) {
    await check(name, () => {
      const source = readFileSync(join(folder, name), 'utf8');
      const doc = kit.createDefaultDocument();
      kit.read(source, doc, 0, { paste: true });
      const saved = kit.write(doc);
      doesNotMatch(saved, OFFICE_MARKUP);
      const [before, after] = [factsOf(source), factsOf(saved)];
      const textOf = ({ characters }: Facts): string => characters.map(({ text }) => text).join('');
      strictEqual(textOf(after), textOf(before));
      deepStrictEqual(
        [after.links, after.cells, after.items, after.listsInLists],
        [before.links, before.cells, before.items, 0],
      );
      const offsets = [...doc.getText().matchAll(/[^\s\ufffc]/gu)].map(({ index }) => index);
      before.characters.forEach(({ bold, italic }, i) => {
        const resolved = doc.getResolvedAttributes(offsets[i]);
        ok((!bold || resolved.bold) && (!italic || resolved.italic), `The emphasis at offset ${offsets[i]} is lost.`);
      });
    });
  }
};

export default suite;
