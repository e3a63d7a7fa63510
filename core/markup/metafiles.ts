// The one way to the renderer of WMF and EMF pictures, which is loaded only when a document has one.
import type { Picture } from '../model/attributes.js';
import type { metafileToSvg } from './metafile/renderer.js';
import { bytesOfDataUrl, dataUrlOf } from './picture-data.js';

export type MetafileRenderer = typeof metafileToSvg;

export const isMetafile = ({ src }: Picture): boolean => /^data:image\/(x-)?[we]mf[;,]/i.test(src);

export const loadMetafileRenderer = async (): Promise<MetafileRenderer> =>
  (await import('./metafile/renderer.js')).metafileToSvg;

const drawn = new WeakMap<Picture, Picture>();

/** The picture as SVG. Throws if it cannot be drawn. */
export function drawnMetafile(picture: Picture, render: MetafileRenderer): Picture {
  if (drawn.has(picture)) return drawn.get(picture)!;
  const { src, width = 0, height = 0, crop: { left = 0, top = 0, right = 0, bottom = 0 } = {} } = picture;
  const size = [width / 0.75 / (1 - left - right), height / 0.75 / (1 - top - bottom)] as const;
  const svg = render(bytesOfDataUrl(src) ?? new Uint8Array(), size);
  drawn.set(picture, { ...picture, src: dataUrlOf(new TextEncoder().encode(svg), 'svg+xml') });
  return drawn.get(picture)!;
}
