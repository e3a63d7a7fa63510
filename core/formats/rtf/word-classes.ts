// Where words and groups belong that the reader does not interpret.
import { table } from './vocabulary.js';

/** Read with the header, copies for older readers, and notes that only served the program that wrote the file. */
export const PASSED_OVER =
  /^(fonttbl|colortbl|stylesheet|info|list(override)?table|nonshppict|nonesttables|generator|rsidtbl|expandedcolortbl|pgptbl|pgdsctbl|pgdscno|hyphen|pnseclvl|mhtmltag|htmltag)$/;
export const DOCUMENT_GROUPS =
  /^(themedata|colorschememapping|latentstyles|datastore|a?ftn(sepc?|cn)|revtbl|filetbl|userprops|docvar|background|template)$/;
export const DOCUMENT_WORDS =
  /^(paper[wh]|psz|marg([lrtb]|mirror)|gutter|landscape|facingp|deftab|deflang(fe)?|pgnstart|fet|a?ftn(bj|tj|start|restart|rst.+|n.+)|a?end(notes|doc)|widowctrl|hyph(auto|hotz|caps|consec)|rtldoc|revisions|(form|read|annot|rev|enforce)prot|protlevel|htmautsp|viewbksp)$/;
export const SECTION_WORDS =
  /^(sectd|sbk.+|col(s[xr]?|no|w)|linebetcol|.+sxn|pgn.+|(head|foot)ery|titlepg|vertal[tbcj]|rtlsect|line(mod|x|starts|restart|ppage|cont)|endnhere)$/;
/** Saved again, but not shown as a word processor shows them. */
export const UNSHOWN_WORDS =
  /^(outl|shad|embo|impr|striked|ul(db?|dash.*|th.*|h?wave|w)|(t?pos[xy]|absw|dropcapli)|cltx(tbrl|btlr).*|revised|deleted)$/;
export const DROPPED_WORDS = /^(tb|(ch|cl)?bg(dk)?(horiz|vert|[fb]diag|d?cross)|acc(dot|comma|circle|underdot))$/;
export const SPECIAL_FIELDS = table({ chpgn: 'PAGE', chdate: 'DATE', chdpl: 'DATE', chdpa: 'DATE', chtime: 'TIME' });
