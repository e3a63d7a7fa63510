import 'editorkit';

const $ = (id) => document.getElementById(id);
const doc = $('first').document;
let active = $('first');

// This is all that sharing takes. The panes share one undo history
// too.
$('second').document = doc;

function describe({
  kind,
  name,
  startOffset,
  endOffset,
  attributes,
}) {
  const text =
    kind === 'run'
      ? JSON.stringify(
          doc.getText(
            startOffset,
            Math.min(endOffset - startOffset, 20),
          ),
        )
      : name;
  return [
    text,
    `${startOffset}–${endOffset}`,
    ...Object.keys(attributes),
  ].join(' ');
}

function itemFor(element) {
  const { kind, startOffset, endOffset, childCount } = element;
  const item = document.createElement('li');
  const button = item.appendChild(document.createElement('button'));
  button.textContent = describe(element);
  button.className = kind;
  button.classList.toggle(
    'at-caret',
    startOffset <= active.caretPosition &&
      active.caretPosition < endOffset,
  );
  button.onclick = () => {
    active.focus();
    active.select(startOffset, endOffset);
  };
  if (childCount) {
    const children = Array.from({ length: childCount }, (_, index) =>
      itemFor(element.child(index)),
    );
    item
      .appendChild(document.createElement('ul'))
      .append(...children);
  }
  return item;
}

const showTree = () => $('tree').replaceChildren(itemFor(doc.root));

doc.addEventListener('change', showTree);
for (const pane of [$('first'), $('second')]) {
  pane.addEventListener('caret', showTree);
  pane.addEventListener('focusin', () => {
    active = pane;
    showTree();
  });
}
showTree();
