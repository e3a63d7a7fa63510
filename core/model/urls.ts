/** The scheme as a browser would read it, in lower case, or '' for a relative address. */
export function schemeOf(url: string): string {
  return /^([a-z][a-z\d+.-]*):/i.exec(url.replace(/[\0-\x20]+/g, ''))?.[1].toLowerCase() ?? '';
}

/** Whether following or loading an address can run code. Data addresses are safe only as the source of media. */
export function isScriptUrl(url: string, use: 'link' | 'media' = 'link'): boolean {
  const scheme = schemeOf(url);
  if (scheme === 'data') return use === 'link' || !/^\s*data:\s*(image|audio|video|font)\//i.test(url);
  return scheme.endsWith('script') || scheme === 'mocha';
}

/** Null if the address is malformed, or relative with no base. */
export function resolveUrl(url: string, base?: string | null): string | null {
  try {
    return new URL(url, base ?? undefined).href;
  } catch {
    return null;
  }
}
