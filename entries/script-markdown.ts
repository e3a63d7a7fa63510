// What dist/editorkit-markdown.min.js puts on the global `editorkit`. The kit is first, so that the page's panes find it.
export * from './markdown.js';
export * from './script.js';
