// What dist/editorkit.min.js puts on the global `editorkit`.
export * from './html.js';
export * from './index.js';
export * from './rtf.js';
