/** In order of priority: of several keywords, the first in this list decides. */
export const SECTION_KEYWORDS = ['IGNORE', 'CDATA', 'RCDATA', 'INCLUDE', 'TEMP'] as const;
export type SectionKeyword = (typeof SECTION_KEYWORDS)[number];

export function sectionStatus(keywords: readonly string[]): SectionKeyword {
  return SECTION_KEYWORDS.find((keyword) => keywords.includes(keyword)) ?? 'INCLUDE';
}

/** The offset of the `]]>` that ends an ignored section, in which only other sections count; or -1. */
export function ignoredSectionEnd(text: string, from: number): number {
  const delimiter = /<!\[|\]\]>/g;
  delimiter.lastIndex = from;
  let depth = 1;
  for (let match = delimiter.exec(text); match; match = delimiter.exec(text)) {
    depth += match[0] === '<![' ? 1 : -1;
    if (depth === 0) return match.index;
  }
  return -1;
}
