import RTFJS from 'rtf.js/dist/RTFJS.bundle.js';

RTFJS.loggingEnabled(false);

export function create(box) {
  return {
    scroller: box,
    async load(bytes) {
      box.append(...(await new RTFJS.Document(bytes.buffer, {}).render()));
    },
    text: () => box.textContent,
  };
}
