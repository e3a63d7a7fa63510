// The form for saving: a name, a type, and what that type would lose.
import { extensionsOf, knownExtensionsOf } from '../../../core/loading/content-types.js';
import { h } from '../../../core/view/dom.js';
import { html } from '../../templates.js';
import { fileNameOf, lossesOf, messageOf, noteSaved, typesOf } from '../file-state.js';
import { textOf } from '../items/form.js';
import type { Content } from '../items/item.js';
import type { PopupContext } from '../templates/context.js';
import { formTemplate, warningTemplate } from '../templates/form.js';

/** How long the browser is given to start a download, in milliseconds. */
const DOWNLOAD_TIME = 60_000;

function download(file: File): void {
  const href = URL.createObjectURL(file);
  h('a', { href, download: file.name }).click();
  setTimeout(() => URL.revokeObjectURL(href), DOWNLOAD_TIME);
}

export function savePanel(context: PopupContext): Content {
  const { toolbar, target, label } = context;
  const types = typesOf(target);
  const typeOf = (name: string): string | undefined =>
    types.find((each) => extensionsOf(each).some((ending) => name.toLowerCase().endsWith(`.${ending}`)));
  const withoutEnding = (name: string): string => (typeOf(name) ? name.replace(/\.[^.]*$/, '') : name);
  const known = fileNameOf(target);
  let type = typeOf(known) ?? target.contentType ?? types[0];
  let losses: string[] = [];
  let checked: { type: string; done: Promise<void> } | undefined;

  async function check(wanted: string, redraw: () => void): Promise<void> {
    let found: string[];
    try {
      await target.getEditorKitForContentType?.(wanted);
      // The form is drawn first, since a large document takes a while to write.
      await new Promise((resolve) => setTimeout(resolve));
      if (wanted !== type) return;
      [, found] = lossesOf(target, () => target.getBlob(wanted));
    } catch (error) {
      found = [messageOf(error)];
    }
    if (wanted !== type) return;
    losses = found;
    redraw();
  }

  const below: Content = (redraw) => {
    if (checked?.type !== type) [losses, checked] = [[], { type, done: check(type, redraw) }];
    const choose = (event: Event): void => {
      type = (event.target as HTMLSelectElement).value;
      redraw();
    };
    const options = types.map((each) => {
      const [ending] = extensionsOf(each);
      return html`<option value=${each} ?selected=${each === type}>${label(`${ending}-file`)} (.${ending})</option>`;
    });
    // prettier-ignore
    return html`<label>${label('file-type')}<select name="file-type" @change=${choose}>${options}</select></label>${warningTemplate(label('losses'), losses)}`;
  };

  async function submit(data: FormData): Promise<boolean | string> {
    const seen = losses;
    await checked!.done;
    // Nobody should lose something by being quicker than the warning.
    if (losses.length && losses !== seen) return 'see-losses';
    await target.getEditorKitForContentType?.(type);
    const given = textOf(data, 'file-name');
    // Plain text goes under many endings, such as .csv or .js.
    const ownEnding = typeOf(given) ? typeOf(given) === type : type === 'text/plain' && /\.[a-z]\w{0,4}$/i.test(given);
    const blob = target.getBlob(type);
    // A variant of a type, such as a template, must have its own ending.
    const isVariant = blob.type !== type && !!knownExtensionsOf(blob.type);
    const name =
      ownEnding && !isVariant ? given : `${withoutEnding(given)}.${extensionsOf(isVariant ? blob.type : type)[0]}`;
    const file = new File([blob], name, { type: blob.type });
    noteSaved(target, name);
    const init = { detail: { file }, bubbles: true, composed: true, cancelable: true };
    if (toolbar.dispatchEvent(new CustomEvent('filesave', init))) download(file);
    return true;
  }

  const fields = [{ name: 'file-name', value: withoutEnding(known) || label('untitled'), required: true }];
  return formTemplate('save', { fields, below, verb: 'save', submit }, context);
}
