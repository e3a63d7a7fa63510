import { css } from '@lit/reactive-element';

export const styles = css`
  :host {
    display: flex;
    flex-wrap: wrap;
    align-items: center;
    gap: 0.3em 0.8em;
    min-height: 1.7em;
    font-size: 0.875em;
  }
  :host([hidden]) {
    display: none;
  }
  ul {
    display: flex;
    flex-wrap: wrap;
    gap: 0.3em;
    margin: 0;
    padding: 0;
    list-style: none;
  }
  li {
    max-width: 12em;
    padding: 0.1em 0.6em;
    overflow: hidden;
    border: 1px solid transparent;
    border-radius: 1em;
    background: var(--ek-peer, #555);
    color: #fff;
    text-overflow: ellipsis;
    white-space: nowrap;
  }
  [part~='status'] {
    margin-inline-start: auto;
    &::before {
      content: '';
      display: inline-block;
      width: 0.6em;
      height: 0.6em;
      margin-inline-end: 0.4em;
      border-radius: 50%;
      background: #888;
    }
  }
  [part~='saved']::before {
    background: #2a9d55;
  }
  [part~='offline']::before {
    background: #d98a00;
  }
  :is([part~='refused'], [part~='failed'])::before {
    background: #d93025;
  }
  [role='status'] {
    position: absolute;
    width: 1px;
    height: 1px;
    overflow: hidden;
    clip-path: inset(50%);
  }
`;
