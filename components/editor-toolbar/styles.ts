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
  [hidden] {
    display: none !important;
  }
  :host([placement='sticky']) {
    position: sticky;
    top: var(--editorkit-sticky-top, 0px);
    z-index: 2;
  }
  :host([placement='floating']:not([hidden])) {
    display: contents;
  }
  :host([placement]) [part='toolbar'] {
    background: var(--editorkit-background, Canvas);
  }
  * {
    box-sizing: border-box;
  }
  [part='toolbar'],
  .group {
    display: flex;
    flex-wrap: wrap;
    align-items: center;
    gap: 2px;
  }
  [part='toolbar'] {
    gap: 2px 12px;
    padding: 4px;
    border: 1px solid var(--border);
    border-radius: var(--radius);
    min-height: 40px;
  }
  [part='toolbar'][popover] {
    width: max-content;
    font-size: inherit;
    &:not(:popover-open) {
      display: none;
    }
  }
  [part='toolbar'].tight {
    gap: 2px;
    & .group {
      display: contents;
    }
  }
  [data-overflow] {
    margin-inline-start: auto;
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
  [role='menuitemcheckbox'][aria-checked='true'] svg:not(.check),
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
  [part~='word-count'] span {
    min-width: 5.5em;
    font-variant-numeric: tabular-nums;
    text-align: center;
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
  svg.arrow {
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
  :host(:dir(rtl)) :is(.undo, .redo, [class$='-indent'], .bulleted-list, .checklist, .next) {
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
  kbd,
  .next {
    margin-inline-start: auto;
  }
  kbd {
    padding-inline-start: 16px;
    font: inherit;
    color: color-mix(in srgb, currentColor 70%, Canvas);
    &::before {
      content: attr(data-keys);
      unicode-bidi: plaintext;
    }
  }
  .grid {
    display: grid;
    flex: 100%;
    grid-template-columns: repeat(8, 1fr);
    gap: 2px;
    & button {
      min-width: 0;
      padding: 0;
    }
  }
  .characters button {
    font-size: 1.25em;
    white-space: nowrap;
  }
  .sizes button {
    border-color: var(--border);
    border-radius: 3px;
    &.marked {
      border-color: var(--accent);
      background: color-mix(in srgb, var(--accent) 24%, transparent);
    }
  }
  .size {
    margin-top: -4px;
    text-align: center;
  }
  table {
    flex: 100%;
    font-variant-numeric: tabular-nums;
  }
  th,
  td {
    padding: 3px 0;
    font-weight: inherit;
    text-align: end;
  }
  [scope='row'] {
    text-align: start;
  }
  form:has(.source-text) {
    width: 60em;
  }
  .source-text {
    flex: 100%;
    height: min(28em, 50vh);
    border: 1px solid var(--border);
    border-radius: var(--radius);
    color: inherit;
    background: Canvas;
    font:
      1em/1.45 ui-monospace,
      monospace;
  }
  textarea {
    padding: 6px 8px;
    resize: vertical;
  }
  .warning {
    &:empty {
      position: absolute;
    }
    &:not(:empty) {
      padding: 8px 10px;
      border: 1px solid light-dark(#e0b341, #8a6d1f);
      border-radius: var(--radius);
      background: light-dark(#fff8e1, #33290d);
    }
    & ul {
      margin: 4px 0 0;
      padding-inline-start: 1.2em;
    }
  }
  [part='message'] {
    width: max-content;
    max-width: min(32em, 100vw - 16px);
    padding: 8px 12px;
    pointer-events: none;
  }
  /* The messages of the formats are English, whatever the page's direction. */
  p,
  li {
    unicode-bidi: plaintext;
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
  form,
  .form {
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
  .note,
  .warning,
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
  [role='alert'] {
    color: light-dark(#b3261e, #ffb4ab);
  }
  @media (pointer: coarse) {
    button {
      min-width: 38px;
      min-height: 38px;
    }
    /* Safari on iOS zooms in on a smaller field. */
    input,
    select,
    .source-text {
      font-size: 16px;
    }
    kbd {
      display: none;
    }
  }
  @media (forced-colors: active) {
    [part='toolbar'] button,
    [role='menu'] button {
      border-color: Canvas;
    }
    button[aria-pressed='true'],
    .sizes button.marked,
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
      display: none !important;
    }
  }
`;
