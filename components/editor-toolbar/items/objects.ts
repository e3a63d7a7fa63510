// Links, pictures and rules.
import { withScheme } from '../../../core/commands/text/addresses.js';
import { PICTURE_ICONS } from '../../../core/extensions/picture-bubble.js';
import { WRITING_LABELS } from '../../../core/extensions/labels.js';
import type { Picture } from '../../../core/model/attributes.js';
import type { ToolbarTarget } from '../target.js';
import { length, textOf, type Form, type FormMaker } from './form.js';
import type { Items } from './item.js';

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
      if (file?.name) {
        const inserted = target.insertImageFile!(file, { alt });
        // An upload tells of its progress and of a failure in the text.
        if ('uploadImage' in target && target.uploadImage && file.type.startsWith('image/')) inserted.catch(() => {});
        else await inserted;
        return true;
      }
      return src ? target.actions['insert-image']!.run({ src: withScheme(src), alt, fit: true }) : 'no-picture';
    },
  };
};

const pictureItems = Object.entries(PICTURE_ICONS).map(([key, icon]) => {
  const name = `picture-${key}`;
  return [name, { icon, toggle: true, labels: { [name]: WRITING_LABELS[key as keyof typeof PICTURE_ICONS] } }];
});

export const objectItems: Items = {
  ...Object.fromEntries(pictureItems),
  link: { icon: 'M8 12l4-4M9 6l2-2a3.5 3.5 0 015 5l-2 2M11 14l-2 2a3.5 3.5 0 01-5-5l2-2', form: link, key: 'Mod+K' },
  image: { icon: 'M3 4h14v12H3zM3 14l4-5 4 4 2-2 4 3M13 7h.5', form: image, action: 'insert-image' },
  'insert-rule': { icon: 'M3 10h14' },
};
