// Links, pictures and rules.
import type { Picture } from '../../../core/model/attributes.js';
import type { ToolbarTarget } from '../target.js';
import { length, textOf, type Form, type FormMaker } from './form.js';
import type { Items } from './item.js';

/** People leave the scheme out of what they type. A name that could as well be a file's is left as it is. */
function withScheme(url: string): string {
  if (/^[^\s:/@]+@[^\s:/@]+\.\w+$/.test(url)) return `mailto:${url}`;
  const [, ending] = /^(?:[a-z\d-]+\.)+([a-z]{2,})(?::\d+)?(?:[/?#]|$)/i.exec(url) ?? [];
  // eslint-disable-next-line no-restricted-syntax -- the endings of files that people link to, not of those that we read
  const isFile = /^(x?html?|php|aspx?|txt|md|rtf|pdf|json|xml|csv|png|jpe?g|gif|svg|webp|zip|docx?|xlsx?)$/i.test(
    ending,
  );
  return ending && !isFile ? `https://${url}` : url;
}

const link: FormMaker = ({ actions }) => {
  const { url, text } = actions.link!.value as { url?: string; text?: string };
  return {
    fields: [
      { name: 'url', value: url, required: true },
      ...(text === undefined ? [] : [{ name: 'text', value: text }]),
    ],
    extra: url === undefined ? undefined : 'unlink',
    submit(data) {
      const typed = textOf(data, 'url');
      return actions.link!.run({ url: typed === url ? url : withScheme(typed), text: data.get('text') });
    },
  };
};

function editPicture({ actions }: ToolbarTarget, { alt, width, height }: Picture): Form {
  return {
    fields: [{ name: 'alt', value: alt }, length('width', width, 1), length('height', height, 1)],
    submit(data) {
      const [w, h] = ['width', 'height'].map((name) => Number(data.get(name)) || undefined);
      // When only one side is changed, the other keeps the picture's shape.
      const size = { width: w, height: h };
      if (w && width && height && h === height) size.height = Math.round((100 * height * w) / width) / 100;
      else if (h && width && height && w === width) size.width = Math.round((100 * width * h) / height) / 100;
      return actions['update-image']!.run({ alt: textOf(data, 'alt'), ...size });
    },
  };
}

const image: FormMaker = (target) => {
  const selected = target.actions['update-image']?.value as Picture | undefined;
  if (selected) return editPicture(target, selected);
  return {
    fields: [
      ...(target.insertImageFile ? [{ name: 'file', type: 'file' } as const] : []),
      { name: 'url' },
      { name: 'alt' },
    ],
    async submit(data) {
      const [file, src, alt] = [data.get('file') as File | null, textOf(data, 'url'), textOf(data, 'alt')];
      if (file?.name) return target.insertImageFile!(file, { alt }).then(() => true);
      return src ? target.actions['insert-image']!.run({ src: withScheme(src), alt }) : 'no-picture';
    },
  };
};

export const objectItems: Items = {
  link: { icon: 'M8 12l4-4M9 6l2-2a3.5 3.5 0 015 5l-2 2M11 14l-2 2a3.5 3.5 0 01-5-5l2-2', form: link, key: 'Mod+K' },
  image: { icon: 'M3 4h14v12H3zM3 14l4-5 4 4 2-2 4 3M13 7h.5', form: image, action: 'insert-image' },
  'insert-rule': { icon: 'M3 10h14' },
};
