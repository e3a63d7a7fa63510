export interface ContentType {
  /** In lower case, without parameters. */
  type: string;
  charset?: string;
}

const splitOutsideQuotes = (text: string, separator: string): string[] =>
  text.match(new RegExp(`(?:"(?:\\\\.|[^"\\\\])*"?|[^"${separator}])+`, 'g')) ?? [];

/** The first value of a parameter in a header such as Content-Type or Content-Disposition. */
export function parameterOf(header: string, name: string): string | undefined {
  for (const parameter of splitOutsideQuotes(header, ';')) {
    const [, key, value] = /^([^=]*)=(.+)/.exec(parameter) ?? [];
    if (key?.trim().toLowerCase() === name)
      return value.trim().replace(/^(["'])(.*)\1$/, (_, _quote, inner: string) => inner.replace(/\\(.)/g, '$1'));
  }
  return undefined;
}

/** Fetch's "extract a MIME type": of several, the last counts, and keeps the charset of a like one before it. */
export function parseContentType(header: string): ContentType {
  let found: ContentType = { type: '', charset: undefined };
  for (const value of splitOutsideQuotes(header, ',')) {
    const type = value.split(';')[0].trim().toLowerCase();
    if (found.type && (type === '*/*' || !/^\S+\/\S+$/.test(type))) continue;
    found = { type, charset: parameterOf(value, 'charset') ?? (type === found.type ? found.charset : undefined) };
  }
  return found;
}
