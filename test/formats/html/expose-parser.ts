// Loaded in a frame with a strict CSP: two copies of the parser, as when a page includes the script twice.
const copies = ['a', 'b'].map((copy) => import(`/core/formats/html/platform-parser.ts?${copy}`));
Object.assign(window, { parsers: Promise.all(copies).then((modules) => modules.map((each) => each.htmlParser)) });
