export { ContentModel } from '../core/dtd/content-model/content-model.js';
export { DtdParser } from '../core/dtd/dtd-parser.js';
export { Dtd } from '../core/dtd/dtd.js';
export { validate } from '../core/dtd/validate.js';

export type {
  AttributeDeclaration,
  ElementDeclaration,
  EntityDeclaration,
  EntityResolver,
} from '../core/dtd/declarations/declarations.js';
export type { DtdJson } from '../core/dtd/declarations/dtd-json.js';
export type { ValidationError } from '../core/dtd/parser/fault-log.js';
export type { ContentMatcher } from '../core/dtd/content-model/model-matcher.js';
export type { ValidationOptions } from '../core/dtd/parser/parse-document.js';
export type { ValidationResult } from '../core/dtd/validate.js';
