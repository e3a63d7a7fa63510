import { css } from '@lit/reactive-element';

// Our own elements are selected by `part`, which content cannot have.
export const elementStyles = css`
  :host {
    --ek-accent: var(--editorkit-accent, light-dark(#2557d6, #8ab0ff));
    --ek-border: var(--editorkit-border, color-mix(in srgb, currentColor 32%, transparent));
    --ek-padding: var(--editorkit-padding, 0.5em 0.7em);
    display: flex;
    flex-direction: column;
    box-sizing: border-box;
    min-width: 0;
    min-height: 0;
    border: 1px solid var(--ek-border);
    border-radius: var(--editorkit-radius, 6px);
    overflow: hidden;
  }
  :host([hidden]),
  [part][hidden] {
    display: none !important;
  }
  :host(:focus-within:not([readonly])) {
    outline: 2px solid var(--ek-accent);
    outline-offset: -1px;
  }
  :host(:disabled) {
    opacity: 0.55;
    user-select: none;
    -webkit-user-select: none;
  }
  [part='frame'] {
    position: relative;
    display: flex;
    flex: auto;
    flex-direction: column;
    /* For a page that makes the element a block. In quirks mode 100% would be the window's height. */
    height: var(--ek-height, 100%);
    min-height: inherit;
    max-height: inherit;
    /* Nothing in a document, however it is positioned, can paint outside or step the page's counters. */
    contain: paint style;
  }
  /* With no limit on the depth, Chromium searches the whole document whenever an element is added to it. */
  [part='frame']:has(> * > * > :is([aria-readonly], [role='document']):focus-visible)::after {
    content: '';
    position: absolute;
    inset: 0;
    border: 2px solid var(--ek-accent);
    border-radius: var(--editorkit-radius, 6px);
    pointer-events: none;
  }
`;

export const editableStyles = css`
  [part='viewport'] {
    display: grid;
    flex: auto;
    grid-template-columns: minmax(0, 1fr);
    grid-template-rows: minmax(min-content, 1fr);
    min-height: 0;
    overflow: auto;
    outline: none;
    isolation: isolate;
  }
  /* In a layer, so that any rule of a document goes before these. */
  @layer editorkit {
    ek-x-html {
      display: flex;
      flex-direction: column;
    }
    ek-x-body {
      display: block;
      flex: 1 0 auto;
      box-sizing: border-box;
      padding: var(--ek-padding);
      overflow-wrap: break-word;
    }
    [part='content'] {
      outline: none !important;
    }
    [data-ek-plain] {
      white-space: pre-wrap;
    }
    [data-ek-piece] {
      white-space: pre-wrap;
      contain: inline-size;
    }
    [data-ek-placeholder]::before {
      content: attr(data-ek-placeholder);
      display: block;
      height: 0;
      contain: inline-size;
      white-space: pre-wrap;
      line-break: auto;
      color: var(--editorkit-placeholder, color-mix(in srgb, currentColor 62%, transparent));
      pointer-events: none;
    }
    ek-chunk {
      display: block !important;
      margin: 0 !important;
      padding: 0 !important;
      border: 0 !important;
      content-visibility: auto;
    }
    ek-chunk:not([filled]) {
      content-visibility: visible;
      contain: strict;
    }
    ek-chunk[near] {
      content-visibility: visible;
    }
  }
  /* The blur keeps it legible over the text, whatever the page's colours. */
  [part='find-bar'] {
    position: sticky;
    top: 0;
    order: -1;
    z-index: 1;
    backdrop-filter: blur(1em);
    display: flex;
    flex-wrap: wrap;
    align-items: center;
    gap: 4px;
    padding: 4px 6px;
    border-bottom: 1px solid var(--ek-border);
    background: color-mix(in srgb, currentColor 5%, transparent);
    font:
      0.875rem system-ui,
      sans-serif;
    white-space: nowrap;
    & > span {
      display: flex;
      flex: 1 1 17em;
      align-items: center;
      gap: 2px;
      min-width: 0;
    }
    & :is(input, button) {
      min-width: 2em;
      height: 2em;
      box-sizing: border-box;
      padding: 0 0.45em;
      border: 1px solid transparent;
      border-radius: 4px;
      background: none;
      color: inherit;
      font: inherit;
    }
    & input {
      flex: 1;
      width: 4em;
      border-color: var(--ek-border);
    }
    & output {
      padding: 0 0.4em;
    }
    & button:hover,
    & [aria-pressed='true'] {
      background: color-mix(in srgb, var(--ek-accent) 18%, transparent);
    }
    & [aria-pressed='true'] {
      border-color: var(--ek-accent);
    }
  }
  @media print {
    :host,
    [part='frame'],
    [part='viewport'] {
      display: block !important;
      height: auto !important;
      max-height: none !important;
      overflow: visible !important;
    }
    :host [part='viewport'],
    ek-segment,
    ek-chunk[filled] {
      contain: none !important;
      content-visibility: visible !important;
    }
    [part='find-bar'] {
      display: none;
    }
  }
`;
