// How things that are kept but not edited show in the flow.
import type { Attributes } from '../../../model/attributes.js';
import type { Kept } from '../kept.js';
import { readEquation } from './equations.js';
import type { Losses } from './losses.js';
import { cropOfShape, propertyOf, readPicture } from '../pictures.js';
import { placementOf } from '../shapes.js';
import { childrenOf, find, nameOf, textOf, valuesOf, Word, type Group } from '../syntax/tree.js';
import { table } from '../vocabulary.js';

export const OBJECT_LABELS = table({
  pict: 'Picture',
  shp: 'Shape',
  shpgrp: 'Shape',
  do: 'Drawing',
  object: 'Object',
  mmath: 'Equation',
});

const PICTURE_WORDS = /^(pic(t|[wh](goal)?|scale[xy]|crop[lrtb]|prop)|(png|jpeg)blip|s[pnv])$/;

const points = (twips: number): number | undefined => (twips > 0 ? twips / 20 : undefined);
export const readableText = (group: Group | undefined): string | undefined => textOf(group).trim() || undefined;

/** An equation, a picture if the group is one or shows as one, and otherwise a labelled box. */
export function objectAttributes(group: Group, keepGroup: () => Kept, losses: Losses): Attributes {
  const name = nameOf(group);
  const equation = name === 'mmath' && readEquation(group);
  if (equation) return { markup: equation, rtfObject: keepGroup() };
  const shape = find(group, 'shpinst');
  const pict = name === 'pict' ? group : find(shape ?? group, 'pict');
  const picture = pict && readPicture(pict);
  const values = valuesOf(group);
  const placement = /^(shp|shpgrp|do)$/.test(name) ? placementOf(group) : {};
  const { float } = placement;
  const width = placement.width ?? picture?.width ?? points(values.objw ?? 0);
  const height = placement.height ?? picture?.height ?? points(values.objh ?? 0);
  const text = readableText(find(group, 'shptxt') ?? find(group, 'dptxbxtext') ?? find(group, 'result'));
  const alt = propertyOf(shape, 'wzDescription') ?? picture?.alt;
  if (picture?.src && !text && name !== 'shpgrp') {
    const isPlain = name === 'pict' && !picture.crop && !!(values.pngblip ?? values.jpegblip);
    if (isPlain) {
      losses.addOthers(group, PICTURE_WORDS);
      if (childrenOf(find(group, 'picprop'), 'sp').length > +!!alt) losses.add(new Word('picprop'));
    }
    // The size tells the writer whether the kept data still shows what the model does.
    return {
      image: { ...picture, alt, width, height, crop: cropOfShape(shape) ?? picture.crop },
      floatLayout: float,
      rtfObject: isPlain ? undefined : { ...keepGroup(), width, height },
    };
  }
  const label = readableText(find(group, 'objclass')) ?? (text && shape ? 'Text box' : OBJECT_LABELS[name]!);
  return {
    placeholder: { kind: 'object', label, text: text ?? alt, width, height },
    floatLayout: float,
    rtfObject: keepGroup(),
  };
}
