import { transformSync } from 'esbuild';
import { minifySync } from 'oxc-minify';
import { parseAst } from 'rollup/parseAst';

const escape = (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`;
const asAscii = (code) => code.replace(/[^\0-\x7f]/g, escape);

export function minify(name, source, options) {
  // A classic script is read in its page's encoding, which an old page may not even declare.
  const { code, map, errors } = minifySync(name, source, {
    compress: { target: 'es2022' },
    codegen: { asciiOnly: true, legalComments: 'eof' },
    ...options,
  });
  if (errors.length) throw new Error(`${name}: ${errors[0].message}\n${errors[0].codeframe}`);
  // For the licence comments at the end.
  return { code: asAscii(code), map };
}

/** A Rollup plugin for a classic script. */
export const minified = () => ({
  name: 'minified',
  renderChunk: (code, { fileName }) => minify(fileName, code, { sourcemap: true }),
});

/** Stands for a placeholder while a template's parts are one text. */
const GAP = '\0';

const MINIFIERS = {
  css(css) {
    // esbuild writes a character such as ☐ as a CSS escape, and a template with `\2610` in it has no text at all.
    if (!css.includes(GAP) && !css.includes('\\'))
      return transformSync(css, { loader: 'css', minifyWhitespace: true }).code.trim().replaceAll('\\', '\\\\');
    // With placeholders it is not valid CSS, so only comments and the spaces that never count are taken out.
    return css
      .replace(/('[^'\n]*'|"[^"\n]*")|\/\*[^]*?\*\//g, '$1')
      .replace(/('[^'\n]*'|"[^"\n]*")|\s*([{};,])\s*|(:)\s+/g, '$1$2$3')
      .replace(/\s*\n\s*/g, ' ');
  },
  html: (html) => html.replace(/\s*\n\s*/g, ' '),
};

function* templatesIn(node) {
  if (node.type === 'TaggedTemplateExpression' && Object.hasOwn(MINIFIERS, node.tag.name)) yield node;
  for (const child of Object.values(node)) if (child && typeof child === 'object') yield* templatesIn(child);
}

/** A Rollup plugin for the `css` and `html` templates. Code keeps its place, so that the source map stays right. */
export const minifiedTemplates = () => ({
  name: 'minified-templates',
  transform(code, id) {
    if (!id.endsWith('.ts') || !/\b(css|html)`/.test(code)) return null;
    const edits = [...templatesIn(parseAst(code))].flatMap(({ tag, quasi: { start, end, quasis, expressions } }) => {
      const texts = MINIFIERS[tag.name](quasis.map(({ value }) => value.raw).join(GAP)).split(GAP);
      return texts.map((text, i) => {
        const from = i ? code.indexOf('}', expressions[i - 1].end) + 1 : start + 1;
        const to = from + quasis[i].value.raw.length + (expressions[i] ? 2 : 1);
        if (!expressions[i] && to !== end) this.error('A template was not where it seemed to be.');
        // The minifier leaves tagged templates alone. Our tags read the cooked text, which an escape does not change.
        const shorter = `${asAscii(text)}${expressions[i] ? '${' : '`'}`;
        const [first, ...lines] = code.slice(from, to).replace(/./g, ' ').split('\n');
        return { from, to, text: [shorter.padEnd(first.length), ...lines].join('\n') };
      });
    });
    for (const { from, to, text } of edits.sort((a, b) => b.from - a.from))
      code = code.slice(0, from) + text + code.slice(to);
    return { code, map: null };
  },
});
