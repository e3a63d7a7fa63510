import { css } from '@lit/reactive-element';

export const styles = css`
  :host {
    display: flex;
    flex-direction: column;
    min-width: 0;
    max-height: 100dvh;
    font-size: 0.875em;
    --accent: var(--editorkit-accent, light-dark(#2557d6, #8ab0ff));
    --border: var(--editorkit-border, color-mix(in srgb, currentColor 32%, transparent));
    --radius: var(--editorkit-radius, 6px);
  }
  :host([hidden]) {
    display: none;
  }
  * {
    box-sizing: border-box;
  }
  :focus-visible,
  ek-story:focus-within {
    outline: 2px solid var(--accent) !important;
    outline-offset: -1px;
  }
  [part='header'] {
    display: flex;
    flex-wrap: wrap;
    align-items: center;
    justify-content: space-between;
    gap: 4px 8px;
    padding-bottom: 6px;
  }
  [part='viewport'] {
    flex: auto;
    min-height: 0;
    overflow: hidden auto;
  }
  [role='list'] {
    display: flex;
    flex-direction: column;
    gap: 6px;
  }
  [part~='card'] {
    --ink: light-dark(oklch(0.45 0.16 var(--author)), oklch(0.82 0.16 var(--author)));
    display: grid;
    grid-template-columns: minmax(0, 1fr);
    gap: 5px;
    padding: 7px 9px;
    border: 1px solid var(--border);
    border-inline-start: 4px solid var(--ink);
    border-radius: var(--radius);
    overflow-wrap: anywhere;
  }
  [part~='current'] {
    border-color: var(--ink);
    background: oklch(0.7 0.16 var(--author) / 0.08);
    @media (forced-colors: active) {
      border-color: Highlight;
    }
  }
  [part~='resolved'] {
    border-style: dashed;
  }
  .byline,
  .buttons,
  form {
    display: flex;
    flex-wrap: wrap;
    align-items: baseline;
    gap: 2px 6px;
  }
  .byline > :is(button, [part='state']) {
    margin-inline-start: auto;
  }
  [part='author'] {
    font-weight: 600;
  }
  time,
  .quoted,
  .what > span,
  [part='empty'] {
    color: color-mix(in srgb, currentColor 78%, transparent);
  }
  time,
  button {
    font-size: 0.92em;
  }
  .quoted {
    overflow: hidden;
    padding-inline-start: 6px;
    border-inline-start: 2px solid rgb(220 150 0);
    text-overflow: ellipsis;
    white-space: nowrap;
  }
  .insertion {
    text-decoration: underline double var(--ink);
  }
  .deletion {
    text-decoration: line-through var(--ink);
  }
  [part='answer'] {
    display: grid;
    grid-template-columns: minmax(0, 1fr);
    gap: 2px;
    padding-top: 5px;
    border-top: 1px solid var(--border);
  }
  ek-story {
    border-radius: 2px;
  }
  button,
  input,
  select {
    min-height: 26px;
    padding: 0 8px;
    border: 1px solid var(--border);
    border-radius: var(--radius);
    background: none;
    color: inherit;
    font-family: inherit;
  }
  input,
  select {
    font-size: inherit;
  }
  option {
    background: Canvas;
    color: CanvasText;
  }
  input {
    flex: 1 1 5em;
    min-width: 0;
  }
  button {
    cursor: pointer;
    &:hover {
      background: color-mix(in srgb, currentColor 10%, transparent);
    }
  }
  [role='status'] {
    position: absolute;
    overflow: hidden;
    width: 1px;
    height: 1px;
    clip-path: inset(50%);
  }
  [role='status'].shown {
    position: static;
    width: auto;
    height: auto;
    clip-path: none;
  }
`;
