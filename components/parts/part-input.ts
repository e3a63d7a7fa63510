// What the pointer and the keys do with note references, text boxes and form fields, and at the edges of a text.
import type { RichEditor } from '../../core/commands/commit.js';
import { formAround, isBlank, stepPastField } from '../../core/commands/parts/fields.js';
import type { EditableSurface } from '../../core/input/editable-surface.js';
import { bindingFor } from '../../core/input/keymap.js';
import { byDefault, isForeign } from '../../core/input/surface.js';
import { onOneLine } from '../../core/input/table-keys.js';
import { visibleText } from '../../core/model/visible-text.js';
import type { StoriesController } from '../controllers/stories.js';

const KEYS = { 'Mod+Enter': 'insert-page-break', 'Alt+Enter': 'enter-story', Escape: 'leave-story' };
/** Of a note's text in a tooltip. */
const MAX_TIP = 400;

export function listenForParts(surface: EditableSurface, stories: StoriesController): void {
  const { view } = surface;
  const editor = surface.editor as RichEditor;
  const { content } = view.host;
  const noteAt = ({ target }: Event): string | undefined => stories.references.storyOf(target as Element);

  surface.on(content, 'mouseover', (event) => {
    const note = editor.document.storyContents.get(noteAt(event)!);
    if (note) (event.target as HTMLElement).title = visibleText(note.root).slice(0, MAX_TIP);
  });

  surface.on(content, 'click', (event) => {
    const target = event.target as Element;
    if (event.shiftKey || event.defaultPrevented) return;
    if (noteAt(event)) return stories.open(noteAt(event), undefined, true);
    if (editor.readOnly) return target.matches('ek-field > input') && event.preventDefault();
    const at = /^ek-(text-box|field)$/.test(target.localName) ? view.offsetAt([target, 0]) : undefined;
    if (at === undefined) return;
    // A click on a box's edge selects it, and one on an empty field readies it for typing.
    const field = formAround(editor, at, at + 1);
    if (target.localName === 'ek-text-box') editor.setSelection(at, at + 1);
    else if (field && isBlank(field.text)) editor.setSelection(field.end);
    content.focus({ preventScroll: true });
  });

  surface.on(content, 'change', (event) => {
    const control = event.target as HTMLInputElement;
    const offset = control.matches('ek-field > *') ? view.offsetAt([control.parentNode!, 0]) : undefined;
    if (offset === undefined) return;
    const value = control.localName === 'input' ? control.checked : control.value;
    // A form's reset shows the document's value again.
    if (!editor.perform('fill-field', { offset, value })) control.dispatchEvent(new Event('reset'));
  });

  surface.on(content, 'keydown', (event) => {
    const { key, defaultPrevented, isComposing } = event;
    if (defaultPrevented || isComposing || !/^(Enter|Escape|Arrow.*)$/.test(key) || isForeign(event)) return;
    if (key === 'Enter' && noteAt(event)) {
      event.preventDefault();
      return stories.open(noteAt(event), undefined, true);
    }
    const action = bindingFor(KEYS, event) as string | undefined;
    if (!action) return key.startsWith('Arrow') && !editor.readOnly && arrow(event);
    // Pages send their forms on Ctrl+Enter, and may cancel it.
    byDefault(event, () => !view.signal.aborted && editor.perform(action) && event.preventDefault());
  });

  function arrow(event: KeyboardEvent): void {
    const { key, shiftKey, ctrlKey, metaKey, altKey } = event;
    if (shiftKey || ctrlKey || metaKey || altKey) return;
    if (key === 'ArrowUp' || key === 'ArrowDown') return crossEdge(event);
    if (!editor.inputAttributes.fieldCodes) return;
    const isReversed = getComputedStyle(view.holderOf(view.slotAt(editor.head))).direction === 'rtl';
    if (isReversed === (key === 'ArrowLeft') && stepPastField(editor)) event.preventDefault();
  }

  /** Up from a first line, or down from a last, goes to the text that is shown there. */
  function crossEdge(event: KeyboardEvent): void {
    const { document: doc, anchor, head } = editor;
    if (!doc.storyContents.size || anchor !== head) return;
    const down = event.key === 'ArrowDown';
    const edge = down ? doc.length : 0;
    if (view.slotAt(head) !== view.slotAt(edge) || !onOneLine(view.rectAt(head), view.rectAt(edge))) return;
    const order = stories.order?.() ?? stories.flow.order;
    const index = order.indexOf(doc.partOf?.story);
    const [next, offset] = down ? [index + 1, 0] : [index - 1, Infinity];
    if (index < 0 || next < 0 || next >= order.length) return;
    event.preventDefault();
    stories.open(order[next], { anchor: offset, head: offset });
  }
}
