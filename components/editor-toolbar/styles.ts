import { css } from '@lit/reactive-element';

export const styles = css`
  :host {
    display: block;
    --accent: var(--editorkit-accent, light-dark(#2557d6, #8ab0ff));
    --border: var(--editorkit-border, color-mix(in srgb, currentColor 32%, transparent));
    --radius: var(--editorkit-radius, 6px);
    --hover: color-mix(in srgb, currentColor 10%, transparent);
  }
  :host([hidden]) {
    display: none;
  }
  * {
    box-sizing: border-box;
  }
  [role='toolbar'],
  .group {
    display: flex;
    flex-wrap: wrap;
    align-items: center;
    gap: 2px;
  }
  [role='toolbar'] {
    gap: 2px 12px;
    padding: 4px;
    border: 1px solid var(--border);
    border-radius: var(--radius);
    min-height: 40px;
  }
  button,
  input,
  select {
    font: inherit;
    color: inherit;
    border-radius: var(--radius);
    min-height: 30px;
  }
  button {
    display: flex;
    align-items: center;
    justify-content: center;
    min-width: 30px;
    padding: 0 4px;
    border: 1px solid transparent;
    background: none;
    cursor: pointer;
  }
  .group,
  [popover] {
    font-size: 0.875em;
  }
  button:hover,
  [aria-expanded='true'],
  [role='menu'] :focus {
    background: var(--hover);
  }
  [aria-pressed='true'],
  [aria-pressed='true']:hover {
    color: var(--accent);
    background: color-mix(in srgb, var(--accent) 16%, transparent);
    border-color: color-mix(in srgb, var(--accent) 40%, transparent);
  }
  button[aria-disabled='true'] {
    opacity: 0.4;
    background: none;
    cursor: default;
  }
  :focus-visible {
    outline: 2px solid var(--accent);
    outline-offset: -1px;
  }
  /* A fixed width keeps the other buttons still while the caret moves. */
  [part~='block'] span {
    width: 6.5em;
  }
  [part~='font-family'] span {
    width: 5em;
  }
  [part~='font-size'] span {
    width: 2.6em;
  }
  span {
    overflow: hidden;
    white-space: nowrap;
    text-overflow: ellipsis;
    text-align: start;
    padding-inline: 2px;
  }
  svg {
    flex: none;
    width: 20px;
    height: 20px;
    fill: none;
  }
  svg.open {
    width: 14px;
  }
  path {
    stroke: currentColor;
    stroke-width: 1.5;
    stroke-linecap: round;
    stroke-linejoin: round;
  }
  rect {
    forced-color-adjust: none;
  }
  .background rect {
    stroke: var(--border);
    stroke-width: 0.5;
  }
  :host(:dir(rtl)) :is(.undo, .redo, [class$='-indent'], .bulleted-list) {
    scale: -1 1;
  }
  [popover] {
    inset: auto;
    margin: 0;
    padding: 4px;
    max-width: calc(100vw - 16px);
    color: CanvasText;
    background: Canvas;
    border: 1px solid var(--border);
    border-radius: calc(var(--radius) + 2px);
    box-shadow: 0 4px 16px #0003;
  }
  [role='group'] + [role='group'] {
    margin-top: 4px;
    padding-top: 4px;
    border-top: 1px solid var(--hover);
  }
  [role='menu'] button {
    width: 100%;
    justify-content: start;
    gap: 6px;
    padding-inline-end: 16px;
    text-align: start;
  }
  .palette {
    display: grid;
    grid-template-columns: repeat(8, 30px);
  }
  [role='menu'] .palette button {
    justify-content: center;
    padding: 0;
  }
  .palette svg {
    border-radius: 3px;
    outline: 1px solid var(--border);
  }
  .palette [aria-checked='true'] {
    border-color: var(--accent);
  }
  form {
    display: flex;
    flex-wrap: wrap;
    gap: 10px 8px;
    width: 22em;
    max-width: 100%;
    padding: 8px;
  }
  strong,
  label,
  p,
  .buttons {
    flex: 100%;
    margin: 0;
    min-width: 0;
  }
  label {
    display: grid;
    align-content: end;
    gap: 3px;
  }
  .narrow {
    flex: 1 0 40%;
  }
  .list {
    width: 25em;
  }
  .list .narrow {
    flex-basis: 30%;
  }
  input,
  select,
  .buttons button {
    width: 100%;
    padding: 3px 8px;
    border: 1px solid var(--border);
    background: Canvas;
  }
  .buttons {
    display: flex;
    flex-wrap: wrap;
    justify-content: end;
    gap: 6px;
  }
  .buttons button {
    width: auto;
  }
  .buttons [type='submit'] {
    color: Canvas;
    background: var(--accent);
    border-color: transparent;
  }
  p:empty {
    display: none;
  }
  p {
    color: light-dark(#b3261e, #ffb4ab);
  }
  /* On a phone, full rows matter more than whole groups. */
  @media (max-width: 480px) {
    .group {
      display: contents;
    }
    [role='toolbar'] {
      gap: 2px;
    }
  }
  @media (pointer: coarse) {
    button {
      min-width: 38px;
      min-height: 38px;
    }
    /* Safari on iOS zooms in on a smaller field. */
    input,
    select {
      font-size: 16px;
    }
  }
  @media (forced-colors: active) {
    [role='toolbar'] button,
    [role='menu'] button {
      border-color: Canvas;
    }
    button[aria-pressed='true'],
    .palette [aria-checked='true'] {
      border: 2px solid Highlight;
      padding: 0 3px;
    }
    button[aria-disabled='true'] {
      color: GrayText;
      opacity: 1;
    }
    svg {
      forced-color-adjust: auto;
    }
  }
  @media print {
    :host {
      display: none;
    }
  }
`;
