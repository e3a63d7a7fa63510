import { registerComponent } from 'editorkit';

const $ = (id) => document.getElementById(id);
const pane = $('pane');
const create = (tag, properties) =>
  Object.assign(document.createElement(tag), properties);

registerComponent('gauge', ({ level }) =>
  create('meter', { value: level, ariaLabel: 'Oil level' }),
);

const INSERT = {
  // An element, with its state and its listeners.
  counter() {
    let count = 0;
    const button = create('button', {
      className: 'counter',
      textContent: '0 ships',
    });
    button.onclick = () =>
      (button.textContent =
        ++count === 1 ? '1 ship' : `${count} ships`);
    pane.insertComponent(button);
  },
  // A factory makes an element for each pane that shows the document.
  slider() {
    pane.insertComponent(
      () =>
        create('input', { type: 'range', ariaLabel: 'Visibility' }),
      { alignmentY: 0.8 },
    );
  },
  // A name and its data are saved with the text.
  gauge() {
    pane.insertComponent('gauge', { data: { level: 0.7 } });
  },
};

for (const [name, insert] of Object.entries(INSERT)) {
  if (pane.find(`[${name}]`)) insert();
  $(name).onclick = () => {
    insert();
    pane.focus();
  };
}

const showSaved = () => $('saved').setText(pane.getText());
pane.document.addEventListener('change', showSaved);
showSaved();
