// Checks a file for what Word is strict about: the order of elements and the required attributes in ECMA-376's schemas
// (parts 1, 2 and 4), and that ids and relationships hold. It shares no code or table with the product, and uses
// another parser and another way to unpack.
import { parseXml, XmlElement } from '@rgrove/parse-xml';
import { unzipSync } from 'fflate';

const RANGES =
  'bookmarkStart|bookmarkEnd|commentRangeStart|commentRangeEnd|move(From|To)Range(Start|End)|customXml\\w+Range(Start|End)|permStart|permEnd|proofErr';
const RUN_LEVEL = `${RANGES}|ins|del|moveFrom|moveTo|m:oMath|m:oMathPara`;
const RUNS = `r|sdt|smartTag|customXml|dir|bdo|${RUN_LEVEL}`;
const INLINE = `${RUNS}|hyperlink|fldSimple|subDoc`;
const BLOCKS = `p|tbl|sdt|customXml|altChunk|${RUN_LEVEL}`;
const optional = (names: string): string => names.replace(/\S+/g, '$&?');
const SIDES = optional('top left|start bottom right|end');
const STYLE_PROPERTIES = optional('pPr rPr tblPr trPr tcPr');
const IN_RUN =
  'br|t|contentPart|delText|instrText|delInstrText|noBreakHyphen|softHyphen|(day|month|year)(Short|Long)|annotationRef|' +
  '(foot|end)noteRef|separator|continuationSeparator|sym|pgNum|cr|tab|object|pict|fldChar|ruby|(foot|end)noteReference|' +
  'commentReference|drawing|ptab|lastRenderedPageBreak';
const FRAME = 'wp:docPr wp:cNvGraphicFramePr? a:graphic';

/** Each term is some names, and how often one of them may come. */
const CONTENT: Record<string, string> = {
  document: 'background? body',
  body: `${BLOCKS}* sectPr?`,
  'hdr ftr footnote endnote txbxContent': `${BLOCKS}+`,
  comment: `${BLOCKS}*`,
  p: `pPr? ${INLINE}*`,
  'hyperlink fldSimple': `fldData? ${INLINE}*`,
  'ins del moveFrom moveTo': `${RUNS}|m:r*`,
  r: `rPr? ${IN_RUN}*`,
  rPr: optional(
    'ins del moveFrom moveTo rStyle rFonts b bCs i iCs caps smallCaps strike dstrike outline shadow emboss imprint noProof ' +
      'snapToGrid vanish webHidden color spacing w kern position sz szCs highlight u effect bdr shd fitText vertAlign rtl cs ' +
      'em lang eastAsianLayout specVanish oMath rPrChange',
  ),
  pPr: optional(
    'pStyle keepNext keepLines pageBreakBefore framePr widowControl numPr suppressLineNumbers pBdr shd tabs ' +
      'suppressAutoHyphens kinsoku wordWrap overflowPunct topLinePunct autoSpaceDE autoSpaceDN bidi adjustRightInd ' +
      'snapToGrid spacing ind contextualSpacing mirrorIndents suppressOverlap jc textDirection textAlignment ' +
      'textboxTightWrap outlineLvl divId cnfStyle rPr sectPr pPrChange',
  ),
  rPrChange: 'rPr',
  pPrChange: 'pPr',
  numPr: optional('ilvl numId numberingChange ins'),
  pBdr: optional('top left bottom right between bar'),
  tabs: 'tab+',
  tbl: `${RANGES}* tblPr tblGrid tr|sdt|customXml|${RUN_LEVEL}*`,
  tblPr: optional(
    'tblStyle tblpPr tblOverlap bidiVisual tblStyleRowBandSize tblStyleColBandSize tblW jc tblCellSpacing tblInd ' +
      'tblBorders shd tblLayout tblCellMar tblLook tblCaption tblDescription tblPrChange',
  ),
  tr: `tblPrEx? trPr? tc|sdt|customXml|${RUN_LEVEL}*`,
  trPr: 'cnfStyle|divId|gridBefore|gridAfter|wBefore|wAfter|cantSplit|trHeight|tblHeader|tblCellSpacing|jc|hidden* ins? del? trPrChange?',
  tc: `tcPr? ${BLOCKS}* p|sdt|customXml ${RUN_LEVEL}*`,
  tcPr: optional(
    'cnfStyle tcW gridSpan hMerge vMerge tcBorders shd noWrap tcMar textDirection tcFitText vAlign hideMark headers cellIns|cellDel|cellMerge tcPrChange',
  ),
  'tblBorders tcBorders': `${SIDES} ${optional('insideH insideV tl2br tr2bl')}`,
  'tcMar tblCellMar': SIDES,
  sdt: optional('sdtPr sdtEndPr sdtContent'),
  sectPr: `headerReference|footerReference* ${optional(
    'footnotePr endnotePr type pgSz pgMar paperSrc pgBorders lnNumType pgNumType cols formProt vAlign noEndnote titlePg ' +
      'textDirection bidi rtlGutter docGrid printerSettings sectPrChange',
  )}`,
  'footnotePr endnotePr': `${optional('pos numFmt numStart numRestart')} footnote|endnote*`,
  checkBox: 'size|sizeAuto default? checked?',
  ddList: 'result? default? listEntry*',
  styles: 'docDefaults? latentStyles? style*',
  style: `${optional('name aliases basedOn next link autoRedefine hidden uiPriority semiHidden unhideWhenUsed qFormat locked personal personalCompose personalReply rsid')} ${STYLE_PROPERTIES} tblStylePr*`,
  tblStylePr: STYLE_PROPERTIES,
  numbering: 'numPicBullet* abstractNum* num* numIdMacAtCleanup?',
  abstractNum: `${optional('nsid multiLevelType tmpl name styleLink numStyleLink')} lvl*`,
  lvl: optional('start numFmt lvlRestart pStyle isLgl suff lvlText lvlPicBulletId legacy lvlJc pPr rPr'),
  num: 'abstractNumId lvlOverride*',
  lvlOverride: 'startOverride? lvl?',
  'wp:inline': `wp:extent wp:effectExtent? ${FRAME}`,
  'wp:anchor': `wp:simplePos wp:positionH wp:positionV wp:extent wp:effectExtent? wp:wrap(None|Square|Tight|Through|TopAndBottom) ${FRAME}`,
  'wp:positionH wp:positionV': 'wp:align|wp:posOffset?',
  'wp:wrapTight wp:wrapThrough': 'wp:wrapPolygon',
  'pic:pic': 'pic:nvPicPr pic:blipFill pic:spPr',
  'pic:blipFill': 'a:blip? a:srcRect? a:tile|a:stretch?',
};

const REQUIRED: Record<string, string> = {
  'ins del moveFrom moveTo cellIns cellDel rPrChange pPrChange comment': 'w:id w:author',
  'moveFromRangeStart moveToRangeStart': 'w:id w:name w:author w:date',
  bookmarkStart: 'w:id w:name',
  'bookmarkEnd moveFromRangeEnd moveToRangeEnd commentRangeStart commentRangeEnd commentReference': 'w:id',
  'footnote endnote footnoteReference endnoteReference': 'w:id',
  'pStyle rStyle tblStyle basedOn jc sz szCs color highlight shd vertAlign ilvl numId outlineLvl gridSpan gridBefore':
    'w:val',
  'vAlign numFmt lvlJc suff abstractNumId startOverride numStart numRestart lvlRestart': 'w:val',
  fldChar: 'w:fldCharType',
  fldSimple: 'w:instr',
  'headerReference footerReference': 'w:type r:id',
  pgMar: 'w:top w:right w:bottom w:left w:header w:footer w:gutter',
  'lvl lvlOverride': 'w:ilvl',
  num: 'w:numId',
  abstractNum: 'w:abstractNumId',
  tblStylePr: 'w:type',
  'wp:anchor': 'relativeHeight behindDoc locked layoutInCell allowOverlap',
  'wp:positionH wp:positionV': 'relativeFrom',
  'wp:wrapSquare': 'wrapText',
  'wp:extent': 'cx cy',
  'wp:docPr pic:cNvPr': 'id name',
  'w15:commentEx': 'w15:paraId',
};

const byName = <Value>(table: Record<string, string>, make: (text: string) => Value): Map<string, Value> =>
  new Map(
    Object.entries(table).flatMap(([names, text]) => names.split(' ').map((name) => [name, make(text)] as const)),
  );
const MODELS = byName(CONTENT, (terms) => RegExp(`^${terms.replace(/(\S+?)([?*+]?)( |$)/g, '(?:(?:$1) )$2')}$`));
const ATTRIBUTES = byName(REQUIRED, (names) => names.split(' '));

/** What is wrong, as one line for each kind of fault in each part. */
export function faultsOf(bytes: Uint8Array): string[] {
  const parts = new Map(Object.entries(unzipSync(bytes)).filter(([name]) => !name.endsWith('/')));
  const faults = new Set<string>();
  const elementsOf = (parent: XmlElement): XmlElement[] =>
    parent.children.filter((child) => child instanceof XmlElement);
  const rootOf = (name: string): XmlElement | undefined =>
    parts.get(name) && parseXml(new TextDecoder().decode(parts.get(name))).root!;
  const types = elementsOf(rootOf('[Content_Types].xml')!).map(({ attributes }) =>
    (attributes.PartName ?? attributes.Extension).toLowerCase(),
  );
  const names = new Set([...parts.keys()].map((name) => name.toLowerCase()));
  for (const type of types)
    if (type[0] === '/' && !names.has(type.slice(1))) faults.add(`a content type is given to the missing ${type}`);
  const defined = new Set<string>(['numId 0']);
  const used = new Set<string>();
  const unique = new Set<string>();

  for (const name of parts.keys()) {
    const fault = (text: string): unknown => faults.add(`${name}: ${text}`);
    if (
      name !== '[Content_Types].xml' &&
      ![`/${name}`, name.split('.').at(-1)!].some((key) => types.includes(key.toLowerCase()))
    )
      fault('no content type');
    if (name.endsWith('.rels')) {
      const relationships = elementsOf(rootOf(name)!).map(({ attributes }) => attributes);
      if (new Set(relationships.map(({ Id }) => Id)).size < relationships.length) fault('an id is repeated');
      for (const { Target, TargetMode } of relationships)
        if (
          !TargetMode &&
          !names.has(
            decodeURI(new URL(Target, `file:///${name.replace('_rels/', '')}`).pathname)
              .slice(1)
              .toLowerCase(),
          )
        )
          fault(`${Target} is missing`);
    }
    if (
      !/^word\/(document|header|footer|footnotes|endnotes|comments|commentsExtended|styles|numbering)\d*\.xml$/.test(
        name,
      )
    )
      continue;
    const relationships = rootOf(name.replace('word/', 'word/_rels/') + '.rels');
    const ids = new Set(relationships && elementsOf(relationships).map(({ attributes }) => attributes.Id));
    const root = rootOf(name)!;
    // A reader may skip these, so the schemas do not have them.
    const skipped = ['mc', 've', ...(root.attributes['mc:Ignorable']?.split(' ') ?? [])];
    const open = new Set<string>();
    let fields = 0;

    const visit = (element: XmlElement, prefixes: string[], parent: string, isDeleted: boolean): void => {
      const { attributes } = element;
      const own = element.name.replace(/^w:/, '');
      const keys = Object.keys(attributes);
      prefixes = prefixes.concat(keys.flatMap((key) => /^xmlns:(.+)/.exec(key)?.[1] ?? []));
      const named = [
        ...[element.name, ...keys].flatMap((each) => /^(\w+):/.exec(each)?.[1] ?? []),
        ...((attributes['mc:Ignorable'] ?? attributes.Requires)?.split(' ') ?? []),
      ];
      for (const prefix of named) if (!prefixes.includes(prefix)) fault(`the prefix ${prefix} is not declared`);
      for (const key of keys)
        if (key.startsWith('r:') && attributes[key] && !ids.has(attributes[key]))
          fault(`${attributes[key]} is no relationship`);
      if (own.endsWith(':Fallback')) return;

      const children = elementsOf(element);
      const sequence = children
        .flatMap((child) => (skipped.includes(child.name.split(':')[0]) ? [] : `${child.name.replace(/^w:/, '')} `))
        .join('');
      if (MODELS.get(own)?.test(sequence) === false) fault(`<${own}> holds ${sequence.slice(0, 200)}`);
      for (const key of own === 'tab' && parent === 'tabs' ? ['w:val', 'w:pos'] : (ATTRIBUTES.get(own) ?? []))
        if (attributes[key] === undefined || (/^(w:)?id$/.test(key) && !/^-?\d+$/.test(attributes[key])))
          fault(`<${own}> lacks ${key}`);
      for (const key of keys)
        if (/^(NaN|undefined|null|-?Infinity|\[object Object\])$/.test(attributes[key]))
          fault(`${key} of <${own}> is ${attributes[key]}`);
      if (attributes['w:date'] && !/^\d{4}-\d\d-\d\dT\d\d:\d\d:\d\d/.test(attributes['w:date']))
        fault(`<${own}> has no proper date`);
      if (/^(t|instrText|delText|delInstrText)$/.test(own) && own.startsWith('del') !== isDeleted)
        fault(`<${own}> is in the wrong place`);

      const id = attributes['w:id'];
      const once = (key: string): unknown => (unique.has(key) ? fault(`${key} is repeated`) : unique.add(key));
      if (/^(ins|del|moveFrom|moveTo|cellIns|cellDel|\w+PrChange|bookmarkStart)$/.test(own)) once(`annotation ${id}`);
      if (/^(comment|footnote|endnote|comment(Range\w+|Reference)|\w+noteReference)$/.test(own)) once(`${own} ${id}`);
      if (own === 'bookmarkStart') once(`bookmark ${attributes['w:name']}`);
      if (own === 'wp:docPr') once(`drawing ${attributes.id}`);
      if (own === 'id') once(`control ${attributes['w:val']}`);
      if (own === 'c:chart') once(`chart ${name} ${attributes['r:id']}`);
      if (attributes['w14:paraId']) once(`paragraph ${attributes['w14:paraId']}`);
      if (own.endsWith('Start') && id) open.add(`${own.slice(0, -5)} ${id}`);
      if (own.endsWith('End') && id && !open.delete(`${own.slice(0, -3)} ${id}`)) fault(`<${own}> has no start`);
      if (own === 'fldChar' && (fields += { begin: 1, end: -1 }[attributes['w:fldCharType']] ?? 0) < 0)
        fault('a field ends that has not begun');

      if (/^(comment|footnote|endnote)$/.test(own)) defined.add(`${own} ${id}`);
      if (own === 'style') once(`style ${attributes['w:styleId']}`);
      if (own === 'style') defined.add(`style ${attributes['w:styleId']}`);
      if (own === 'num') defined.add(`numId ${attributes['w:numId']}`);
      if (own === 'abstractNum') defined.add(`abstractNumId ${attributes['w:abstractNumId']}`);
      if (/^(comment|footnote|endnote)Reference$/.test(own)) used.add(`${own.replace('Reference', '')} ${id}`);
      if (/^(pStyle|rStyle|tblStyle|basedOn)$/.test(own)) used.add(`style ${attributes['w:val']}`);
      if (/^(numId|abstractNumId)$/.test(own)) used.add(`${own} ${attributes['w:val']}`);
      for (const child of children)
        visit(child, prefixes, own, own === 'del' || (isDeleted && own !== 'txbxContent' && own !== 'ruby'));
    };
    visit(root, ['xml', 'xmlns'], '', false);
    if (open.size || fields) fault('a range or a field has no end');
  }
  for (const each of used) if (!defined.has(each)) faults.add(`${each} is not defined`);
  return [...faults];
}

/** Those of a kind that the file which it came from, whose faults are `known`, did not have in the same part. */
export function newFaults(bytes: Uint8Array, known: readonly string[]): string[] {
  const kindOf = (fault: string): string => fault.replace(/ holds .*/, '');
  return faultsOf(bytes).filter((fault) => !known.map(kindOf).includes(kindOf(fault)));
}
