import { HtmlEditorKit } from '../../../core/kits/html-editor-kit.js';
import type { HtmlReadOptions } from '../../../core/formats/html/reader.js';
import { Block, type TreeNode } from '../../../core/model/nodes.js';

const TEXTS = [
  'a',
  'word',
  ' ',
  ' b ',
  '  ',
  '\n',
  '\r\n',
  '\tc',
  'd\f',
  '&amp;',
  '&nbsp;',
  '&eacute;',
  '&#65;',
  '& ',
  '😀',
  '>',
  '\ufffc',
];
const ODD_TEXTS = ['&#32;', '&#x1F600;', '&#x2028;', '\u2028', '\0', '&fjlig;', '&amp', '&#10;', '<!-- c -->', '<wbr>'];
const INLINES = [
  'b',
  'i',
  'EM',
  'span',
  'span class="k"',
  'i class=icon',
  'code',
  'font color=red',
  'o:p',
  'x-y',
  'ins',
  'rt',
  'a name="n"',
  'a href="https://example.com/?a&amp;b"',
  'span style="color: red; font-size: 9pt"',
];
const ODD_INLINES = [
  'span style="white-space: pre"',
  'a href="javascript:go()"',
  'a href="java&#115;cript:go()"',
  'b onclick="go()"',
  'b title=">"',
  'span style="white-space: pre-wrap"',
  'u style="width: expression(1)"',
];
const OBJECTS = ['<br>', '<br/>', '<BR clear=all>', '<img src="a.png" alt="a">', '<img src=a.png style="float: left">'];
const BLOCKS = [
  'p',
  'p',
  'p class="k"',
  'p id=x align=center',
  'h2',
  'div',
  'blockquote',
  'section',
  'address',
  'p style="break-before: page"',
];
const ODD_BLOCKS = ['pre', 'p onclick="go()"', 'div style="white-space: pre-line"', 'figure'];
/** What changes the parser's state, or holds for the whole document. */
const DISTURBANCES = [
  '<b>',
  '</b>',
  '</p>',
  '</div>',
  '<div>',
  '<td>',
  '</td>',
  '<li>',
  '<table>',
  '</table>',
  '<p>',
  '<h1>',
  '</h1>',
  '<',
  '<!--',
  '-->',
  '<a href="x">',
  '</a>',
  '</body>',
  '<form>',
  '<script>"<p>"</script>',
  '<svg><desc><b>a</b></desc></svg>',
  '<base href="https://example.org/">',
  '<style>.k { color: red }</style>',
  '<input type=checkbox disabled> ',
  '<!-- <a> -->',
  '<p><ins data-editorkit=\'{"trackedInsert":{"author":"A"}}\'>new</ins></p>',
];
const AROUND = [
  '',
  '',
  '',
  'div',
  'div',
  'span',
  'font',
  'b',
  'font color=red',
  'pre',
  'p',
  'h1',
  'table',
  'noscript',
  'template',
  'textarea',
  'select',
  'svg',
  'object data=x',
  'form',
  'li',
  'div class="k"',
];
const HEADS = [
  '',
  '',
  '<!doctype html><title>T</title><style>p { margin: 0 }</style>\n',
  '<html><body onload="go()">',
  '<!doctype html><style>code, div.k p { white-space: pre }</style>',
];

/** Seeded HTML that is long enough to be read in slices. It is mostly tidy, and here and there anything but. */
export function longPage(seed: number): string {
  seed = seed * 7919 + 1;
  const below = (limit: number): number => (seed = (seed * 48271) % 2147483647) % limit;
  const pick = (usual: string[], odd = usual): string => {
    const list = below(rarity) ? usual : odd;
    return list[below(list.length)];
  };
  const some = (most: number, make: () => string): string => Array.from({ length: below(most + 1) }, make).join('');
  const wrap = (tag: string, content: string, mayOmitEnd = false): string =>
    tag ? `<${tag}>${content}${mayOmitEnd && !below(3) ? '' : `</${tag.split(' ')[0]}>`}` : content;
  const gap = (): string => pick(['', '', '\n', '\n  '], ['loose', '<br>', '<!-- c -->']);
  const disturbance = (): string => (below(rarity * 3) ? '' : pick(DISTURBANCES));
  const inline = (depth = 0): string =>
    some(3, () => {
      const kind = below(8);
      if (kind < 2 && depth < 2)
        return wrap(pick(depth ? INLINES.slice(0, -3) : INLINES, ODD_INLINES), inline(depth + 1));
      return kind === 2 ? pick(OBJECTS) : pick(TEXTS, ODD_TEXTS);
    });
  const flow = (depth: number): string =>
    inline() + (depth < 2 ? some(2, () => block(depth + 1) + pick(['', ' ', 'e'])) : '');
  const item = (depth: number): string => wrap('li', flow(depth), true) + gap();
  const term = (depth: number): string => wrap(pick(['dt', 'dd']), flow(depth), true);
  const row = (depth: number): string =>
    wrap(
      'tr',
      some(3, () => wrap(pick(['td', 'th', 'td colspan=2']), flow(depth + 1), true)),
      true,
    ) + gap();
  function block(depth: number): string {
    const kind = below(14);
    if (kind === 0)
      return wrap(
        pick(['ul', 'ol']),
        some(2, () => item(depth + 1)),
      );
    if (kind === 1)
      return wrap(
        'table',
        pick(['', '<caption>c</caption><colgroup><col></colgroup>']) +
          wrap(
            pick(['', 'tbody']),
            some(2, () => row(depth)),
            true,
          ),
      );
    if (kind === 2) return '<hr>';
    const tag = pick(BLOCKS, ODD_BLOCKS);
    return wrap(tag, /^[ph]/.test(tag) ? inline() : flow(depth), /^p\b/.test(tag)) + disturbance();
  }
  let rarity = 1;
  let page = pick(HEADS);
  // Text between the parts makes up the length that the reader asks for.
  for (let parts = 8; parts--; page += `<!--<${'-x'.repeat(8200)}-->`) {
    rarity = [30, 300, 30_000][below(3)];
    const [tag, make] = (
      [
        ['', block],
        ['', block],
        ['ol', item],
        ['dl', term],
        ['table', row],
      ] as const
    )[below(5)];
    const content = Array.from({ length: 40 + below(80) }, () => make(1) + (tag ? '' : gap())).join('');
    // A comment that the scanner does not follow makes it take the series out of their parent.
    page += wrap(pick(AROUND), wrap(tag, `${content}<!--<>-->`));
  }
  return page;
}

export function readPage(source: string, options?: HtmlReadOptions) {
  const kit = new HtmlEditorKit();
  const doc = kit.createDefaultDocument();
  const codes = kit.read(source, doc, 0, options).diagnostics.map(({ code }) => code);
  return { kit, doc, codes: codes.sort() };
}

/** With hooks, even none, the source is read whole. */
export const readEagerly = (source: string, options?: HtmlReadOptions) => readPage(source, { ...options, tags: {} });

/** How many paragraphs have not been made yet. */
export function unmadeLines(node: TreeNode): number {
  let lines = 0;
  for (const leaf of node instanceof Block ? node.children.leaves() : [])
    if (!leaf['madeParts'].length) lines += leaf.lines;
    else for (const child of leaf) lines += unmadeLines(child);
  return lines;
}
