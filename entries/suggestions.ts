export type { SuggestionLabels } from '../core/extensions/suggestion-list.js';
export { suggestions, type Suggestion, type SuggestionOptions } from '../core/extensions/suggestions.js';
