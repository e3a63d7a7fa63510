export const JSON_TYPE = 'application/vnd.editorkit+json';
