export { metafileToSvg } from '../core/markup/metafile/renderer.js';
