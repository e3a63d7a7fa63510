// The namespaces of Office Open XML. The code knows each by its usual prefix, and the parser renames any other.

const SCHEMAS = 'http://schemas.openxmlformats.org/';
const STRICT = 'http://purl.oclc.org/ooxml/';
const OFFICE = 'http://schemas.microsoft.com/office/';
const LEGACY = 'urn:schemas-microsoft-com:';

export const PACKAGE_NAMESPACE = `${SCHEMAS}package/2006/`;

export const NAMESPACES: ReadonlyMap<string, string> = new Map(
  Object.entries({
    w: `${SCHEMAS}wordprocessingml/2006/main`,
    r: `${SCHEMAS}officeDocument/2006/relationships`,
    m: `${SCHEMAS}officeDocument/2006/math`,
    a: `${SCHEMAS}drawingml/2006/main`,
    wp: `${SCHEMAS}drawingml/2006/wordprocessingDrawing`,
    pic: `${SCHEMAS}drawingml/2006/picture`,
    c: `${SCHEMAS}drawingml/2006/chart`,
    dgm: `${SCHEMAS}drawingml/2006/diagram`,
    mc: `${SCHEMAS}markup-compatibility/2006`,
    cp: `${PACKAGE_NAMESPACE}metadata/core-properties`,
    dc: 'http://purl.org/dc/elements/1.1/',
    dcterms: 'http://purl.org/dc/terms/',
    xsi: 'http://www.w3.org/2001/XMLSchema-instance',
    pkg: `${OFFICE}2006/xmlPackage`,
    w14: `${OFFICE}word/2010/wordml`,
    w15: `${OFFICE}word/2012/wordml`,
    w16se: `${OFFICE}word/2015/wordml/symex`,
    w16du: `${OFFICE}word/2023/wordml/word16du`,
    wp14: `${OFFICE}word/2010/wordprocessingDrawing`,
    wps: `${OFFICE}word/2010/wordprocessingShape`,
    wpg: `${OFFICE}word/2010/wordprocessingGroup`,
    wpc: `${OFFICE}word/2010/wordprocessingCanvas`,
    wpi: `${OFFICE}word/2010/wordprocessingInk`,
    v: `${LEGACY}vml`,
    o: `${LEGACY}office:office`,
    w10: `${LEGACY}office:word`,
  }),
);

/** The prefixes that a reader of the first edition must be told to skip. */
export const isExtension = (prefix: string): boolean => /^(w1[4-9]|wp14)/.test(prefix);

/** A namespace or a relationship's type, as a strict or a transitional file spells it. */
export function inEdition(uri: string, strict: boolean): string {
  if (!strict) return uri.startsWith(STRICT) ? SCHEMAS + uri.slice(STRICT.length).replace('/', '/2006/') : uri;
  const isStandard = uri.startsWith(SCHEMAS) && !/^(package|markup)/.test(uri.slice(SCHEMAS.length));
  return isStandard ? STRICT + uri.slice(SCHEMAS.length).replace('/2006/', '/') : uri;
}

const PREFIXES = new Map([...NAMESPACES].map(([prefix, uri]) => [uri, prefix]));

export const usualPrefix = (uri: string): string | undefined => PREFIXES.get(inEdition(uri, false));

/** From the last word of a relationship's type, such as `styles`, the whole of it. */
export const relationshipType = (kind: string): string =>
  kind === 'commentsExtended'
    ? `${OFFICE}2011/relationships/${kind}`
    : kind === 'core-properties'
      ? `${PACKAGE_NAMESPACE}relationships/metadata/${kind}`
      : `${NAMESPACES.get('r')}/${kind}`;
