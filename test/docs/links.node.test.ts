import MarkdownIt from 'markdown-it';
import assert from 'node:assert/strict';
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { posix } from 'node:path';
import { describe, it } from 'node:test';

const MANUAL = readdirSync('docs').flatMap((name) => (name.endsWith('.md') ? `docs/${name}` : []));
const PAGES = ['README.md', 'bench/README.md', 'test/conformance/README.md', ...MANUAL];

const parser = new MarkdownIt({ html: true });
const parsed = new Map<string, ReturnType<typeof parser.parse>>();
const parse = (text: string) => parsed.get(text) ?? parsed.set(text, parser.parse(text, {})).get(text)!;
const read = (page: string) => readFileSync(page, 'utf8');

/** The anchors that GitHub gives a page's headings. */
function anchorsOf(text: string) {
  const anchors = new Set<string>();
  const tokens = parse(text);
  for (const [index, { type }] of tokens.entries()) {
    if (type !== 'heading_open') continue;
    const words = tokens[index + 1].children!.map(({ content }) => content).join('');
    const slug = words
      .toLowerCase()
      .replace(/[^\p{L}\p{N}_ -]/gu, '')
      .replaceAll(' ', '-');
    let anchor = slug;
    for (let repeat = 1; anchors.has(anchor); repeat++) anchor = `${slug}-${repeat}`;
    anchors.add(anchor);
  }
  return anchors;
}

/** The addresses of a page's links and pictures that lead into the repository. */
const linksOf = (text: string) =>
  parse(text)
    .flatMap(({ children }) => children ?? [])
    .flatMap((token) => token.attrGet('href') ?? token.attrGet('src') ?? [])
    .map(String)
    .filter((address) => !/^\w+:/.test(address));

const brokenLinks = (page: string, text = read(page)) =>
  linksOf(text).filter((address) => {
    const [path, anchor] = decodeURI(address).split('#');
    const target = posix.join(posix.dirname(page), path);
    return !existsSync(target) || (anchor !== undefined && !anchorsOf(path ? read(target) : text).has(anchor));
  });

describe('links in the manual', () => {
  it('are found to be broken if the file or the heading is missing', () => {
    const text = '# A `<b>`\n# A `<b>`\n[](#a-b-1) [](#a-b-2) ![](none.png) [](elements.md#none) [](elements.md#types)';
    assert.deepEqual(brokenLinks('docs/new.md', text), ['#a-b-2', 'none.png', 'elements.md#none']);
  });

  for (const page of PAGES) it(`resolve in ${page}`, () => assert.deepEqual(brokenLinks(page), []));

  it('lead from the README to every page', () => {
    const linked = linksOf(read('README.md'));
    assert.deepEqual(
      MANUAL.filter((page) => !linked.includes(page)),
      [],
    );
  });
});
