export { htmlParser } from '../core/formats/html/parse5-parser.js';
