// Flat OPC is a whole package as one XML text, which Word opens too.
import { fromBase64, toBase64 } from '../../../markup/picture-data.js';
import { ReadError } from '../../read-error.js';
import type { Work } from '../../slicing.js';
import { NAMESPACES } from './namespaces.js';
import { CONTENT_TYPES, Package } from './package.js';
import { parsingXml } from './parser.js';
import { DECLARATION, decodeXml, tag } from './xml.js';
import { checkParts, notWordFile, type Parts } from './zip.js';

export function* readingFlatOpc(text: string): Work<Parts> {
  const root = yield* parsingXml(text, 'The input');
  if (root.name !== 'pkg:package') throw notWordFile(`XML whose root is <${root.name}> and no Flat OPC package`);
  checkParts(root.children.length);
  const file = new Package(new Map());
  for (const part of root.all('pkg:part')) {
    const { 'pkg:name': name = '', 'pkg:contentType': type } = part.attributes;
    const xml = part.child('pkg:xmlData')?.children[0];
    const content = xml ? DECLARATION + xml : fromBase64(part.text);
    if (!content) throw new ReadError('damaged', `The file is damaged: ${name} is not in Base64.`);
    file.put(name.replace(/^\//, ''), content, type);
    yield;
  }
  return file.parts;
}

/** Undefined for a part that has to go as binary data. */
function inlineXml(file: Package, name: string, isSound: boolean): string | undefined {
  if (!/[+/]xml$/.test(file.typeOf(name)) || file.typeOf(name).startsWith('image/')) return undefined;
  try {
    if (!isSound) file.xml(name);
    return decodeXml(file.bytes(name)!).replace(/^<\?xml\s[^>]*>\s*/, '');
  } catch {
    return undefined;
  }
}

/** `sound` is the name of a part that is known to be well-formed, and too large to parse for nothing. */
export function writeFlatOpc(file: Package, sound: string): string {
  let parts = '';
  for (const [name, bytes] of file.parts) {
    if (name === CONTENT_TYPES) continue;
    const xml = inlineXml(file, name, name === sound);
    const data = xml ? tag('pkg:xmlData', {}, xml) : tag('pkg:binaryData', {}, toBase64(bytes));
    parts += tag('pkg:part', { 'pkg:name': `/${name}`, 'pkg:contentType': file.typeOf(name) }, data);
  }
  const root = tag('pkg:package', { 'xmlns:pkg': NAMESPACES.get('pkg') }, parts);
  return `${DECLARATION}<?mso-application progid="Word.Document"?>${root}`;
}
