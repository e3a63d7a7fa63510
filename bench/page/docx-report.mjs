// A report as Word writes it, with its editing ids and language marks. No editor's own writer has a part in it.
import { strFromU8, strToU8, unzipSync, zipSync } from 'fflate';

/** With its heading, list and table, this many paragraphs fill a page. */
export const PARAGRAPHS_A_PAGE = 6;

const SCHEMAS = 'http://schemas.openxmlformats.org';
const RELATIONSHIPS = `${SCHEMAS}/officeDocument/2006/relationships`;
const NAMESPACES =
  `xmlns:w="${SCHEMAS}/wordprocessingml/2006/main" xmlns:r="${RELATIONSHIPS}" xmlns:mc="${SCHEMAS}/markup-compatibility/2006" ` +
  'xmlns:w14="http://schemas.microsoft.com/office/word/2010/wordml" mc:Ignorable="w14"';

const run = (text, look = '') =>
  `<w:r w:rsidR="00A1B2C3"><w:rPr>${look}<w:lang w:val="en-GB"/></w:rPr><w:t xml:space="preserve">${text}</w:t></w:r>`;
const style = (id, name, inner, more = '') =>
  `<w:style w:type="paragraph"${more} w:styleId="${id}"><w:name w:val="${name}"/>${inner}</w:style>`;
const relationships = (list) =>
  `<Relationships xmlns="${SCHEMAS}/package/2006/relationships">${list.map(([kind, target]) => `<Relationship Id="${kind}" Type="${RELATIONSHIPS}/${kind}" Target="${target}"/>`).join('')}</Relationships>`;

const STYLES =
  '<w:docDefaults><w:rPrDefault><w:rPr><w:rFonts w:ascii="Calibri" w:hAnsi="Calibri"/><w:sz w:val="22"/></w:rPr></w:rPrDefault>' +
  '<w:pPrDefault><w:pPr><w:spacing w:after="160" w:line="259" w:lineRule="auto"/></w:pPr></w:pPrDefault></w:docDefaults>' +
  style('Normal', 'Normal', '', ' w:default="1"') +
  style(
    'Heading1',
    'heading 1',
    '<w:basedOn w:val="Normal"/><w:pPr><w:keepNext/><w:pageBreakBefore/><w:outlineLvl w:val="0"/></w:pPr><w:rPr><w:b/><w:sz w:val="32"/></w:rPr>',
  ) +
  '<w:style w:type="table" w:styleId="Grid"><w:name w:val="Table Grid"/><w:pPr><w:spacing w:after="0"/></w:pPr><w:tblPr><w:tblBorders>' +
  ['top', 'left', 'bottom', 'right', 'insideH', 'insideV']
    .map((side) => `<w:${side} w:val="single" w:sz="4"/>`)
    .join('') +
  '</w:tblBorders></w:tblPr></w:style>';
const NUMBERING =
  '<w:abstractNum w:abstractNumId="0"><w:lvl w:ilvl="0"><w:start w:val="1"/><w:numFmt w:val="decimal"/><w:lvlText w:val="%1."/>' +
  '<w:pPr><w:ind w:left="720" w:hanging="360"/></w:pPr></w:lvl></w:abstractNum><w:num w:numId="1"><w:abstractNumId w:val="0"/></w:num>';

/** `texts` has the first and the last words of each body paragraph. Each page has a heading, a list, a table and a footnote. */
export function docxReport(texts, words) {
  let lastId = 0;
  const paragraph = (runs, properties = '') =>
    `<w:p w14:paraId="${(++lastId).toString(16).toUpperCase().padStart(8, '0')}" w:rsidR="00A1B2C3" w:rsidRDefault="00A1B2C3">${properties && `<w:pPr>${properties}</w:pPr>`}${runs}</w:p>`;
  const times = (count, make) => Array.from({ length: count }, make).join('');
  const cell = () => `<w:tc><w:tcPr><w:tcW w:w="2340" w:type="dxa"/></w:tcPr>${paragraph(run(words(2)))}</w:tc>`;
  let [body, notes] = ['', ''];
  texts.forEach(([start, end], index) => {
    const place = index % PARAGRAPHS_A_PAGE;
    if (!place) body += paragraph(run(words(4)), '<w:pStyle w:val="Heading1"/>');
    if (place === 2)
      body += times(3, () => paragraph(run(words(9)), '<w:numPr><w:ilvl w:val="0"/><w:numId w:val="1"/></w:numPr>'));
    if (place === 4)
      body += `<w:tbl><w:tblPr><w:tblStyle w:val="Grid"/></w:tblPr><w:tblGrid>${'<w:gridCol w:w="2340"/>'.repeat(4)}</w:tblGrid>${times(5, () => `<w:tr>${times(4, cell)}</w:tr>`)}</w:tbl>`;
    if (place === 1)
      notes += `<w:footnote w:id="${index}">${paragraph(`<w:r><w:footnoteRef/></w:r>${run(` ${words(10)}`)}`)}</w:footnote>`;
    const note =
      place === 1
        ? `<w:r><w:rPr><w:vertAlign w:val="superscript"/></w:rPr><w:footnoteReference w:id="${index}"/></w:r>`
        : '';
    body += paragraph(
      run(`${start}${words(25)} `) +
        run(words(3), '<w:b/>') +
        run(` ${words(20)} `) +
        run(words(2), '<w:i/>') +
        note +
        run(` ${words(10)}${end}`),
    );
  });
  const section =
    '<w:sectPr><w:headerReference w:type="default" r:id="header"/><w:pgSz w:w="12240" w:h="15840"/><w:pgMar w:top="1440" w:right="1440" w:bottom="1440" w:left="1440" w:header="720" w:footer="720" w:gutter="0"/></w:sectPr>';
  const parts = {
    document: `<w:body>${body}${section}</w:body>`,
    styles: STYLES,
    numbering: NUMBERING,
    footnotes: notes,
    header: paragraph(run('Report')),
  };
  const kinds = Object.keys(parts);
  const files = {
    '[Content_Types].xml':
      `<Types xmlns="${SCHEMAS}/package/2006/content-types"><Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/>` +
      `${kinds.map((kind) => `<Override PartName="/word/${kind}.xml" ContentType="application/vnd.openxmlformats-officedocument.wordprocessingml.${kind.replace('document', '$&.main')}+xml"/>`).join('')}</Types>`,
    '_rels/.rels': relationships([['officeDocument', 'word/document.xml']]),
    'word/_rels/document.xml.rels': relationships(kinds.slice(1).map((kind) => [kind, `${kind}.xml`])),
  };
  for (const kind of kinds)
    files[`word/${kind}.xml`] =
      `<w:${kind.replace('header', 'hdr')} ${NAMESPACES}>${parts[kind]}</w:${kind.replace('header', 'hdr')}>`;
  return zipSync(
    Object.fromEntries(
      Object.entries(files).map(([name, xml]) => [name, strToU8(`<?xml version="1.0" encoding="UTF-8"?>\n${xml}`)]),
    ),
  );
}

/** The text of a saved file's body, in one line. */
export const bodyText = (file) =>
  strFromU8(unzipSync(new Uint8Array(file))['word/document.xml'])
    .replace(/<[^>]*>/g, '')
    .trim();
