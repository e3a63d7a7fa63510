// A grid of characters by group, and a field for any other by its code.
import { html } from '../../templates.js';
import { textOf } from '../items/form.js';
import type { Content } from '../items/item.js';
import type { PopupContext } from '../templates/context.js';
import { formTemplate } from '../templates/form.js';
import { ButtonGrid } from '../templates/grid.js';

const GROUPS: Record<string, string> = {
  symbols: '©®™§¶†‡•°‰№✓✗★☆♥♦♣♠♪☐☑☒●○■□▲▼◆☎⚠',
  punctuation: '–—…‘’“”‚„«»‹›¡¿·′″\u00a0\u2011\u00ad',
  currency: '€£¥¢$₹₽₩₪₫₴₺₦₱฿₿¤',
  mathematics: '±×÷−≠≈≤≥∞√∑∏∫∂∆∇∈∉∩∪⊂⊃∀∃∅¬∧∨≡∝½⅓⅔¼¾¹²³µ∠',
  arrows: '←↑→↓↔↕↖↗↘↙⇐⇑⇒⇓⇔↩↪↦⇄',
  latin: 'àáâãäåæçèéêëìíîïñòóôõöøœßùúûüýÿčšžłðþğşÀÁÂÃÄÅÆÇÈÉÊËÌÍÎÏÑÒÓÔÕÖØŒÙÚÛÜÝČŠŽŁ',
  greek: 'αβγδεζηθικλμνξοπρσςτυφχψωΓΔΘΛΞΠΣΦΨΩ',
  emoji: '😀😂🙂😉😍🤔😮😢👍👎👏🙏👀🎉🔥💡✅❌❓❗⭐📌📅🚀',
};

/** Screen readers know the names of the others. */
const UNSEEN: Partial<Record<string, [label: string, face: string]>> = {
  '\u00a0': ['no-break-space', '⍽'],
  '\u2011': ['no-break-hyphen', '‑'],
  '\u00ad': ['soft-hyphen', '(-)'],
};

export function charactersPanel(context: PopupContext): Content {
  const { target, label, choose } = context;
  const grid = new ButtonGrid('characters', 8, true);
  let group = 'symbols';

  const above: Content = (redraw) => {
    const change = (event: Event): void => {
      [group, grid.current] = [(event.target as HTMLSelectElement).value, 0];
      redraw();
    };
    const cells = [...GROUPS[group]].map((value) => {
      const [name, face = value] = UNSEEN[value] ?? [];
      return { name: name ? label(name) : value, face, pick: () => choose({ action: 'insert-text', value }) };
    });
    const options = Object.keys(GROUPS).map((name) => html`<option value=${name}>${label(name)}</option>`);
    // prettier-ignore
    return html`<label>${label('category')}<select @change=${change}>${options}</select></label>${grid.template(label(group), cells, redraw)}`;
  };

  function submit(data: FormData): boolean | string {
    const code = parseInt(/^(?:u\+)?([\da-f]{2,6})$/i.exec(textOf(data, 'code-point'))?.[1] ?? '', 16);
    const character = code <= 0x10ffff ? String.fromCodePoint(code) : '';
    return /^[^\p{Cc}\p{Cs}\uFFFC]$/u.test(character) ? target.actions['insert-text']!.run(character) : 'no-character';
  }

  return formTemplate(
    'special-characters',
    { above, fields: [{ name: 'code-point' }], verb: 'insert', submit },
    context,
  );
}
