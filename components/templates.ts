// The only way to Lit's templates. The build gives these imports a private copy of lit-html that uses our Trusted
// Types policy (scripts/private-lit-html.mjs). Elements and `css` come from @lit/reactive-element, which needs none.
export { html, nothing, render, type TemplateResult } from 'lit/html.js';
