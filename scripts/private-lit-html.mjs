// lit-html makes a Trusted Types policy of its own as it loads, which throws on a page that allows only `editorkit`.
// This rollup plugin puts a copy into the build that uses our policy, and that shares no global with a page's own Lit.
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join, relative, resolve } from 'node:path';

/** Its build for Node differs from the browser's only in that it loads without a `document`. */
const ORIGINAL = dirname(createRequire(import.meta.url).resolve('lit-html'));
/** No such folder exists. It is the place of the copy in `dist/`, where npm would leave out a `node_modules`. */
const COPY = resolve('vendor/lit-html');

const PATCHES = [
  [/\w+\?\w+\.createPolicy\("lit-html",\{createHTML:\w+=>\w+\}\):void 0/, '{createHTML:trustedHtml}'],
  // A page's own Lit would otherwise warn of several versions, and its polyfills would patch this one.
  [/\(\w+\.litHtmlVersions\?\?=\[\]\)\.push\("[\d.]+"\)/, 'void 0'],
  [/\w+\.litHtmlPolyfillSupport/, 'void 0'],
];

/** `policyModule` is where the result imports `trustedHtml` from. */
export function patchLitHtml(code, policyModule) {
  for (const [pattern, replacement] of PATCHES) {
    if (!pattern.test(code)) throw new Error(`lit-html has changed: it no longer contains ${pattern}.`);
    code = code.replace(pattern, replacement);
  }
  return `${code}\nimport { trustedHtml } from ${JSON.stringify(policyModule)};`;
}

export const privateLitHtml = () => ({
  name: 'private-lit-html',
  resolveId(source, importer) {
    if (source === 'lit/html.js') return join(COPY, 'lit-html.js');
    if (source.startsWith('lit/directives/')) return join(COPY, source.slice('lit/'.length));
    if (/^lit(-html|-element)?(\/|$)/.test(source)) this.error(`${importer} imports "${source}": see templates.ts.`);
    return importer?.startsWith(COPY) && source.startsWith('.') ? resolve(dirname(importer), source) : null;
  },
  load(id) {
    if (!id.startsWith(COPY)) return null;
    const code = readFileSync(join(ORIGINAL, relative(COPY, id)), 'utf8').replace(/\/\/# sourceMappingURL.*/, '');
    return id.endsWith('lit-html.js') ? patchLitHtml(code, '../../core/markup/trusted-html.ts') : code;
  },
});
