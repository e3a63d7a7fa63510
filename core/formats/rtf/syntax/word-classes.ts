// Where words and groups belong that the reader does not interpret.
import type { Word } from './tree.js';
import { table } from '../vocabulary.js';

/** Read with the header, copies for older readers, and notes that only served the program that wrote the file. */
export const PASSED_OVER =
  /^(fonttbl|colortbl|stylesheet|info|revtbl|list(override)?table|nonshppict|nonesttables|generator|rsidtbl)$/;
/** These go with tables or text that are written anew, and would be wrong beside them. */
export const DROPPED_GROUPS = /^(expandedcolortbl|pgptbl|pgdsctbl|pgdscno|hyphen|m?htmltag|mv(fm|to)[fl])$/;
const WITHOUT_EFFECT = [
  // The parser or the group's reader has acted on them.
  /^(\*|u?rtf|ansi(cpg)?|mac|pca?|deff|ud|upr|shppict|nesttableprops|field|fldrslt|fromhtml)-?\d*$/,
  /^stshfdbch31505$/,
  // They say which program wrote the file and in which editing session, or are numbers that nothing refers to.
  /^(cocoa((sub)?rtf|platform)|rsidroot|(list|level)templateid|blip(tag|uid)|shplid)-?\d*$/,
  // They follow from a row's place and its table's style, or from the script of the text.
  /^(irow(band)?|lastrow|fcs|yts|cl(c[bf]pat|shdng)raw|tsc((fir|la)st(row|col)|band(horz|vert)(odd|even)|[ns][we]cell))-?\d*$/,
  // They state the default.
  /^(ltrrow|trql|cltxlrtb|clshdrawnil|faauto|wrapdefault|cgrid|ulnone|brdrnone|(tr|cl)padd?f[trbl]3)$/,
  /^(b|i|cf|ri|chshdng|chcfpat|(ch)?hres|fbias|fprq|ilvl|itap|levelfollow|tblind|partightenfactor)0$/,
];
export const isWithoutEffect = ({ name, value }: Word): boolean =>
  WITHOUT_EFFECT.some((words) => words.test(name + (value ?? '')));
export const DOCUMENT_GROUPS =
  /^(themedata|colorschememapping|latentstyles|datastore|a?ftn(sepc?|cn)|filetbl|userprops|docvar|background|template|mmathPr)$/;
const DOCUMENT_WORDS =
  /^(paper[wh]|psz|marg([lrtb]|mirror)|gutter|landscape|facingp|deftab|deflang(fe)?|pgnstart|fet|a?ftn(bj|tj|start|restart|rst.+|n.+)|a?end(notes|doc)|widowctrl|hyph(auto|hotz|caps|consec)|rtldoc|revisions|(form|read|annot|rev|enforce)prot|protlevel|htmautsp|viewbksp)$/;
const SECTION_WORDS =
  /^(sbk.+|col(s[xr]?|no|w)|linebetcol|.+sxn|pgn.+|(head|foot)ery|titlepg|vertal[tbcj]|rtlsect|line(mod|x|starts|restart|ppage|cont)|endnhere|sect.+|sa?ftn.+|ltrsect|pgbrdr(head|foot|opt))$/;
export const ownerOf = (name: string): 'document' | 'section' | undefined =>
  DOCUMENT_WORDS.test(name) ? 'document' : SECTION_WORDS.test(name) ? 'section' : undefined;
/** Saved again, but not shown as a word processor shows them. */
export const UNSHOWN_WORDS =
  /^(outl|shad|embo|impr|striked|ul(db?|dash.*|th.*|h?wave|w)|(t?pos[xy]|absw|dropcapli)|cltx(tbrl|btlr).*|acc(dot|comma|circle|underdot)|animtext)$/;
/** Read as the nearest thing that the model has. Hyphenation is on by default, so only that is kept. */
const APPROXIMATED_WORDS =
  /^(qd|tl(mdot|th|eq)|hyphpar0|brdr(?!(s|db|dot|dash|(in|out)set|engrave|emboss|none|nil|tbl|w|cf|[trbl]|btw|bar)(?![a-z])).*)$/;
export const isApproximated = ({ name, value }: Word): boolean => APPROXIMATED_WORDS.test(name + (value ?? ''));
export const SPECIAL_FIELDS = table({
  chpgn: 'PAGE',
  chdate: 'DATE',
  chdpl: 'DATE',
  chdpa: 'DATE',
  chtime: 'TIME',
  sectnum: 'SECTION',
});
