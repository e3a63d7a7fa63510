/** The range of a word in the DOM, if it is there. */
export function findText(root, word) {
  const walker = document.createTreeWalker(root, NodeFilter.SHOW_TEXT);
  while (walker.nextNode()) {
    const offset = walker.currentNode.data.indexOf(word);
    if (offset < 0) continue;
    const range = new Range();
    range.setStart(walker.currentNode, offset);
    range.setEnd(walker.currentNode, offset + word.length);
    return range;
  }
}

export function selectAfter(root, word) {
  const { endContainer, endOffset } = findText(root, word);
  getSelection().collapse(endContainer, endOffset);
  endContainer.parentElement.scrollIntoView({ block: 'center' });
}
