// Word files that are written by hand, and ways to look into saved ones.
import { strToU8, unzipSync, zipSync } from 'fflate';

export const partsOf = (bytes: Uint8Array): Record<string, string> =>
  Object.fromEntries(Object.entries(unzipSync(bytes)).map(([name, part]) => [name, new TextDecoder().decode(part)]));

const OFFICE = 'http://schemas.openxmlformats.org/officeDocument/2006';
const DRAWING = 'http://schemas.openxmlformats.org/drawingml/2006';
const NAMESPACES =
  `xmlns:w="http://schemas.openxmlformats.org/wordprocessingml/2006/main" xmlns:r="${OFFICE}/relationships" xmlns:m="${OFFICE}/math" ` +
  `xmlns:wp="${DRAWING}/wordprocessingDrawing" xmlns:a="${DRAWING}/main" xmlns:pic="${DRAWING}/picture" xmlns:c="${DRAWING}/chart" ` +
  'xmlns:w14="http://schemas.microsoft.com/office/word/2010/wordml" xmlns:w15="http://schemas.microsoft.com/office/word/2012/wordml" ' +
  'xmlns:wps="http://schemas.microsoft.com/office/word/2010/wordprocessingShape" xmlns:v="urn:schemas-microsoft-com:vml" ' +
  'xmlns:mc="http://schemas.openxmlformats.org/markup-compatibility/2006" xmlns:x="urn:example" mc:Ignorable="w14 w15 x"';

export const root = (name: string, inner: string): string =>
  `<?xml version="1.0"?>\n<${name} ${NAMESPACES}>${inner}</${name}>`;
export const r = (text: string, properties = ''): string =>
  `<w:r>${properties && `<w:rPr>${properties}</w:rPr>`}<w:t xml:space="preserve">${text}</w:t></w:r>`;
export const p = (inner: string, properties = ''): string =>
  `<w:p>${properties && `<w:pPr>${properties}</w:pPr>`}${inner.startsWith('<') || !inner ? inner : r(inner)}</w:p>`;
export const item = (text: string, list: number, level = 0): string =>
  p(text, `<w:numPr><w:ilvl w:val="${level}"/><w:numId w:val="${list}"/></w:numPr>`);
const mark = (type: string, data = ''): string => `<w:r><w:fldChar w:fldCharType="${type}">${data}</w:fldChar></w:r>`;
export const field = (instruction: string, result?: string, data?: string): string =>
  `${mark('begin', data)}<w:r><w:instrText>${instruction}</w:instrText></w:r>${result ? mark('separate') + result : ''}${mark('end')}`;

export const PNG = Uint8Array.from(
  atob('iVBORw0KGgoAAAANSUhEUgAAAAEAAAABCAYAAAAfFcSJAAAADUlEQVR42mP8z8BQDwAEhQGAhKmMIQAAAABJRU5ErkJggg=='),
  (character) => character.charCodeAt(0),
);

/** A part has the name `word/ID`, and the relationship's id is the same. An address has no content. */
type Related = Record<string, [kind: string, content: string | Uint8Array | { address: string }]>;

export function docx(
  body: string,
  related: Related = {},
  mainType = 'application/vnd.openxmlformats-officedocument.wordprocessingml.document.main+xml',
): Uint8Array {
  const relationships = (inner: string): string =>
    `<Relationships xmlns="http://schemas.openxmlformats.org/package/2006/relationships">${inner}</Relationships>`;
  const files: Record<string, string | Uint8Array> = {
    '_rels/.rels': relationships(
      `<Relationship Id="a" Type="${OFFICE}/relationships/officeDocument" Target="word/document.xml"/>`,
    ),
    'word/document.xml': root('w:document', `<w:body>${body}</w:body>`),
  };
  let [types, links] = ['', ''];
  for (const [id, [kind, content]] of Object.entries(related)) {
    const { address } = content as { address?: string };
    links += `<Relationship Id="${id}" Type="${OFFICE}/relationships/${kind}" Target="${address ?? id}"${address ? ' TargetMode="External"' : ''}/>`;
    if (address) continue;
    files[`word/${id}`] = content as string;
    const family = kind === 'chart' ? 'drawingml' : 'wordprocessingml';
    types += `<Override PartName="/word/${id}" ContentType="${kind === 'image' ? 'image/png' : `application/vnd.openxmlformats-officedocument.${family}.${kind}+xml`}"/>`;
  }
  files['word/_rels/document.xml.rels'] = relationships(links);
  files['[Content_Types].xml'] =
    '<Types xmlns="http://schemas.openxmlformats.org/package/2006/content-types"><Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/>' +
    `<Override PartName="/word/document.xml" ContentType="${mainType}"/>${types}</Types>`;
  return zipSync(
    Object.fromEntries(
      Object.entries(files).map(([name, part]) => [name, typeof part === 'string' ? strToU8(part) : part]),
    ),
  );
}

const style = (type: string, id: string, name: string, inner: string): string =>
  `<w:style w:type="${type}"${id === 'Normal' ? ' w:default="1"' : ''} w:styleId="${id}"><w:name w:val="${name}"/>${inner}</w:style>`;
const LINE = 'w:val="single" w:sz="4" w:color="112233"';

export const STYLES: Related = {
  'styles.xml': [
    'styles',
    root(
      'w:styles',
      '<w:docDefaults><w:rPrDefault><w:rPr><w:rFonts w:asciiTheme="minorHAnsi" w:hAnsiTheme="minorHAnsi" w:eastAsia="SimSun" w:cs="Arial"/><w:sz w:val="22"/></w:rPr></w:rPrDefault>' +
        '<w:pPrDefault><w:pPr><w:spacing w:after="160"/></w:pPr></w:pPrDefault></w:docDefaults>' +
        style('paragraph', 'Normal', 'Normal', '') +
        style(
          'paragraph',
          'H1',
          'heading 1',
          '<w:basedOn w:val="Normal"/><w:pPr><w:keepNext/></w:pPr><w:rPr><w:b/><w:color w:val="000000" w:themeColor="accent1"/><w:sz w:val="32"/></w:rPr>',
        ) +
        style('character', 'Strong', 'Strong', '<w:rPr><w:b/></w:rPr>') +
        style(
          'table',
          'Bands',
          'Bands',
          `<w:pPr><w:spacing w:after="0"/></w:pPr><w:tblPr><w:tblBorders><w:top ${LINE}/><w:insideV ${LINE}/></w:tblBorders></w:tblPr>` +
            '<w:tblStylePr w:type="firstRow"><w:rPr><w:b/></w:rPr></w:tblStylePr>' +
            '<w:tblStylePr w:type="band1Horz"><w:tcPr><w:shd w:val="clear" w:fill="EEEEEE"/></w:tcPr></w:tblStylePr>',
        ),
    ),
  ],
  'theme.xml': [
    'theme',
    root(
      'a:theme',
      '<a:themeElements><a:clrScheme name=""><a:accent1><a:srgbClr val="4472C4"/></a:accent1></a:clrScheme>' +
        '<a:fontScheme name=""><a:minorFont><a:latin typeface="Calibri"/></a:minorFont></a:fontScheme></a:themeElements>',
    ),
  ],
};

const level = (index: number, format: string, text: string): string =>
  `<w:lvl w:ilvl="${index}"><w:start w:val="1"/><w:numFmt w:val="${format}"/><w:lvlText w:val="${text}"/>` +
  `<w:pPr><w:ind w:left="${720 * (index + 1)}" w:hanging="360"/></w:pPr></w:lvl>`;

export const NUMBERING: Related = {
  'numbering.xml': [
    'numbering',
    root(
      'w:numbering',
      `<w:abstractNum w:abstractNumId="0">${level(0, 'decimal', '%1.')}${level(1, 'lowerLetter', '%1.%2)')}</w:abstractNum>` +
        '<w:num w:numId="1"><w:abstractNumId w:val="0"/></w:num>' +
        '<w:num w:numId="2"><w:abstractNumId w:val="0"/><w:lvlOverride w:ilvl="0"><w:startOverride w:val="7"/></w:lvlOverride></w:num>' +
        `<w:num w:numId="3"><w:abstractNumId w:val="0"/><w:lvlOverride w:ilvl="0">${level(0, 'upperRoman', '[%1]')}</w:lvlOverride></w:num>`,
    ),
  ],
};

export const cell = (inner: string, properties = ''): string =>
  `<w:tc><w:tcPr>${properties}</w:tcPr>${inner.startsWith('<w:tbl') ? inner + p('') : p(inner)}</w:tc>`;
export const table = (rows: string[], properties = '', columns = 2): string =>
  `<w:tbl><w:tblPr>${properties}</w:tblPr><w:tblGrid>${'<w:gridCol w:w="2000"/>'.repeat(columns)}</w:tblGrid>${rows.map((row) => `<w:tr>${row}</w:tr>`).join('')}</w:tbl>`;

const graphic = (id: number, uri: string, inner: string): string =>
  `<wp:docPr id="${id}" name="Object" descr="Described"/><a:graphic><a:graphicData uri="${uri}">${inner}</a:graphicData></a:graphic>`;
const EXTENT = '<wp:extent cx="1270000" cy="635000"/>';
const inline = (inner: string): string => `<w:r><w:drawing><wp:inline>${EXTENT}${inner}</wp:inline></w:drawing></w:r>`;
export const picture = (reference: string): string =>
  inline(
    graphic(
      1,
      `${DRAWING}/picture`,
      `<pic:pic><pic:nvPicPr><pic:cNvPr id="0" name=""/><pic:cNvPicPr/></pic:nvPicPr><pic:blipFill><a:blip ${reference}/></pic:blipFill>` +
        '<pic:spPr><a:xfrm><a:ext cx="1270000" cy="635000"/></a:xfrm><a:effectLst><a:glow rad="9"/></a:effectLst></pic:spPr></pic:pic>',
    ),
  );
const BOXED = `<w:txbxContent>${p('In a box')}</w:txbxContent>`;
const TEXT_BOX =
  '<w:r><mc:AlternateContent><mc:Choice Requires="wps"><w:drawing><wp:anchor relativeHeight="5" behindDoc="0" locked="0" layoutInCell="1" allowOverlap="1">' +
  '<wp:simplePos x="0" y="0"/><wp:positionH relativeFrom="margin"><wp:align>right</wp:align></wp:positionH>' +
  `<wp:positionV relativeFrom="paragraph"><wp:posOffset>127000</wp:posOffset></wp:positionV>${EXTENT}<wp:wrapSquare wrapText="bothSides"/>` +
  graphic(
    3,
    'http://schemas.microsoft.com/office/word/2010/wordprocessingShape',
    `<wps:wsp><wps:spPr/><wps:txbx>${BOXED}</wps:txbx><wps:bodyPr/></wps:wsp>`,
  ) +
  `</wp:anchor></w:drawing></mc:Choice><mc:Fallback><w:pict><v:shape><v:textbox>${BOXED}</v:textbox></v:shape></w:pict></mc:Fallback></mc:AlternateContent></w:r>`;
const BY = 'w:author="Author A" w:date="2024-05-06T07:08:00Z"';
const comment = (id: number, text: string): string =>
  `<w:comment w:id="${id}" ${BY}><w:p w14:paraId="0000000${id}">${r(text)}</w:p></w:comment>`;
const commentEnd = (id: number): string =>
  `<w:commentRangeEnd w:id="${id}"/><w:r><w:commentReference w:id="${id}"/></w:r>`;

/** It has one of everything. */
export const REPORT = docx(
  [
    p(`<w:bookmarkStart w:id="10" w:name="top"/>${r('Title')}<w:bookmarkEnd w:id="10"/>`, '<w:pStyle w:val="H1"/>'),
    `<w:p w14:paraId="0000AAAA" x:own="1">\n ${r('Odd ', '<w:kern w:val="28"/><w:lang w:val="de-DE"/><x:glow/>')}<w:proofErr w:type="spellStart"/>${r('strong', '<w:rStyle w:val="Strong"/>')}<x:marker/></w:p>`,
    p(
      `${r('Noted')}<w:r><w:footnoteReference w:id="1"/></w:r><w:hyperlink r:id="site" w:tooltip="Tip">${r(' linked')}</w:hyperlink>`,
    ),
    p(`<w:commentRangeStart w:id="1"/><w:commentRangeStart w:id="2"/>${r('Remarked')}`),
    p(
      `${r('upon')}${commentEnd(1)}${commentEnd(2)}<w:ins w:id="11" ${BY}>${r(' added')}</w:ins><w:del w:id="12" ${BY}><w:r><w:delText>gone</w:delText></w:r></w:del>`,
    ),
    p(
      `<w:moveFromRangeStart w:id="13" w:name="m" ${BY}/><w:moveFrom w:id="14" ${BY}>${r('moved')}</w:moveFrom><w:moveFromRangeEnd w:id="13"/>`,
    ),
    p(
      `<w:moveToRangeStart w:id="15" w:name="m" ${BY}/><w:moveTo w:id="16" ${BY}>${r('moved')}</w:moveTo><w:moveToRangeEnd w:id="15"/>`,
    ),
    item('one', 1) + item('inner', 1, 1) + item('two', 1),
    p(
      'Ends a section',
      '<w:sectPr><w:headerReference w:type="default" r:id="header1.xml"/><w:cols w:num="2"/></w:sectPr>',
    ),
    item('three', 3) + item('seven', 2),
    table(
      [
        `<w:trPr><w:tblHeader/></w:trPr>${cell('Head', '<w:gridSpan w:val="2"/>')}`,
        cell('tall', '<w:vMerge w:val="restart"/>') + cell(table([cell('nested')], '', 1)),
        cell('', '<w:vMerge/>') + cell('last'),
      ],
      '<w:tblStyle w:val="Bands"/><w:tblLook w:val="0420"/><w:tblCaption w:val="Kept"/>',
    ),
    p(picture('r:embed="dot.png"') + inline(graphic(2, `${DRAWING}/chart`, '<c:chart r:id="chart1.xml"/>')) + TEXT_BOX),
    p(
      `${r('Page ')}${field('PAGE', r('4'))}${field('FORMCHECKBOX', '', '<w:ffData><w:checkBox><w:sizeAuto/><w:default w:val="0"/></w:checkBox></w:ffData>')}`,
    ),
    p(
      `<w:sdt><w:sdtPr><w:alias w:val="Name"/><w:id w:val="5"/><w:showingPlcHdr/><w:text/></w:sdtPr><w:sdtContent>${r('Prompt')}</w:sdtContent></w:sdt>`,
    ),
    `<w:sdt><w:sdtPr><w:id w:val="6"/></w:sdtPr><w:sdtContent>${p('Wrapped')}${p('twice')}</w:sdtContent></w:sdt>`,
    p('<m:oMath><m:f><m:num><m:r><m:t>1</m:t></m:r></m:num><m:den><m:r><m:t>x</m:t></m:r></m:den></m:f></m:oMath>'),
    p(r('שלום', '<w:rtl/>') + r(' 中文'), '<w:bidi/><w:ind w:left="400"/>'),
    '<w:sectPr><w:pgSz w:w="16838" w:h="11906" w:orient="landscape"/><w:lnNumType w:countBy="5"/></w:sectPr>',
  ].join(''),
  {
    ...STYLES,
    ...NUMBERING,
    site: ['hyperlink', { address: 'https://example.com/' }],
    'dot.png': ['image', PNG],
    'chart1.xml': ['chart', root('c:chartSpace', '<c:v>Sales</c:v>')],
    'header1.xml': ['header', root('w:hdr', p('Running head'))],
    'footnotes.xml': [
      'footnotes',
      root('w:footnotes', `<w:footnote w:id="1">${p(`<w:r><w:footnoteRef/></w:r>${r(' The note')}`)}</w:footnote>`),
    ],
    'comments.xml': ['comments', root('w:comments', comment(1, 'Why?') + comment(2, 'Because'))],
    'commentsExtended.xml': [
      'commentsExtended',
      root(
        'w15:commentsEx',
        '<w15:commentEx w15:paraId="00000001" w15:done="1"/><w15:commentEx w15:paraId="00000002" w15:paraIdParent="00000001"/>',
      ),
    ],
  },
);
