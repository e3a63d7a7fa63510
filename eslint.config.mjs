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
  'core/collaboration': ['dtd', 'view', 'input', 'kits', 'loading', 'components'],
  'core/loading': ['dtd', 'input', 'components'],
};
const withoutDom = ['core/model', 'core/markup', 'core/commands', 'core/formats', 'core/dtd', 'core/collaboration'];

const noResizeObserver = {
  selector: 'Identifier[name="ResizeObserver"]',
  message: 'Use watchSize, which raises no error on the page.',
};

// As a word of its own, also within a name such as `readRtf` or `RTF_TYPE`, but not as in `insertFrom`.
const FORMAT = '/(^|[^a-zA-Z])(rtf|docx|markdown)(?![a-z])|Rtf|Docx|Markdown|RTF|DOCX|MARKDOWN/';
const noFormatName = {
  selector: [
    `:matches(Identifier, PrivateIdentifier)[name=${FORMAT}]`,
    `Literal[value=${FORMAT}]`,
    `Literal[regex.pattern=${FORMAT}]`,
    `TemplateElement[value.raw=${FORMAT}]`,
  ].join(),
  message: 'The core names no format. Ask its kit, or its description in core/model/formats.ts.',
};
const mayNameFormats = [
  'core/formats/{rtf,docx,markdown}/**',
  'core/kits/{rtf,docx,markdown}-*',
  // Stored documents of version 1 hold RTF's keys.
  'core/formats/json/version*',
  // These tell a file's type by its name or its first bytes, before any kit is loaded.
  'core/formats/binary-types.ts',
  'core/loading/content-types.ts',
];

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
    rules: { 'no-restricted-syntax': ['error', noResizeObserver] },
  },
  {
    files: ['core/**', 'components/**'],
    ignores: ['core/view/resize-watch.ts', ...mayNameFormats],
    rules: { 'no-restricted-syntax': ['error', noResizeObserver, noFormatName] },
  },
  // Chai's assertions are property reads.
  { files: ['test/**'], rules: { '@typescript-eslint/no-unused-expressions': 'off' } },
);
