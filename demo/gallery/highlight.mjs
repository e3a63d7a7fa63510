// Colours the source that the pages show. Each group's name becomes a class.
const TOKENS = {
  js: /(?<comment>\/\/ .*|\/\*[^]*?\*\/)|(?<string>'(?:\\.|[^'\\\n])*'|`(?:\\.|[^`\\])*`)|(?<![.\w])(?<keyword>async|await|catch|class|const|else|export|extends|finally|for|from|function|get|if|import|instanceof|let|new|of|return|super|this|throw|try|typeof|while)\b/g,
  html: /(?<comment><!--[^]*?-->)|(?<keyword><\/?[\w-]+|\/?>)|(?<==)(?<string>"[^"]*"|'[^']*')/g,
  css: /(?<comment>\/\*[^]*?\*\/)|(?<keyword>[^\s{};][^\n{};]*(?= \{))|(?<=: )(?<string>[^;{}]+(?=;))/g,
};

export const escapeHtml = (text) => text.replace(/[&<>"]/g, (character) => `&#${character.charCodeAt(0)};`);

/** Each line is an element that knows its indent, so that what wraps can hang below it. */
export function highlight(text, language) {
  let html = '';
  let end = 0;
  for (const { 0: token, index, groups } of text.matchAll(TOKENS[language])) {
    const kind = Object.keys(groups).find((name) => groups[name] !== undefined);
    html += escapeHtml(text.slice(end, index));
    html += escapeHtml(token).replace(/\S.*/g, `<span class="${kind}">$&</span>`);
    end = index + token.length;
  }
  html += escapeHtml(text.slice(end));
  return html.replace(
    /( *).*\n/g,
    (line, { length }) => `<span class="line" style="--indent:${length}">${line}</span>`,
  );
}
