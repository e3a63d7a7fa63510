// How the clipboard's text looked, worked out as a browser's cascade would. A colour and the shading behind it are
// kept or dropped together.
import { intern, omit, type Attributes } from '../../../model/attributes.js';
import { blockKind } from '../../../model/block-kinds.js';
import type { Tag } from '../../../model/markup.js';
import { channelsOf, opaqueColour } from '../../../markup/colours.js';
import { writeDeclarations, type Declaration } from '../../../markup/declarations.js';
import { preservesSpace } from '../../../markup/inheritance.js';
import { meaningOf, withDeclaration } from '../../../markup/meaning.js';
import { CHARACTER_PROPERTIES } from '../../../markup/properties.js';
import { keysSetByName } from '../../../markup/push-down.js';
import { isReadable } from '../../../markup/shading.js';
import { isBlockName } from '../elements.js';
import { isBlack, isWhite } from './clipboard-styles.js';

const LOOKS = CHARACTER_PROPERTIES.filter(({ key }) => key !== 'link' && key !== 'code');
/** By how much `<sub>` and `<sup>` make their text smaller. */
const SCRIPT_RATIO = 1.2;

export interface Context {
  /** How text here looks. */
  readonly look: Attributes;
  /** How much of that the tags that stay around it already say. */
  readonly given: Attributes;
  /** The colour that text has here, even if `look` leaves it out as the default or as unreadable. */
  readonly colour?: string;
  /** The background of the innermost block that has one. */
  readonly shading?: string;
  /** White space is kept by CSS, which does not go along, or by a `<pre>`, which does. */
  readonly space?: 'css' | 'pre';
}

/** Most sites set their ordinary text in such a grey, which would vanish in a dark pane. */
function isNearlyBlack(colour: string | undefined): boolean {
  const hex = colour && opaqueColour(colour);
  if (!hex) return false;
  const channels = channelsOf(hex);
  return Math.max(...channels) <= 0x33 && Math.max(...channels) - Math.min(...channels) <= 0x18;
}

/** The size that an element sets, as the model counts it: before a script is made smaller. */
function sizeOf(
  own: Attributes,
  declared: string | undefined,
  look: Attributes,
  fromOffice: boolean,
): number | undefined {
  const isScript = own.subscript ?? own.superscript ?? look.subscript ?? look.superscript;
  // Word processors give the nominal size, and browsers the one that is shown.
  if (own.fontSize) return isScript && !fromOffice ? Math.round(own.fontSize * SCRIPT_RATIO * 10) / 10 : own.fontSize;
  const [, amount, unit] = /^([\d.]+)(em|%)$/.exec(declared ?? '') ?? [];
  return (!isScript && Math.round((look.fontSize! * +amount) / (unit === '%' ? 10 : 0.1)) / 10) || undefined;
}

/** The context inside an element. One that `dissolves` leaves no tag, so its text must say all of its look. */
export function contextIn(
  { name, attributes }: Tag,
  declarations: readonly Declaration[],
  dissolves: boolean,
  outer: Context,
  fromOffice: boolean,
): Context {
  const tag = { name, attributes: { ...attributes, style: writeDeclarations(declarations) } };
  const isBox = isBlockName(name) && !dissolves;
  const byName = dissolves ? {} : meaningOf({ name }, LOOKS);
  if (blockKind(name).bold) byName.bold = true;
  const { foreground, background, ...own } = meaningOf(tag, LOOKS) as Attributes;
  const fontSize = sizeOf(own, new Map(declarations).get('font-size'), outer.look, fromOffice);
  const inherited = omit(outer.look, keysSetByName(name));
  const look: Record<string, unknown> = { ...inherited, ...byName, ...own, fontSize: fontSize ?? inherited.fontSize };
  // A link's underline and a browser's default font are not formatting.
  if (name === 'a') look.underline = inherited.underline;
  if (own.fontFamily?.startsWith('-webkit')) look.fontFamily = inherited.fontFamily;

  // White is shading only on top of other shading.
  const behind = outer.look.background ?? outer.shading;
  const fill = isWhite(background) && (!behind || background!.startsWith('rgba')) ? undefined : background;
  const shading = (isBox && fill) || outer.shading;
  look.background = isBox ? undefined : (fill ?? outer.look.background);
  const back = (look.background as string | undefined) ?? (name === 'mark' ? 'yellow' : shading);
  const hasOwnColour = name === 'mark' || (name === 'a' && !!attributes?.href && isReadable('#00e', back));
  const colour = foreground ?? (hasOwnColour ? undefined : outer.colour);
  const given = omit(outer.given, hasOwnColour || name === 'a' ? ['foreground'] : []);
  const isDefault = !given.foreground && (isBlack(colour) || (!fromOffice && !back && isNearlyBlack(colour)));
  look.foreground = isReadable(colour, back) && !isDefault ? colour : undefined;

  const preserves = preservesSpace(tag);
  const byCss = preserves === undefined ? outer.space : preserves ? 'css' : undefined;
  return {
    look: intern(look),
    given: intern({
      ...given,
      ...byName,
      ...(isBox && fill && look.foreground ? { foreground: look.foreground as string } : {}),
    }),
    colour,
    shading,
    space: name === 'pre' || outer.space === 'pre' ? 'pre' : byCss,
  };
}

/** A shaded block says the colour of its text itself, so that what is typed or cleared there can be read too. */
export function withColours(tag: Tag, inner: Context, outer: Context): Tag {
  if (inner.shading !== outer.shading && isWhite(inner.shading))
    tag = withDeclaration(tag, 'background-color', 'white');
  const { foreground } = inner.given;
  return foreground && foreground !== outer.given.foreground ? withDeclaration(tag, 'color', foreground) : tag;
}
