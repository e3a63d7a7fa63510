import { css } from '@lit/reactive-element';

/** Selected pictures and cells, and the handles that resize them. */
export const editingStyles = css`
  [part='object-outline'],
  [part='column-guide'] {
    position: absolute;
    outline: 2px solid var(--ek-accent);
    pointer-events: none;
  }
  [part='column-guide'] {
    outline-width: 1px;
  }
  [part='resize-handle'] {
    position: absolute;
    right: -8px;
    bottom: -8px;
    width: 12px;
    height: 12px;
    border: 2px solid Canvas;
    border-radius: 50%;
    background: var(--ek-accent);
    forced-color-adjust: none;
    cursor: nwse-resize;
    pointer-events: auto;
    touch-action: none;
  }

  @layer editorkit {
    [data-ek-column] :is(td, th) {
      cursor: col-resize !important;
    }
    [data-ek-selected] {
      box-shadow: inset 0 0 0 100vmax color-mix(in srgb, var(--ek-accent) 24%, transparent);
      outline: 1px solid transparent;
    }
    [data-ek-own-selection] ::selection {
      background: transparent;
    }
  }
`;
