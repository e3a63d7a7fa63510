import { css } from '@lit/reactive-element';

/** Tabs with stops, components, and what stands for an object that a format could only name. */
export const objectStyles = css`
  ::slotted(ek-slotted) {
    display: contents;
  }

  @layer editorkit {
    ek-tab {
      display: inline-block;
      overflow: clip;
      text-indent: 0;
      white-space: pre;
      tab-size: 0;
      &[leader] {
        height: 0.95em;
        line-height: 1;
        background: linear-gradient(to right, currentColor 1px, transparent 0) 0 0.8em / 4px 1px repeat-x;
      }
      &[leader='hyphens'] {
        background: linear-gradient(to right, currentColor 4px, transparent 0) 0 0.55em / 6px 1px repeat-x;
      }
      &[leader='underline'] {
        background: linear-gradient(currentColor, currentColor) 0 100% / 100% 1px no-repeat;
      }
    }
    ek-component {
      display: inline-block;
      text-indent: 0;
      &[aligned] {
        overflow: clip;
        contain: layout;
        overflow-clip-margin: 100vmax;
      }
    }
    ek-break {
      display: inline-block;
      width: 100%;
      background: linear-gradient(to right, var(--ek-border) 4px, transparent 0) 0 100% / 8px 1px repeat-x;
      text-align: center;
      text-indent: 0;
    }
    ek-note {
      position: relative;
      cursor: help;
      &::before {
        content: attr(data-label);
        color: var(--ek-accent);
        font-size: 0.75em;
        line-height: 0;
        vertical-align: super;
      }
      &[data-text]:focus::after {
        content: attr(data-text);
        position: fixed;
        inset: auto 8px 8px;
        z-index: 1;
        padding: 0.5em 0.7em;
        border: 1px solid var(--ek-border);
        border-radius: 4px;
        background: Canvas;
        color: CanvasText;
        font:
          0.875rem system-ui,
          sans-serif;
        text-align: start;
        text-indent: 0;
        white-space: pre-wrap;
      }
    }
  }
`;
