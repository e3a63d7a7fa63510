import { createEmptyHistoryState, registerHistory } from '@lexical/history';
import { $generateHtmlFromNodes, $generateNodesFromDOM } from '@lexical/html';
import { LinkNode } from '@lexical/link';
import { ListItemNode, ListNode } from '@lexical/list';
import { HeadingNode, QuoteNode, registerRichText } from '@lexical/rich-text';
import {
  registerTablePlugin,
  registerTableSelectionObserver,
  TableCellNode,
  TableNode,
  TableRowNode,
} from '@lexical/table';
import { $getRoot, createEditor } from 'lexical';
import { findText } from '../page/find-text.mjs';

const nodes = [HeadingNode, QuoteNode, LinkNode, ListNode, ListItemNode, TableNode, TableRowNode, TableCellNode];

export function create(box, { shape }) {
  const content = box.appendChild(document.createElement('div'));
  content.contentEditable = 'true';
  const editor = createEditor({ namespace: 'bench', nodes, onError: reportError });
  editor.setRootElement(content);
  const removers = [
    registerRichText(editor),
    registerHistory(editor, createEmptyHistoryState(), 300),
    ...(shape === 'table' ? [registerTablePlugin(editor), registerTableSelectionObserver(editor)] : []),
  ];
  const update = (change) => editor.update(change, { discrete: true });
  return {
    scroller: box,
    load(html) {
      const dom = new DOMParser().parseFromString(html, 'text/html');
      // Unlike $insertNodes, this leaves no selection to draw.
      update(() =>
        $getRoot()
          .clear()
          .append(...$generateNodesFromDOM(editor, dom)),
      );
    },
    text: () => editor.read(() => $getRoot().getTextContent()),
    html: () => editor.read(() => $generateHtmlFromNodes(editor)),
    caretAfter(word) {
      content.focus();
      update(() => {
        const node = $getRoot()
          .getAllTextNodes()
          .find((each) => each.getTextContent().includes(word));
        const offset = node.getTextContent().indexOf(word) + word.length;
        node.select(offset, offset);
      });
      findText(content, word).startContainer.parentElement.scrollIntoView({ block: 'center' });
    },
    destroy() {
      for (const remove of removers) remove();
      editor.setRootElement(null);
    },
    owned: () => [content, editor],
  };
}
