import { css } from '@lit/reactive-element';

export const paneStyles = css`
  [part='find-bar'] {
    order: -1;
  }
  [data-ek-page~='paper'] {
    color-scheme: light;
    background: Canvas;
    color: CanvasText;
  }
  [part='frame'][style*='--ek-zoom']:not([data-ek-layout]) > [part='viewport'] > * {
    zoom: var(--ek-zoom);
  }
  [data-ek-waiting] {
    opacity: 0;
  }
  [part='progress'] {
    position: absolute;
    inset: 0 0 auto;
    width: 100%;
    height: 4px;
    accent-color: var(--ek-accent);
  }
  [part='frameset'] {
    display: grid;
    flex: auto;
    gap: 1px;
    min-width: 0;
    min-height: 0;
    background: var(--ek-border);
  }
  [part='frame'] > [part='frameset'] {
    contain: size;
    contain-intrinsic-height: 30em;
  }
  [part='frameset'] > [readonly] {
    min-height: 0;
    border: 0;
    border-radius: 0;
    background: Canvas;
  }
  [part='frameset'] > [scrolling='no' i]::part(viewport) {
    overflow: hidden;
  }

  @layer editorkit {
    [contenteditable='true'] {
      min-height: 6em;
    }
    [data-ek-page~='page'] ek-x-html {
      display: flow-root;
    }
    [data-ek-page~='page'] ek-x-body {
      margin: var(--ek-frame-margin, 8px);
      padding: 0;
      overflow-wrap: normal;
    }
    [data-ek-page~='quirks'] table {
      font-size: medium;
      font-weight: normal;
      font-style: normal;
      text-align: start;
    }
    [data-ek-page~='quirks'] :is(ek-x-body, td, th):not([data-ek-text-first]) {
      &,
      & > ek-chunk:first-child,
      & > ek-chunk:first-child > ek-chunk:first-child {
        & > :is(p, h1, h2, h3, h4, h5, h6, ul, ol, dl, pre, blockquote):first-child {
          margin-top: 0;
        }
      }
    }
    [data-ek-page~='quirks'] :is(td, th):not([data-ek-text-last]) > p:last-child {
      margin-bottom: 0;
    }
    [data-ek-page~='quirks'] li:not(:is(ul, ol, menu, dir) li) {
      list-style-position: inside;
      & :is(ul, ol, menu, dir) {
        list-style-position: outside;
      }
    }
    [data-ek-page~='quirks'] ek-x-html:has(> * > table[height='100%'], > * > center > table[height='100%']) {
      height: 100%;
      display: grid;
      grid-template: minmax(0, 1fr) / minmax(0, 1fr);
    }
    /* Old pages are laid out with pictures in cells, which then get no room for text below them. */
    [data-ek-page] :is(td, th)[data-ek-pictures] {
      line-height: 0;
      & img:not([align]) {
        vertical-align: bottom;
      }
      & img {
        line-height: normal;
      }
    }
    [data-ek-page~='quirks'] ek-x-form {
      margin-bottom: 1em;
    }
    [data-ek-page~='visual'] * {
      unicode-bidi: bidi-override;
    }
    [part='viewport']:not([data-ek-page~='page']) {
      & ek-x-body > :first-child,
      & ek-x-body > ek-chunk:first-child > :first-child,
      & ek-x-body > ek-chunk:first-child > ek-chunk:first-child > :first-child,
      & ek-x-body > ek-chunk:first-child > ek-chunk:first-child > ek-chunk:first-child > :first-child {
        margin-top: 0;
      }
      & ek-x-body > :last-child {
        margin-bottom: 0;
      }
      & :is(td, th) > :is(p, ul, ol) {
        margin-block: 0;
      }
      /* A list makes room for markers on one side only. */
      & :dir(ltr) > li[dir='rtl'],
      & :dir(rtl) > li[dir='ltr'] {
        margin-inline-start: 40px;
      }
      & img {
        max-width: 100%;
      }
      /* A picture that is too wide shrinks in the proportions that it was given. */
      & img[style*='--ek-ratio'] {
        aspect-ratio: var(--ek-ratio);
        height: auto;
        &[style*='height'] {
          height: auto !important;
        }
      }
      & img:not([style*='--ek-ratio']) {
        object-fit: contain;
      }
      & pre {
        overflow-x: auto;
      }
      & :is(td, th):has(> br:only-child) {
        min-width: 1em;
      }
    }
    :is(ol, ul) {
      --ek-marker: initial;
    }
    ol[style*='--ek-marker'] li::marker {
      content: var(--ek-marker);
    }
    li[data-checked] {
      position: relative;
      list-style-type: none !important;
      &::before {
        content: '';
        content: '' / '☐';
        position: absolute;
        inset-inline-start: -20px;
        top: calc(0.5lh - 7px);
        box-sizing: border-box;
        width: 14px;
        height: 14px;
        border: 1px solid;
        border-radius: 3px;
      }
      &[data-checked='true']::before {
        content: '' / '☑';
        border-color: var(--ek-accent);
        background: var(--ek-accent);
      }
      &[data-checked='true']::after {
        content: '';
        position: absolute;
        inset-inline-start: -16px;
        top: calc(0.5lh - 6px);
        width: 4px;
        height: 8px;
        border: solid Canvas;
        border-width: 0 2px 2px 0;
        rotate: 45deg;
        pointer-events: none;
      }
    }
    [contenteditable='true'] li[data-checked]::before {
      cursor: pointer;
    }
    ek-x-dialog:not([open]),
    [ek-popover] {
      display: none;
    }
    ek-x-dialog,
    ek-x-form,
    ek-x-plaintext {
      display: block;
    }
    :is(table, thead, tbody, tfoot, tr, [data-ek-rows] ek-chunk) > ek-x-form:empty {
      display: none;
    }
    ek-x-plaintext {
      font-family: monospace;
      white-space: pre;
    }
    [data-ek-fill] {
      color: light-dark(currentColor, lch(from var(--ek-fill) calc((55 - l) * 999) 0 0));
    }
    /* CSS cannot indent a row, so its first cell reaches further left, and the text in that is moved. */
    tr[style*='--ek-row-indent'] > :first-child > * {
      border-inline-start: var(--ek-row-indent) solid transparent;
    }
    ek-segment {
      display: block !important;
      min-width: min-content;
      content-visibility: auto;
    }
    ek-segment + ek-segment {
      text-indent: 0;
    }
    ek-line {
      display: contents !important;
    }
    [data-ek-space],
    [data-ek-space] :not(svg *, [contenteditable='false'], [contenteditable='false'] *) {
      white-space-collapse: preserve !important;
    }
    [part='content']:not([contenteditable]) br[data-ek-caret] {
      display: none !important;
    }
    ek-chunk[near][boxless] {
      display: contents !important;
    }
    [data-ek-rows] > ek-chunk,
    [data-ek-rows] > ek-chunk > ek-chunk,
    [data-ek-rows] > ek-chunk > ek-chunk > ek-chunk {
      &[near] {
        display: contents !important;
      }
      /* It stands in the first column, which it must not widen. */
      &:not([near]) {
        contain: strict;
      }
    }
    [ek-target-place][tabindex='-1'] {
      outline: none;
    }
    [data-ek-following] a {
      cursor: pointer;
    }
    [contenteditable='true'] a[href] {
      color: LinkText;
      text-decoration: underline;
    }
    ek-placeholder {
      display: inline-grid;
      place-items: center;
      box-sizing: border-box;
      max-width: 100%;
      padding: 0.1em 0.4em;
      border: 1px dashed var(--ek-border);
      border-radius: 3px;
      overflow: hidden;
      text-indent: 0;
      vertical-align: bottom;
    }
    ek-placeholder::before,
    ek-break::before {
      content: attr(data-label);
      font:
        0.75rem system-ui,
        sans-serif;
      opacity: 0.75;
    }
  }
`;
