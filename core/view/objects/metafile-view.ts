import { pictureTag } from '../../markup/block-tags.js';
import { drawnMetafile, loadMetafileRenderer } from '../../markup/metafiles.js';
import type { Attributes, Picture } from '../../model/attributes.js';
import { buildElement } from '../build.js';
import type { PaneContext } from '../pane-context.js';

/** Stands for a picture that cannot be drawn, or whose renderer cannot be had: a grey box with a word in it. */
const UNDRAWN = `data:image/svg+xml,${encodeURIComponent(
  '<svg xmlns="http://www.w3.org/2000/svg" style="background:#eee"><text x="50%" y="50%" dy="4" text-anchor="middle" ' +
    'font-family="sans-serif" font-size="12" fill="#555">Picture</text></svg>',
)}`;
const BLANK = `data:image/svg+xml,${encodeURIComponent('<svg xmlns="http://www.w3.org/2000/svg"/>')}`;

/** An `<img>` that has its size at once, and its drawing when the renderer has come. */
export function buildMetafile(picture: Picture, markup: Attributes['markup'], context: PaneContext): HTMLElement {
  const image = buildElement(pictureTag({ ...picture, src: BLANK }, markup), context);
  void loadMetafileRenderer()
    .then((render) => pictureTag(drawnMetafile(picture, render), undefined).attributes!.src)
    .catch(() => UNDRAWN)
    .then((src) => image.setAttribute('src', src));
  return image;
}
