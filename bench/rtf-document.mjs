// A seeded RTF document of any size, spelled as Word spells one. It needs neither Node nor a DOM.

const WORDS = (
  'the of and to in is that for it as with was on by at from which report quarter revenue customer delivery ' +
  "schedule agreement section caf\\'e9 na\\'efve \\u8364\\'80 result department analysis proposal meeting"
).split(' ');
const LOOKS = ['', '', '', '\\b', '\\i', '\\ul', '\\cf2', '\\f1\\fs20', '\\b\\cf3', '\\highlight4'];

const HEADER = String.raw`{\rtf1\ansi\ansicpg1252\uc1\deff0\deflang1033
{\fonttbl{\f0\froman\fcharset0 Times New Roman;}{\f1\fswiss\fcharset0 Arial;}{\f2\fswiss\fcharset204 Arial;}}
{\colortbl;\red0\green0\blue0;\red0\green0\blue255;\red192\green0\blue0;\red255\green255\blue0;}
{\stylesheet{\ql\sa160\f0\fs22\lang1033\snext0 Normal;}
{\s1\ql\sb240\keepn\outlinelevel0\b\f1\fs32\lang1033\sbasedon0\snext0 heading 1;}}
{\*\listtable{\list{\listlevel\levelnfc23\levelstartat1{\leveltext\'01\u8226 ?;}{\levelnumbers;}\fi-360\li720}\listid1}}
{\*\listoverridetable{\listoverride\listid1\listoverridecount0\ls1}}
\paperw12240\paperh15840\margl1440\margr1440\sectd
`;

/**
 * Headings, paragraphs of mixed runs, links, lists and tables, in 7-bit text.
 * @param {number} size The least number of bytes.
 * @returns {string}
 */
export function rtfDocument(size, seed = 1) {
  const below = (limit) => Math.floor(((seed = (Math.imul(seed, 1664525) + 1013904223) >>> 0) / 2 ** 32) * limit);
  const repeat = (count, make) => Array.from({ length: count }, (_, i) => make(i)).join('');
  const words = (count) => repeat(count, () => `${WORDS[below(WORDS.length)]} `);
  const run = (count) =>
    `{\\rtlch\\fcs1 \\af0 \\ltrch\\fcs0 ${LOOKS[below(LOOKS.length)]}\\insrsid${1000000 + below(50)} ${words(count)}}`;
  const start = (more = '') => `\\pard\\plain \\ltrpar\\ql \\li0\\ri0\\sa160\\widctlpar${more} \\f0\\fs22\\lang1033 `;
  const cell = (i) => `\\clbrdrt\\brdrs\\brdrw10 \\clbrdrb\\brdrs\\brdrw10 \\cellx${(i + 1) * 3000}`;

  const heading = () => `\\pard\\plain \\s1\\ql\\sb240\\keepn\\outlinelevel0\\b\\f1\\fs32\\lang1033 ${words(4)}\\par\n`;
  const paragraph = () => `${start()}${repeat(2 + below(5), () => run(3 + below(20)))}\\par\n`;
  const link = () =>
    `${start()}{\\f2 \\'cf\\'f0\\'e8\\'ec\\'e5\\'f0 }{\\field{\\*\\fldinst HYPERLINK "https://example.com/${below(1e6)}"}` +
    `{\\fldrslt {\\ul\\cf2 ${words(3)}}}}\\par\n`;
  const item = () => `{\\listtext \\bullet\\tab}${start('\\fi-360\\li720\\ls1')}${run(8)}\\par\n`;
  const row = () =>
    `\\trowd\\trgaph108${repeat(3, cell)}\n${repeat(3, () => `${start('\\intbl')}${run(3)}\\cell`)}\\row\n`;

  const parts = [HEADER];
  for (let length = HEADER.length; length < size; length += parts.at(-1).length)
    parts.push(heading() + repeat(8, paragraph) + link() + repeat(4, item) + repeat(4, paragraph) + repeat(3, row));
  return `${parts.join('')}\\pard\\par}`;
}
