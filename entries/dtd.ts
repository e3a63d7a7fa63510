export { ContentModel } from '../core/dtd/content-model.js';
export { DtdParser } from '../core/dtd/dtd-parser.js';
export { Dtd } from '../core/dtd/dtd.js';
export { validate } from '../core/dtd/validate.js';

export type {
  AttributeDeclaration,
  ElementDeclaration,
  EntityDeclaration,
  EntityResolver,
} from '../core/dtd/declarations.js';
export type { DtdJson } from '../core/dtd/dtd-json.js';
export type { ValidationError } from '../core/dtd/fault-log.js';
export type { ContentMatcher } from '../core/dtd/model-matcher.js';
export type { ValidationOptions } from '../core/dtd/parse-document.js';
export type { ValidationResult } from '../core/dtd/validate.js';
