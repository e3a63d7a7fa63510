import { css } from '@lit/reactive-element';
import { createSheet } from '../../core/view/dom.js';

/** Goes over the pane's sheets and the document's, which a story's shadow root has too. */
const STORY = `
  :host { border: 0; border-radius: 0; outline: none !important; opacity: 1 !important; overflow: visible }
  [part='viewport'] { overflow-y: hidden; background: none !important }
  ek-x-html, [part='content'] {
    width: auto !important; max-width: none !important; min-height: 1lh !important; margin: 0 !important;
    border: 0 !important; padding: 0 !important; background: none !important }
  [part='content'] { align-content: var(--ek-story-align, normal); padding-inline: 1px !important }
`;

const sheets = new WeakMap<Document, CSSStyleSheet>();

export function storySheet(element: Element): CSSStyleSheet {
  const { ownerDocument: page } = element;
  return sheets.get(page) ?? sheets.set(page, createSheet(element, STORY)).get(page)!;
}

export const partStyles = css`
  [part='viewport'][data-ek-parts] {
    grid-template-rows: auto minmax(min-content, 1fr) auto auto auto;
    & > ek-x-html {
      grid-row: 2;
    }
  }
  ek-stories {
    display: block;
    height: max-content;
    padding: var(--ek-padding);
    border-top: 1px dashed var(--ek-border);
  }
  [part='headers'] {
    grid-row: 1;
    order: -1;
    border-top: 0;
    border-bottom: 1px dashed var(--ek-border);
  }
  [part='footnotes'],
  [part='endnotes'] {
    grid-row: 3;
    border-top: 0;
    background: linear-gradient(var(--ek-border) 0 0) 0 0 / 33% 1px no-repeat;
    font-size: 0.875em;
    &:dir(rtl) {
      background-position: 100% 0;
    }
    & ek-story-row {
      display: grid;
      grid-template-columns: minmax(1.75em, auto) minmax(0, 1fr);
    }
    & ek-story-label {
      padding-inline-end: 0.4em;
      color: var(--ek-accent);
      font: inherit;
      font-size: 0.85em;
      opacity: 1;
      cursor: pointer;
    }
  }
  [part='endnotes'] {
    grid-row: 4;
    order: 1;
  }
  [part='footers'] {
    grid-row: 5;
    order: 2;
  }
  ek-story-rows {
    display: block;
  }
  ek-story-rows + ek-story-rows {
    content-visibility: auto;
    contain-intrinsic-block-size: auto 80em;
  }
  ek-story-row {
    display: block;
    padding-block: 0.15em;
    border-radius: 3px;
    &:focus-within {
      background: color-mix(in srgb, var(--ek-accent) 8%, transparent);
      outline: 1px solid transparent;
    }
  }
  ek-story-label {
    display: block;
    font:
      0.75rem system-ui,
      sans-serif;
    opacity: 0.75;
  }
  ek-story-label::before,
  ek-note-ref::before {
    content: attr(data-label);
  }

  @layer editorkit {
    /* On paper too, text of no stated colour is white on a dark shading, as in a word processor. */
    [data-ek-page='paper'] [data-ek-fill]:not([style^='color:'] *, [style*=' color:'] *, a[href] *) {
      color: lch(from var(--ek-fill) calc((50 - l) * 999) 0 0);
    }
    [data-ek-page='paper'] ek-x-body {
      margin-left: var(--ek-overhang, 0);
    }
    [data-ek-lines] {
      line-height: var(--ek-lines) !important;
    }
    [data-ek-box] {
      margin-block: var(--ek-box-margin) !important;
      padding: var(--ek-box-padding) !important;
      &[data-ek-box~='above'] {
        border-top: var(--ek-box-between) !important;
      }
      &[data-ek-box~='below'] {
        border-bottom: none !important;
      }
    }
    ek-note-ref {
      color: var(--ek-accent);
      cursor: pointer;
      &::before {
        font-size: 0.75em;
        line-height: 0;
        vertical-align: super;
      }
      sup &::before {
        font-size: inherit;
        vertical-align: baseline;
      }
    }
    ek-text-box {
      display: inline-grid;
      grid-template-columns: minmax(0, 1fr);
      box-sizing: border-box;
      min-width: 2em;
      max-width: 100%;
      font-weight: normal;
      font-style: normal;
      line-height: normal;
      text-align: start;
      text-indent: 0;
      white-space: normal;
      vertical-align: bottom;
      &:focus-within {
        outline: 1px dashed var(--ek-accent);
      }
    }
    [data-ek-float] {
      max-width: 100%;
      margin: var(--ek-distance);
    }
    [data-ek-float='left'] {
      float: left;
      margin-left: 0;
    }
    [data-ek-float='right'] {
      float: right;
      margin-right: 0;
    }
    [data-ek-float='alone'] {
      display: grid;
      margin-right: var(--ek-right-margin);
      margin-left: var(--ek-left-margin);
    }
    /* It takes no room from the lines. */
    [data-ek-float='behind'] {
      position: relative;
      left: var(--ek-place);
      z-index: -1;
      float: left;
      margin: 0 -100% 0 0;
      translate: calc(-1 * var(--ek-place));
    }
    :host(ek-story) [data-ek-watermark]:not([data-ek-placed]) {
      zoom: var(--ek-watermark-zoom);
    }
    ek-field {
      border-radius: 2px;
      [contenteditable='true'] &:not([contenteditable], [data-form]) {
        background: color-mix(in srgb, currentColor 7%, transparent);
      }
      &[data-form='text'] {
        background: color-mix(in srgb, var(--ek-accent) 14%, transparent);
        box-shadow: 0 1px var(--ek-border);
        white-space-collapse: preserve;
      }
      & > * {
        max-width: 100%;
        margin: 0 0.1em;
        font: inherit;
        accent-color: var(--ek-accent);
      }
      [part='content']:not([contenteditable]) & > * {
        pointer-events: none;
      }
    }
    li[data-ek-label] {
      list-style-type: var(--ek-label);
      --ek-label-weight: initial;
      --ek-label-style: initial;
      --ek-label-size: initial;
      --ek-label-family: initial;
      --ek-label-colour: initial;
      &::marker {
        /* Over the marker of a stored list that was not upgraded, and has been given a numbering since. */
        content: normal !important;
        color: var(--ek-label-colour);
        font-family: var(--ek-label-family);
        font-size: var(--ek-label-size);
        font-style: var(--ek-label-style);
        font-weight: var(--ek-label-weight);
      }
    }
    [data-ek-section]::after {
      content: attr(data-ek-section);
      display: block;
      clear: both;
      border-bottom: 3px double var(--ek-border);
      font:
        0.75rem system-ui,
        sans-serif;
      text-align: center;
      text-indent: 0;
      opacity: 0.75;
    }
  }

  @media print {
    :host [part='viewport'][data-ek-parts] {
      display: flex !important;
      flex-direction: column;
    }
    ek-story-rows {
      content-visibility: visible !important;
    }
    ek-break {
      display: block !important;
      background: none !important;
    }
    ek-break[data-break='page'],
    [data-ek-section]:not([data-ek-continuous]) {
      break-after: page;
    }
    ek-break::before,
    [data-ek-section]::after,
    :is([part='headers'], [part='footers']) ek-story-label {
      display: none !important;
    }
    ek-field {
      background: none !important;
    }
  }
`;
