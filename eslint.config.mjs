import js from '@eslint/js';
import globals from 'globals';
import typescript from 'typescript-eslint';

// Imports point one way. Each folder lists the folders that it may not reach.
const above = {
  'core/model': ['commands', 'formats', 'dtd', 'view', 'input', 'kits', 'loading', 'components'],
  'core/markup': ['commands', 'formats', 'dtd', 'view', 'input', 'kits', 'loading', 'components'],
  'core/commands': ['formats', 'dtd', 'view', 'input', 'kits', 'loading', 'components'],
  'core/formats': ['commands', 'dtd', 'view', 'input', 'kits', 'loading', 'components'],
  'core/dtd': ['commands', 'view', 'input', 'kits', 'loading', 'components'],
  'core/view': ['commands', 'dtd', 'input', 'kits', 'loading', 'components'],
  'core/input': ['dtd', 'loading', 'components'],
  'core/kits': ['dtd', 'input', 'loading', 'components'],
  'core/extensions': ['dtd', 'loading', 'components'],
  'core/loading': ['dtd', 'input', 'components'],
};
const withoutDom = ['core/model', 'core/markup', 'core/commands', 'core/formats', 'core/dtd'];

export default typescript.config(
  { ignores: ['**/dist/', 'site/', '**/node_modules/'] },
  js.configs.recommended,
  typescript.configs.recommended,
  {
    languageOptions: { globals: { ...globals.browser, ...globals.node, ...globals.mocha } },
    rules: {
      '@typescript-eslint/no-unused-vars': ['error', { ignoreRestSiblings: true, argsIgnorePattern: '^_' }],
      // Text formats are made of control characters.
      'no-control-regex': 'off',
    },
  },
  Object.entries(above).map(([folder, forbidden]) => ({
    files: [`${folder}/**`],
    rules: {
      'no-restricted-imports': [
        'error',
        { patterns: [{ regex: `^(\\.\\./)+(${forbidden.join('|')})/`, message: 'See docs/architecture.md.' }] },
      ],
    },
  })),
  {
    files: withoutDom.map((folder) => `${folder}/**`),
    rules: { 'no-restricted-globals': ['error', 'document', 'window', 'navigator', 'location'] },
  },
  {
    files: ['core/**', 'components/**'],
    ignores: ['core/view/resize-watch.ts'],
    rules: {
      'no-restricted-syntax': [
        'error',
        { selector: 'Identifier[name="ResizeObserver"]', message: 'Use watchSize, which raises no error on the page.' },
      ],
    },
  },
  // Chai's assertions are property reads.
  { files: ['test/**'], rules: { '@typescript-eslint/no-unused-expressions': 'off' } },
);
