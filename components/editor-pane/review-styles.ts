import { css } from '@lit/reactive-element';

// An author's colour is as light as the text would be, so it can be read in either scheme and on any shading.
// Each kind of change also has a line of its own, which is all that is left of it in forced colours.
export const reviewStyles = css`
  [data-ek-change],
  [data-ek-end],
  [data-ek-block] {
    --ek-ink: light-dark(oklch(0.45 0.16 var(--ek-author)), oklch(0.82 0.16 var(--ek-author)));
    @supports (color: oklch(from currentColor l c h)) {
      --ek-ink: oklch(from currentColor clamp(0.45, l, 0.82) 0.16 var(--ek-author));
    }
  }
  [data-ek-change='insertion'],
  [data-ek-change='deletion'] {
    color: var(--ek-ink);
    background: oklch(0.7 0.16 var(--ek-author) / 0.1);
    & :is(img, svg, hr, ek-text-box) {
      outline: 2px solid;
    }
  }
  [data-ek-change='insertion'] {
    text-decoration: underline double;
  }
  [data-ek-change='deletion'] {
    text-decoration: line-through;
    & :is(img, svg, hr, ek-text-box) {
      outline-style: dashed;
      opacity: 0.5;
    }
  }
  [data-ek-change='format'] {
    text-decoration: underline dotted 2px var(--ek-ink);
    text-underline-offset: 0.2em;
  }
  /* It has no width, so that no line breaks elsewhere. After the <br> of an empty paragraph it would be a line too low. */
  [data-ek-end]:not(:has(> br:last-child))::after,
  [data-ek-end]:has(> br:only-child)::before {
    content: '¶' / '';
    display: inline-block;
    width: 0;
    text-indent: 0;
    color: var(--ek-ink);
    font: normal 1em/1 sans-serif;
    text-decoration: var(--ek-line);
  }
  [data-ek-end='insertion'] {
    --ek-line: underline double;
  }
  [data-ek-end='deletion'] {
    --ek-line: line-through 2px;
  }
  [data-ek-end='format'] {
    --ek-line: underline dotted 2px;
  }
  [data-ek-block] {
    outline: 2px dotted var(--ek-ink);
    outline-offset: -1px;
  }
  [data-ek-block='insertion'] {
    outline: 3px double var(--ek-ink);
    outline-offset: -3px;
  }
  [data-ek-block='deletion'] {
    outline-style: dashed;
    outline-offset: -2px;
    background: repeating-linear-gradient(135deg, oklch(0.7 0.16 var(--ek-author) / 0.2) 0 2px, transparent 0 8px);
  }
  ek-comment {
    background: var(--editorkit-comment, rgb(255 190 0 / 0.24));
    box-shadow: 0 2px rgb(220 150 0 / 0.8);
    &:empty::before {
      content: '\\2009' / '';
      border-inline-start: 2px solid rgb(220 150 0);
    }
    @media (forced-colors: active) {
      outline: 1px dotted;
    }
  }
`;

/** For `hide-markup`: the text as it would be with every change accepted. */
export const HIDDEN_MARKUP = `
  [data-ek-change='deletion'], [data-ek-gone], li:has(> [data-ek-gone]):not(:has(> :not([data-ek-gone]))),
  [data-ek-end]::before, [data-ek-end]::after, ek-comment::before { display: none !important }
  [data-ek-change], ek-comment { all: unset }
  [data-ek-change='insertion'] :is(img, svg, hr, ek-text-box), [data-ek-block][data-ek-block] { outline: revert }
  :host(:not([layout='pages'])) :is([data-ek-joins], [data-ek-joins] + *) {
    display: inline;
    &:not([data-ek-joins] + *)::before { content: ''; display: block !important; margin-top: inherit; padding-top: inherit }
    &:not([data-ek-joins]:not(:last-child))::after { content: ''; display: block !important; margin-bottom: inherit }
  }`;
