import { html, nothing, type TemplateResult } from '../../templates.js';

/** A drawing, over a bar that shows `colour`. */
export const icon = (name: string, path: string, colour?: string | null): TemplateResult =>
  // prettier-ignore
  html`<svg viewBox="0 0 20 20" aria-hidden="true" class=${name}><path d=${path} /><rect x="3" y="16" width="14" height="3" fill=${colour ?? nothing} /></svg>`;

export const swatch = (fill: string): TemplateResult =>
  html`<svg viewBox="0 0 20 20" aria-hidden="true"><rect width="20" height="20" fill=${fill} /></svg>`;
