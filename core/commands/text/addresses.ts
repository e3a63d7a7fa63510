// Addresses as people type them.

/** People leave the scheme out of what they type. A name that could as well be a file's is left as it is. */
export function withScheme(url: string): string {
  if (/^[^\s:/@]+@[^\s:/@]+\.\w+$/.test(url)) return `mailto:${url}`;
  const [, ending] = /^(?:[a-z\d-]+\.)+([a-z]{2,})(?::\d+)?(?:[/?#]|$)/i.exec(url) ?? [];
  // eslint-disable-next-line no-restricted-syntax -- the endings of files that people link to, not of those that we read
  const isFile = /^(x?html?|php|aspx?|txt|md|rtf|pdf|json|xml|csv|png|jpe?g|gif|svg|webp|zip|docx?|xlsx?)$/i.test(
    ending,
  );
  return (ending && !isFile) || /^www\./i.test(url) ? `https://${url}` : url;
}

const OPENERS: Partial<Record<string, string>> = { ')': '(', ']': '[', '}': '{' };

/** Less what ends the sentence around it. A bracket that the address itself opens is a part of it. */
export function withoutClosingPunctuation(address: string): string {
  for (; ; address = address.slice(0, -1)) {
    const last = address.slice(-1);
    const opener = OPENERS[last];
    const closes = opener
      ? address.split(last).length > address.split(opener).length
      : /[\p{Term}\p{QMark}\p{Pe}…*~]/u.test(last);
    if (!closes) return address;
  }
}
