// How the browser shows each letter, in a pane or in a page that has none of our styles.
import { fixture } from '@open-wc/testing';

/** A function that puts HTML in such a page, with the font and width of `editing`'s panes, and gives its body. */
export async function barePage() {
  const { contentDocument: page } = await fixture('<iframe style="width: 640px"></iframe>');
  page.write('<!doctype html><body style="width: 576px; margin: 0; font: 16px/1.4 sans-serif">');
  page.close();
  return (html) => Object.assign(page.body, { innerHTML: html });
}

function lookOf(element, root) {
  const chain = [];
  for (let each = element; each !== root.parentElement; each = each.parentElement) chain.push(each);
  const styles = chain.map((each) => getComputedStyle(each));
  const [own] = styles;
  const lines = styles.filter((style) => style.textDecorationLine !== 'none');
  const item = chain.find(({ localName }) => localName === 'li');
  const marker = item && getComputedStyle(item);
  const box = item && [...item.querySelectorAll('input')].find((input) => input.closest('li') === item);
  return {
    colour: own.color,
    shading: styles.map((style) => style.backgroundColor).find((colour) => colour !== 'rgba(0, 0, 0, 0)'),
    family: own.fontFamily,
    size: parseFloat(own.fontSize),
    weight: +own.fontWeight,
    shape: `${own.fontStyle} ${own.fontVariantCaps} ${own.textTransform}`,
    lines: lines.map((style) => ({
      kind: style.textDecorationLine,
      colour: style.textDecorationColor,
      size: parseFloat(style.fontSize),
    })),
    script: styles.map((style) => style.verticalAlign).filter((value) => /^su/.test(value)),
    hidden: styles.some((style) => style.display === 'none'),
    direction: own.direction,
    alignment: own.textAlign,
    marker: marker && { type: marker.listStyleType, colour: marker.color, size: parseFloat(marker.fontSize) },
    ticked: item?.dataset.checked ?? (box ? `${box.checked}` : undefined),
  };
}

/** Each character in `root` but white space, with its look. */
export function lettersIn(root) {
  const letters = [];
  for (const walker = root.ownerDocument.createTreeWalker(root, NodeFilter.SHOW_TEXT); walker.nextNode();) {
    const { data, parentElement } = walker.currentNode;
    const look = data.trim() && lookOf(parentElement, root);
    for (const letter of data.replace(/\s/g, '')) letters.push({ letter, ...look });
  }
  return letters;
}
