// What dist/editorkit-docx.min.js puts on the global `editorkit`. The kit is first, so that the page's panes find it.
export * from './docx.js';
export * from './script.js';
