// Accounts for every control word of an RTF file: it is saved, named by a diagnostic, or excused here with a reason.
// It shares no code and no list with the reader, so a word that the reader wrongly passes over is found.
import type { Diagnostic } from '../../core/formats/read-error.js';

/** Groups whose words have a meaning of their own, so that `\f` in a font table says nothing of `\f` in the text. */
const PLACES = /^(fonttbl|colortbl|stylesheet|list(override)?table|info|pict|pn|(head|foot)er[lrf]?|footnote)$/;

const STORIES = /^((head|foot)er|footnote)/;

/** Numbers in a table that is written anew, or measures that are worked out again. Only the word must be saved. */
const RECOMPUTED =
  /^(a?f|a?deff|stshf.+|mmathFont|pnf|cf|cb|highlight|brdrcf|.*c[bf]pat|c?s|y?ts|clcbpatraw|(rev|[cp]r)auth(del)?|s(basedon|next|link)|ls|listid|levelstartat|listoverridecount|pic[wh](goal)?|cellx|tr(left|gaph)|[lr]in?|fi|sl|itap|ansicpg|uc?)$/;

const TEXT_WORDS = /^(c?s|fs|cf|lang|kerning)$/;
/** Their text is not formatted by the words around them. */
const NOT_TEXT =
  /tbl$|^(info|pict|pn|pnseclvl|fldinst|bkmk.+|atn.+|atrf.+|generator|themedata|colorschememapping|latentstyles|datastore)$/;

/** Groups that may go as a whole: copies for older readers, and the name and sessions of the program that wrote it. */
const EXCUSED_GROUPS = /^(nonshppict|nonesttables|listtext|pntext|generator|rsidtbl|datafield)$/;

/** A diagnostic that names one of these speaks for all that its group holds. */
const DESTINATIONS = /^([dt]s|expandedcolortbl|pgptbl|pgdsctbl|hyphen|picprop|m?htmltag)$/;

/** Matched against `place:word`, with the parameter. The place of the text is `body`. */
const EXCUSED = [
  // Decoded into the text.
  /:(u|uc|bin|ansi|ansicpg|mac|pca?|cpg|upr|ud|deff|rtf)-?\d*$/,
  /:(tab|line|e[mn](dash|space)|qmspace|bullet|[lr](dbl)?quote|(ltr|rtl)mark|zwn?(j|bo))$/,
  // Which program wrote the file and when; counts that an edit makes wrong; numbers that nothing refers to.
  /:(cocoa(subrtf|rtf|platform)|\w*rsid(root)?|(list|level)templateid|blip(tag|uid)|shplid)-?\d*$/,
  /^info:(nof\w+|edmins|vern)\d*$/,
  // The names of entries that are empty, and a date that is.
  /^info:(info|company|(rev|prin)tim|(yr|mo|dy|hr|min)0)$/,
  // Word's "Default Paragraph Font", a parent that says nothing.
  /^stylesheet:sbasedon10$/,
  // Defaults.
  /:(b|i|v|kerning|ul|uldb|strike|up|cf|chc[bf]pat|expnd(tw)?|fi|[lr]in?|s[abl]?|ilvl|itap|tblind|partightenfactor)0$/,
  /:(ql|qnatural|ltrpar|ltrrow|trql|ulnone|nosupersub|faauto|wrapdefault|cgrid|cltxlrtb|clshdrawnil|sl240|slmult[01])$/,
  /^(fonttbl:fprq0|pict:piccrop[lrtb]0|listtable:((ch)?hres|fbias|chshdng|chcfpat|levelfollow)0)$/,
  // They follow from a row's place and from the script of the text. A second look is excused where it equals the first.
  /:(irow(band)?\d+|lastrow|(ltr|rtl|lo|hi|db)ch|fcs[01])$/,
  /^(body|stylesheet):a(fs?|b|i)\d*$/,
  // Sides of a table style that have no border, and the unit of its padding, which is the only one.
  /^stylesheet:(tsbrdr([trblhv]|dg[lr])|trpaddf[trbl]3)$/,
  // Read, and saved in other words: as a cell's borders, padding and span, a blended colour, an indent, a plain picture.
  /^body:((tr|cl)?brdr([trblhv]|none|nil|tbl|btw|bar)|trpadd([trbl]\d+|f[trbl]3)|clm(gf|rg)|shading\d+|[lr]in\d+|shppict|sectd)$/,
  /^(stylesheet:[lr]in\d+|pict:picscale[xy]\d+)$/,
  // Lists are saved in a new table, with nine levels each and no overrides.
  /^pn:pn(lvl(blt|body|cont|\d+)|dec|[ul]c(rm|ltr)|f\d+|start\d+|txt[ab]|indent\d+|hang)?$/,
  /^list(override)?table:(list(override\w*|table|id-?\d+|level|hybrid|simple\d?)?|lfolevel|lvltentative|brdrnone)$/,
  /^list(override)?table:(level((nfcn?|jcn?|startat)\d+|text|numbers|follow0)|(ls|f|fi|lin?)-?\d+)$/,
  // A list that nothing uses is not saved, nor then are the tab and the look of its labels.
  /^list(override)?table:(level(space|indent|old)|jclisttab|tx|a?fs?)\d*$/,
  // Entries that the text does not use are not saved.
  /^(colortbl:(red|green|blue)\d+|fonttbl:(fcharset\d+|f(nil|roman|swiss|modern|script|decor|tech|bidi)))$/,
];

interface Use {
  readonly place: string;
  readonly name: string;
  readonly value: string;
  /** The first word of each group around it. */
  readonly groups: readonly string[];
}

/** A word that formats text counts only if there is some before it is overridden or reset. */
function* usesIn(rtf: string): Generator<Use> {
  const token = /\\([a-z]+)(-?\d+)? ?|\\[^]|[{}]|[^\\{}\s]+/gi;
  const groups: string[] = [];
  const outer: Map<string, Use>[] = [];
  let inForce = new Map<string, Use>();
  let isFirst = false;
  for (let found; (found = token.exec(rtf));) {
    const [text, name, value = ''] = found;
    if (text === '{') {
      groups.push('');
      outer.push(inForce);
      inForce = new Map(inForce);
    } else if (text === '}') {
      groups.pop();
      inForce = outer.pop() ?? inForce;
    } else if (name) {
      if (isFirst) groups[groups.length - 1] = name;
      if (name === 'bin') token.lastIndex += Math.max(0, +value);
      if (/^(plain|pard)$/.test(name))
        for (const key of inForce.keys()) if ((key === 's') === (name === 'pard')) inForce.delete(key);
      const use = { place: groups.find((each) => PLACES.test(each)) ?? 'body', name, value, groups: [...groups] };
      if (TEXT_WORDS.test(name) && !use.place.startsWith('list')) inForce.set(name, use);
      else yield use;
    } else if (!/^\\[*\r\n]/.test(text) && !groups.some((each) => NOT_TEXT.test(each))) yield* inForce.values();
    isFirst = text === '{' || (isFirst && text === '\\*');
  }
}

/** A switch without a parameter is the same as one with 1. */
const keyOf = ({ place, name, value }: Use): string => `${place}:${name}${RECOMPUTED.test(name) ? '' : +(value || 1)}`;

/** The words of `original`, as `place:word`, that were lost in silence. Files are given one byte to a character. */
export function unaccountedWords(original: string, saved: string, diagnostics: readonly Diagnostic[]): string[] {
  const kept = new Set<string>();
  for (const use of usesIn(saved)) kept.add(keyOf(use));
  const namesIn = (some: readonly Diagnostic[]): Set<string> =>
    new Set(some.flatMap(({ message }) => message.match(/(?<=\\)[a-z]+/gi) ?? []));
  const losses = diagnostics.filter(({ code }) => code.endsWith('-dropped'));
  const named = namesIn(losses);
  const namedForBody = namesIn(losses.filter(({ code }) => code !== 'definitions-dropped'));
  const styles = new Set<string>();
  const lost = new Set<string>();
  for (const use of usesIn(original)) {
    const { place, name, value, groups } = use;
    const spelling = `${place}:${name}${value}`;
    // The text of a story is read as the body's is. A note's own mark is saved as a superscript.
    const inStory = STORIES.test(place) && [`body:${name}${value}`, `pict:${name}${value}`];
    if (place === 'stylesheet') styles.add(name + value);
    const isAccounted =
      kept.has(keyOf(use)) ||
      (place === 'body' ? namedForBody : named).has(name) ||
      groups.some((group) => EXCUSED_GROUPS.test(group) || (named.has(group) && DESTINATIONS.test(group))) ||
      EXCUSED.some((excuse) => (inStory || [spelling]).some((each) => excuse.test(each))) ||
      (place === 'footnote' && name === 'up') ||
      // It names a style that the file does not have.
      (name === 's' && !styles.has(name + value));
    if (!isAccounted) lost.add(spelling);
  }
  return [...lost];
}
