// Shows the document's source, and applies what was changed in it as one edit.
import { ReadError } from '../../../core/formats/read-error.js';
import { h } from '../../../core/view/dom.js';
import { lossesOf } from '../file-state.js';
import type { Content } from '../items/item.js';
import { isLocked, type ToolbarTarget } from '../target.js';
import type { PopupContext } from '../templates/context.js';
import { formTemplate, warningTemplate } from '../templates/form.js';

/** Past this many characters a native textarea is slow, and `<text-area>` is used if the page has it. */
const NATIVE_LENGTH = 100_000;

/** What was typed in a source view that a click elsewhere has closed, and the source that it began as. */
const drafts = new WeakMap<ToolbarTarget, { source: string; area: { value: string } }>();

/** A text control has only line feeds. The lines around the change get their own ends back, and the others the nearest. */
function withLineEndsOf(source: string, text: string): string {
  if (!source.includes('\r')) return text;
  const [old, ends, lines] = [source.split(/\r\n?|\n/), source.match(/\r\n?|\n/g)!, text.split('\n')];
  const first = lines.findIndex((line, i) => line !== old[i]);
  const endOf = (i: number): string =>
    ends[first < 0 || i < first ? i : Math.max(first, i + old.length - lines.length)] ?? ends.at(-1);
  return lines.map((line, i) => (i ? endOf(i - 1) : '') + line).join('');
}

export function sourcePanel(context: PopupContext): Content {
  const { target, label } = context;
  const [source, unwritten] = lossesOf(target, () => target.getText(target.contentType));
  const { document: doc } = target;
  const { revision } = doc;
  const name = source.length > NATIVE_LENGTH && customElements.get('text-area') ? 'text-area' : 'textarea';
  const settings = {
    class: 'source-text',
    dir: 'ltr',
    spellcheck: 'false',
    autocapitalize: 'off',
    'line-wrap': '',
    'data-first': '',
  };
  const area = h(name, { ...settings, 'aria-label': label('source') }) as HTMLTextAreaElement;
  area.readOnly = isLocked(target);
  area.value = source;
  // As the control holds it, with one kind of line end.
  const shown = area.value;
  const draft = drafts.get(target);
  if (draft?.source === source) area.value = draft.area.value;
  area.selectionStart = area.selectionEnd = 0;
  drafts.set(target, { source, area });
  let warnings = unwritten;
  let warnedOf: string | undefined;

  /** What reading the text would drop or repair. It throws if the text cannot be read. */
  function tryReading(text: string): string[] {
    const kit = target.editorKit!;
    try {
      const { diagnostics = [] } =
        kit.read(text, kit.createDefaultDocument(), 0, { keepScripts: target.keepScripts }) ?? {};
      return diagnostics.map(({ message }) => message);
    } catch (error) {
      if (error instanceof ReadError && error.offset !== undefined)
        area.selectionStart = area.selectionEnd = error.offset;
      area.focus();
      throw error;
    }
  }

  function submit(): boolean | string {
    const text = area.value;
    if (text === shown) return true;
    const found = text ? tryReading(text) : [];
    const isStale = target.document !== doc || doc.revision !== revision;
    if ((found.length || isStale) && warnedOf !== text) {
      warnings = [...new Set([...unwritten, ...found, ...(isStale ? [label('source-stale')] : [])])];
      warnedOf = text;
      return 'see-losses';
    }
    return target.editText!(withLineEndsOf(source, text));
  }

  const below = (): unknown => [area, warningTemplate(label('source-losses'), area.readOnly ? [] : warnings)];
  const finish = (): void => (drafts.delete(target), context.finish());
  return formTemplate('source', { fields: [], below, submit }, { ...context, finish });
}
