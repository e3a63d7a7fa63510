import { describeFormat } from '../../model/formats.js';
import { rtfFormat } from '../rtf/description.js';

export const VERSION = 1;

// Files of this version hold RTF's own keys, and must show as they did in a page that has no RTF kit.
describeFormat(rtfFormat);
