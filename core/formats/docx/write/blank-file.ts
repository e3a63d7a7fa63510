// The file that a document is written into if it did not come from one.
import { finish } from '../../slicing.js';
import { memoize } from '../../word-processing/memoize.js';
import { wordType } from '../package/active-content.js';
import { NAMESPACES, relationshipType } from '../package/namespaces.js';
import { Package } from '../package/package.js';
import { DECLARATION, tag } from '../package/xml.js';
import { FileReader } from '../read/reader.js';

const MAIN = 'word/document.xml';

/** By whether the spaces below and above paragraphs add up. */
export const blankFile = memoize((addsSpacing: boolean): FileReader => {
  const file = new Package(new Map());
  const put = (kind: string, inner: string, type = kind): string => {
    const name = `word/${kind}.xml`;
    file.put(name, DECLARATION + tag(`w:${kind}`, { 'xmlns:w': NAMESPACES.get('w') }, inner), wordType(type));
    return name;
  };
  const relate = (from: string, targets: Record<string, string>): void =>
    file.setRelationships(
      from,
      Object.entries(targets).map(([kind, target], i) => ({ id: `rId${i + 1}`, type: relationshipType(kind), target })),
      false,
    );
  const mode = { 'w:name': 'compatibilityMode', 'w:uri': 'http://schemas.microsoft.com/office/word', 'w:val': 15 };
  const font = tag(
    'w:rFonts',
    Object.fromEntries(['ascii', 'hAnsi', 'eastAsia', 'cs'].map((slot) => [`w:${slot}`, 'Times New Roman'])),
  );
  relate('', { officeDocument: put('document', '<w:body/>', 'document.main') });
  relate(MAIN, {
    styles: put(
      'styles',
      `<w:docDefaults><w:rPrDefault><w:rPr>${font}<w:sz w:val="24"/><w:szCs w:val="24"/></w:rPr></w:rPrDefault><w:pPrDefault/></w:docDefaults>` +
        '<w:style w:type="paragraph" w:default="1" w:styleId="Normal"><w:name w:val="Normal"/><w:qFormat/></w:style>',
    ),
    settings: put(
      'settings',
      tag('w:compat', {}, (addsSpacing ? '<w:doNotUseHTMLParagraphAutoSpacing/>' : '') + tag('w:compatSetting', mode)),
    ),
  });
  return finish(new FileReader(new Package(file.parts), false, () => {}).read());
});
