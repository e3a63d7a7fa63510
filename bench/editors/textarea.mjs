export function create(box, { wrap }) {
  const element = box.appendChild(document.createElement('textarea'));
  element.className = 'fill';
  element.wrap = wrap ? 'soft' : 'off';
  return {
    scroller: element,
    load: (text) => void (element.value = text),
    text: () => element.value,
    caretAfter(word) {
      const offset = element.value.indexOf(word) + word.length;
      element.setSelectionRange(offset, offset);
      element.focus();
    },
    // A page cannot see the text nodes inside, so the scroll position stands for them.
    shows(word) {
      const { value, scrollTop, scrollHeight, clientHeight } = element;
      return (
        Math.abs((value.indexOf(word) / value.length) * scrollHeight - scrollTop) < clientHeight + scrollHeight / 100
      );
    },
  };
}
