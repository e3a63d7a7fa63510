import { RtfEditorKit } from '../../../core/kits/rtf-editor-kit.js';
import { HtmlEditorKit } from '../../../core/kits/html-editor-kit.js';
import type { Source } from '../../../core/formats/source.js';
import { Paragraph, type Block, type TreeNode } from '../../../core/model/nodes.js';
import { listLabels } from '../../../core/model/numbering.js';
import type { StyledDocument } from '../../../core/model/styled-document.js';

export const kit = new RtfEditorKit();
export const html = new HtmlEditorKit();
export const r = String.raw;

export const HEADER =
  r`{\fonttbl{\f0\froman Times New Roman;}{\f1\fswiss Arial;}{\f2\fcharset2 Symbol;}}` +
  r`{\colortbl;\red255\green0\blue0;\red0\green0\blue255;}`;
export const file = (body: string): string => r`{\rtf1\ansi\deff0${HEADER}${body}}`;
export const bytesOf = (binary: string): Uint8Array => Uint8Array.from(binary, (character) => character.charCodeAt(0));

export function open(source: Source, reader: RtfEditorKit | HtmlEditorKit = kit): StyledDocument {
  const doc = reader.createDefaultDocument();
  reader.read(source, doc);
  return doc;
}

export const codesOf = (source: Source, options = {}): string[] =>
  kit.read(source, kit.createDefaultDocument(), 0, options).diagnostics.map(({ code }) => code);

export function lossesOf(doc: StyledDocument, writer: RtfEditorKit | HtmlEditorKit = kit): string[] {
  const codes: string[] = [];
  writer.write(doc, 0, doc.length, { onDiagnostic: ({ code }) => codes.push(code) });
  return codes.sort();
}

/** The structure in brief, as in `ul(li(one) li(two))`. */
export function outline(doc: StyledDocument): string {
  const brief = (node: TreeNode): string =>
    node instanceof Paragraph ? node.text : `${node.name}(${node.children.slice().map(brief).join(' ')})`;
  return doc.tree.children.slice().map(brief).join(' ');
}

/** The labels of the items whose lists have a numbering. */
export const labelsOf = (root: Block): string[] => [...listLabels(root).values()].map(({ text }) => text);

export function snapshot(doc: StyledDocument): unknown {
  const { root, styles, properties, stories } = doc.getContent();
  return JSON.parse(
    JSON.stringify({ root, styles: Object.fromEntries(styles), properties, stories: Object.fromEntries(stories) }),
  );
}

/** The start of a PNG file of 4 by 2 pixels. */
export const PNG = '89504e470d0a1a0a0000000d4948445200000004000000020802000000';
export const PNG_URL = `data:image/png;base64,${Buffer.from(PNG, 'hex').toString('base64')}`;

const level = (format: number, text: string, more = ''): string =>
  r`{\listlevel\levelnfc${format}\levelstartat1{\leveltext ${text};}{\levelnumbers;}${more}}`;
export const LISTS =
  r`{\*\listtable{\list${level(0, r`\'02\'00.`)}${level(4, r`\'02\'01)`)}\listid7}` +
  r`{\list${level(23, r`\'01\'b7`, r`\f2`)}\listid8}}` +
  r`{\*\listoverridetable{\listoverride\listid7\ls1}{\listoverride\listid8\ls2}` +
  r`{\listoverride\listid7{\lfolevel\listoverridestartat\levelstartat5}\ls3}}`;

/** A list that goes 3., 3.1, 3.1.1, with the first level in this format. */
export const outlineList = (format: number): string =>
  r`{\*\listtable{\list${level(format, r`\'02\'00.`, r`\levelstartat3`)}${level(0, r`\'03\'00.\'01`)}` +
  r`${level(0, r`\'05\'00.\'01.\'02`)}\listid1}}{\*\listoverridetable{\listoverride\listid1\ls1}}`;

export const STYLES =
  r`{\stylesheet{\sa160\f1\fs22 Normal;}{\s1\sb240\b\f1\fs32\sbasedon0 heading 1;}` +
  r`{\s2\i\sbasedon1 Aside;}{\*\cs9\additive\cf1 Warning;}}`;

/** 6 July 2012, 07:20, a Friday. */
const DATE = (5 << 29) | (112 << 20) | (7 << 16) | (6 << 11) | (7 << 6) | 20;
const property = (name: string, value: unknown): string => r`{\sp{\sn ${name}}{\sv ${value}}}`;

export const SAMPLES = {
  styles: file(r`${STYLES}\pard\s1\sb240\b\f1\fs32 Title\par\pard\plain\f1\fs22 Body {\cs9\cf1 red}\par`),
  characters: file(
    r`{\b a}{\i\uldb b}{\strike\super c}{\dn4\scaps d}{\v\caps e}{\f1\fs31\cf1\highlight2 f}{\outl\lang1031 g}\par`,
  ),
  paragraphs: file(
    r`\pard\qc\li720\ri360\fi-180\sb120\sa60\sl360\slmult1\tqr\tldot\tx4000\tx1000\keepn\pagebb\brdrb\brdrdb\brdrw30\brdrcf1\cbpat2 a\par` +
      r`\pard\rtlpar\lin400\sl-300 \u1488?\par\pard\fs40\par`,
  ),
  lists: file(
    r`${LISTS}\pard\ls1 one\par\ilvl1 inner\par\pard\ls1 two\par\pard gap\par\ls1 three\par\ls3 five\par\ls2 dot\par`,
  ),
  outline: file(r`${outlineList(0)}\pard\ls1 a\par\ilvl1 b\par\ilvl2 c\par\pard gap\par\ls1\ilvl1 d\par\ilvl2 e\par`),
  oldLists: file(
    r`\pard{\pntext 3.\tab}{\*\pn\pnlvlbody\pndec\pnstart3{\pntxta .}}\li720\fi-360 a\par{\pntext 4.\tab}b\par` +
      r`\pard{\pntext\f2\'b7\tab}{\*\pn\pnlvlblt\pnf2{\pntxtb\'b7}}\li720\fi-360 c\par`,
  ),
  table: file(
    r`\trowd\trhdr\trgaph100\clmgf\cellx1000\clmrg\cellx3000\pard\intbl head\cell\cell\row` +
      r`\trowd\trrh400\clvmgf\clvertalc\clbrdrt\brdrs\brdrw20\brdrcf1\clcbpat2\cellx1000\cellx3000\pard\intbl a\cell b\cell\row` +
      r`\trowd\clvmrg\cellx1000\cellx3000\pard\intbl\cell\itap2 in\nestcell{\*\nesttableprops\trowd\cellx900\nestrow}` +
      r`{\nonesttables\par}\pard\intbl\cell\row\pard after\par`,
  ),
  links: file(
    r`{\*\bkmkstart top}a{\*\bkmkend top}{\field{\*\fldinst HYPERLINK "http://example.com/" \\l "x"}{\fldrslt{\ul\cf2 b}}}` +
      r`{\field{\*\fldinst DATE}{\fldrslt today}}{\pict\pngblip\picwgoal800\pichgoal400\picscalex50 ${PNG}}\par`,
  ),
  kept: file(
    r`{\info{\title A \{b\}}{\author Ann}{\creatim\yr2020\mo2\dy3\hr4\min5}}\paperw11906\sectd\pgbrdrt\brdrs\brdrw20{\header\pard\f1\cf2 Head\par}` +
      r`\pard a{\super\chftn}{\footnote\pard\plain\f1\cf2\chftn  The note.}{\*\unknown\cf1 x}{\pict\wmetafile8\picwgoal400\pichgoal200 0102}` +
      r`{\shp{\*\shpinst\shpright2000\shpbottom400{\shptxt Boxed\par}}}{\*\atnid AB}\chatn{\*\annotation Why?}\page b\sect\sectd\cols2{\footer Foot}c\par`,
  ),
  contents: file(
    r`${LISTS}\pard a{\field\fldedit{\*\fldinst TOC \\o "1-3"}{\fldrslt{\field{\*\fldinst HYPERLINK \\l x}{\fldrslt One\tab` +
      r`{\field{\*\fldinst PAGEREF x}{\fldrslt 1}}}}\par\pard\qr Two\par\pard\ls1 b}}\pard\qc\ls1\b c\par`,
  ),
  settings:
    r`{\rtf1\fbidis\adeff1${HEADER}{\stylesheet{\s5\sbasedon0\snext0\slink6\sqformat\spriority9 Quote;}{\*\cs6\additive\slink5 Quoted;}}` +
    r`\nogrowautofit\invented7\rsidroot9\sectd\sectlinegrid360\madeup\pard\aspalpha{\kerning16\langfe1041 a}\sect\sectd\another` +
    r`\trowd\trspdl20\clFitText\cellx900\pard\intbl b\cell\row\pard c\par}`,
  sections: file(
    r`\paperw12000\margl1000\facingp\sectd\titlepg{\headerf First\par}{\headerl Even\par}{\headerr Page \chpgn\par}\pard a\sect` +
      r`\sbknone\cols2\colsx400\linebetcol\colno1\colw2000\colsr400\colno2\colw4000 b\sect` +
      r`\sectd\lndscpsxn\pgwsxn16000\pghsxn12000\pgnlcrm\pgnrestart\pgnstarts4\pard c\par`,
  ),
  notes: file(
    r`\ftnnauc\ftnstart3\pard a{\super\chftn}{\footnote\pard{\super\chftn} One\par{\b Two}}b{\super\chftn{\footnote\ftnalt\chftn\tab End}}` +
      r`c{\super *{\footnote{\super *} Star}}d\chftn{\footnote\chftn Last}\par`,
  ),
  comments: file(
    r`{\*\atrfstart 7}{\*\atrfstart 8}a{\*\atrfstart 9}b{\*\atrfend 7}{\*\atnid A}{\*\atnauthor Author A}\chatn` +
      r`{\*\annotation{\*\atnref 7}{\*\atndate ${DATE}}\pard\chatn Why?}{\*\atrfend 8}{\*\atnauthor Author B}\chatn` +
      r`{\*\annotation{\*\atnref 8}{\*\atnparent -1}Because}c\par d{\*\atrfend 9}{\*\annotation{\*\atnref 9}Long}e{\*\annotation Here}\par`,
  ),
  shapes: file(
    r`{\shp{\*\shpinst\shpleft100\shpright2100\shpbottom400\shpbxpage\shpwr2\shpwrk1${property('posv', 2)}${property('posrelv', 0)}` +
      r`${property('lineColor', 255)}${property('lineWidth', 25400)}${property('rotation', 1)}{\shptxt\pard Boxed\par}}}` +
      r`{\shp{\*\shpinst\shpright800\shpbottom400\shpwr3\shpfblwtxt1${property('pib', r`{\pict\pngblip ${PNG}}`)}}}\par`,
  ),
  forms: file(
    r`{\field{\*\fldinst FORMCHECKBOX{\*\datafield 65}{\*\formfield{\fftype1\ffres25\ffdefres0}}}{\fldrslt}}` +
      r`{\field{\*\fldinst FORMDROPDOWN{\*\formfield{\fftype2\ffres1{\*\ffl no}{\*\ffl yes}}}}{\fldrslt}}` +
      r`{\field{\*\fldinst FORMTEXT{\*\formfield{\fftype0\ffmaxlen9{\*\ffname who}}}}{\fldrslt}}\par`,
  ),
  changes: file(
    r`{\*\revtbl{Unknown;}{Author A;}{Author B;}}\pard\qc{\*\oldpprops\qr}\prauth1{\revised\revauth1\revdttm${DATE} a}{\deleted\revauthdel2 b}` +
      r`{\b{\*\oldcprops\i}\crauth2 c}{\deleted\revauthdel2\par}\trowd\cellx900\pard\intbl{\revised\revauth2 d\cell\row}\pard e\par`,
  ),
  listStyle: file(r`{\stylesheet{\s1\ls1 Clause;}}${LISTS}\pard\s1 one\par\pard\s1\ql none\par\pard\s1 two\par`),
  marks: file(r`a{\b\par}{\v\par}{\super b\par}\trowd\cellx900\pard\intbl\f1\cell\row\pard\plain c\par`),
  scripts: file(r`{\fonttbl{\f3 Mincho;}}\rtlch\af1\afs28\ab\ltrch\dbch\af3\loch a\u26085?{\rtlch\u1488? 1}\par`),
  tableStyle: file(
    r`{\stylesheet{\*\ts11\tsrowd Normal Table;}{\*\ts15\tsrowd\trbrdrh\brdrs\brdrw10\trpaddl108\fs18\sbasedon11 Grid;}` +
      r`{\*\ts15\tsrowd\tsbrdrb\brdrdb\tscellcbpat2\b\tscfirstrow Grid;}}\trowd\ts15\tbllkhdrrows\tbllknocolband\cellx900\pard\intbl\yts15 a\cell\row\pard b\par`,
  ),
  encodings: r`{\rtf1\ansi\ansicpg932{\fonttbl{\f0\fcharset128 Mincho;}{\f1\fcharset204 Arial;}}\'95\'5c{\f1\'c6}\uc2\u-10179??\u-8704??{\*\data\bin3 }{}}}`,
};
