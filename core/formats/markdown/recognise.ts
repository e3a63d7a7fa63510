/** What is seldom typed for any other reason: a fence, a table, a link, strong text, a task or a heading by itself. */
const SURE =
  /^ {0,3}(```|~~~)[^\n]*\n[^]*?^ {0,3}\1|^ *\|? *:?-{3,}:? *\|[-:| ]*$|(?<![\w\]])\[[^[\]\n]+\]\([^\s()]*[/.#][^\s()]*( "[^"\n]*")?\)|(?<![\w*/])\*\*(?=[^\s*])[^*\n]+(?<!\s)\*\*(?![\w*/])|^ *[-*+] \[[ x]\] |^#{2,6} \S.*(\n\n|\n?$(?![^]))/im;

/** Each of these is common in code or in plain prose, so it takes two. */
const LIKELY = [
  /^#{1,6} \S.*(\n\n|\n?$(?![^]))/m,
  /^ *([-*+]|\d+\.) \S.*\n *([-*+]|\d+\.) \S/m,
  /^> \S/m,
  /(?<!\S)`[^`\n]+`/,
  /(?<!\S)([*_])(?=\w)[^*_\n]+(?<=\w)\1(?![\w*])/,
  /^\S.*\n={3,}$/m,
];

/** Its start tells enough. */
const SAMPLE = 5000;

export function isPlainlyMarkdown(given: string): boolean {
  const text = given.slice(0, SAMPLE).replace(/\r\n?/g, '\n');
  const isList = /^( *([-*+]|\d+\.) \S.*(\n|$)){2,}$/.test(text.trimEnd());
  const isTitled = /^# \p{Lu}.*(\n\n\p{Lu}|\n?$)/u.test(text);
  return SURE.test(text) || isList || isTitled || LIKELY.filter((sign) => sign.test(text)).length > 1;
}
