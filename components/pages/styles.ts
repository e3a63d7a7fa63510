import { css } from '@lit/reactive-element';

/** Adopted only while a pane shows pages. The marks are those of `core/view/pagination/marks.ts`. */
export const pageStyles = css`
  [data-ek-layout] > [part='viewport'] {
    display: block;
    padding-block: 16px;
    /* Or pages that fit the width could make the scroll bar come and go for ever. */
    scrollbar-gutter: stable;
    background: var(--editorkit-desk, color-mix(in srgb, gray 18%, transparent)) !important;
  }
  ek-pages,
  ek-page,
  ek-sheet,
  ek-page-part,
  ek-rule {
    position: absolute;
    top: 0;
    left: 0;
    display: block;
    box-sizing: border-box;
  }
  [data-ek-paging] {
    overflow-anchor: none;
  }
  ek-page {
    min-width: 1px;
    pointer-events: none;
  }
  ek-sheet {
    inset: 0;
    z-index: -2;
    background: var(--ek-paper, Canvas);
    box-shadow: 0 1px 4px rgb(0 0 0 / 0.3);
    outline: 1px solid transparent;
  }
  ek-rule {
    border: solid;
    border-width: 1px 0 0 1px;
  }
  ek-page-part[data-kind$='er'] {
    &[data-state='idle'] {
      opacity: 0;
      pointer-events: none;
    }
    &[data-state='live'] {
      outline: 1px dashed var(--ek-accent);
      outline-offset: 3px;
    }
    &[data-state='live']::before {
      content: attr(data-label);
      position: absolute;
      bottom: calc(100% + 4px);
      padding: 0 0.4em;
      background: var(--ek-accent);
      color: Canvas;
      font:
        0.7rem/1.4 system-ui,
        sans-serif;
    }
    &[data-kind='footer']::before {
      inset-block: calc(100% + 4px) auto;
    }
  }
  ek-page-part[data-kind='note'] {
    overflow-y: clip;
    &[data-small] {
      font-size: 0.85em;
    }
  }
  :host([data-ek-paged]) {
    & :is([part='frame'], [part='viewport']) {
      contain: none;
      isolation: auto;
      overflow: visible;
    }
    & [part='content'] {
      padding-inline: 0 !important;
    }
  }
  :host([data-ek-paged='note']) [part='content'] > :first-child::before {
    content: var(--ek-note-label);
    margin-inline-end: 0.25em;
    font-size: 0.7em;
    line-height: 0;
    vertical-align: super;
  }

  @layer editorkit {
    [data-ek-layout] > [part='viewport'] > ek-x-html {
      --ek-side: max(12px, (100% - var(--ek-paper-width) * var(--ek-zoom, 1)) / 2);
      position: relative !important;
      display: flow-root !important;
      width: var(--ek-paper-width) !important;
      max-width: none !important;
      height: auto !important;
      margin-top: 0 !important;
      margin-right: calc(var(--ek-side) + var(--ek-paper-width) * (var(--ek-zoom, 1) - 1)) !important;
      margin-left: var(--ek-side) !important;
      border: 0 !important;
      padding: 0 !important;
      overflow: visible !important;
      background: none !important;
      color: CanvasText;
      color-scheme: light;
      /* Letters keep their true widths, and a line breaks at the same word at any zoom. */
      text-rendering: geometricPrecision;
      transform-origin: 0 0 !important;
      scale: var(--ek-zoom, 1) !important;
      zoom: 1 !important;
      & > ek-x-body {
        display: flow-root !important;
        box-sizing: border-box !important;
        width: var(--ek-body-width) !important;
        min-width: 0 !important;
        max-width: none !important;
        height: auto !important;
        min-height: 0 !important;
        margin: 0 calc(var(--ek-paper-width) - var(--ek-body-left) - var(--ek-body-width)) 0 var(--ek-body-left) !important;
        border: 0 !important;
        padding-inline: 0 !important;
        overflow: visible !important;
        columns: auto !important;
        background: none !important;
        overflow-wrap: break-word;
      }
    }
    /* Safari would enlarge this margin too, and scroll to it. */
    [data-ek-layout] > [part='viewport']:dir(ltr) > ek-x-html {
      margin-right: min(0px, var(--ek-paper-width) * (var(--ek-zoom, 1) - 1)) !important;
    }
    [data-ek-layout] img:not([data-ek-placed]) {
      max-width: 100%;
      max-height: var(--ek-text-height);
      object-fit: contain;
    }
    /* A table may reach into the margin, but what left the paper would not be printed. */
    [data-ek-layout] table:not(table *) {
      max-width: calc(100% + var(--ek-right-margin) * 0.8);
    }
    /* It could not scroll on paper. */
    [data-ek-layout] pre {
      overflow: visible !important;
      text-wrap-mode: wrap;
    }
    [data-ek-layout='paper'] {
      font-kerning: none;
      font-variant-ligatures: none;
      tab-size: 36pt;
      & :is(td, th) {
        overflow-wrap: anywhere;
      }
    }
    [data-ek-spacing],
    [data-ek-spacing] :not(svg *, math *, ek-tab, sub *, sup *) {
      line-height: max(var(--ek-least-line), var(--ek-spacing) * var(--ek-font-height, 1.149) * 1em) !important;
    }
    [data-ek-spacing] :is(sub, sup):not(#\\#) {
      line-height: 0 !important;
    }
    /* A run may state its size inside the element, which a smaller font would not reach. */
    [data-ek-spacing] :is(sub, sup) {
      font-size: inherit;
      zoom: 0.65;
    }
    /* A word processor gives a link no look of its own, and a table of contents has none. */
    [data-ek-spacing] a[ek-href^='#']:not(#\\#),
    a[ek-href^='#_Toc']:not(#\\#) {
      color: inherit;
      text-decoration: inherit;
    }
    [data-ek-spacing] ek-field > input {
      width: 1em;
      height: 1em;
      margin: 0;
      vertical-align: -0.15em;
    }
    [data-ek-bullet] {
      list-style-type: var(--ek-bullet) !important;
    }
    [data-ek-hang]::marker {
      word-spacing: var(--ek-hang);
    }
    [data-ek-size] {
      font-size: var(--ek-size) !important;
    }
    [data-ek-family] {
      font-family: var(--ek-family) !important;
    }

    [data-ek-push]:not(#\\#) {
      margin-top: var(--ek-push) !important;
    }
    [data-ek-pad] {
      padding-top: var(--ek-pad) !important;
    }
    [data-ek-height] {
      height: var(--ek-height) !important;
    }
    [data-ek-split] {
      vertical-align: top !important;
    }
    [data-ek-shift] {
      position: relative !important;
      left: var(--ek-shift) !important;
    }
    [data-ek-narrowing]:not(table) {
      margin-right: calc(var(--ek-indent) + var(--ek-narrowing)) !important;
    }
    [data-ek-width] {
      width: var(--ek-width) !important;
    }
    [data-ek-shape]::before {
      content: '';
      float: var(--ek-shape-side);
      width: 100%;
      height: var(--ek-shape-height);
      shape-outside: var(--ek-shape);
      pointer-events: none;
    }
    [data-ek-clear-left] {
      border-left: var(--ek-clear-left) solid transparent !important;
    }
    [data-ek-clear-right] {
      border-right: var(--ek-clear-right) solid transparent !important;
    }
    [data-ek-placed]:not(#\\#) {
      position: absolute !important;
      inset: auto !important;
      display: inline-grid !important;
      float: none !important;
      max-width: none !important;
      margin: 0 !important;
      translate: 0 0;
    }
    ek-segment {
      min-width: 0;
      content-visibility: visible;
    }
    ek-segment:has(+ [data-ek-justified]) {
      text-align-last: justify;
    }
    ek-break {
      display: inline;
      width: auto;
      background: none;
      &::before {
        position: absolute;
        padding: 0.2em 0.5em;
        opacity: 0.5;
        white-space: nowrap;
      }
    }
    [data-ek-section]::after,
    [part='content']:not([contenteditable]) ek-break::before,
    [data-ek-printed] ek-break::before {
      display: none;
    }
    ek-note-ref {
      color: inherit;
    }
    ek-field[data-ek-value] {
      font-size: 0 !important;
      &::before {
        content: var(--ek-value);
        font-size: var(--ek-value-size);
      }
    }
    ek-field[data-ek-copied] {
      background: none !important;
    }
  }
`;
