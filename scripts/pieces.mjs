// The files that dist/editorkit.js fetches. split-pieces.mjs gives each declaration to the first piece that uses it.
//   entries   the modules of entries/ that it runs, and whose exports `load(name)` gives
//   exported  the same for other modules, by name
//   defers    what it holds although an earlier piece uses it. That code must ask for the piece first (core/pieces.ts),
//             or be safe to run again after a NotLoadedError
//   needs     the pieces that come with it. What it uses of any other earlier piece moves to a file NAME-shared
//   sharedBy  it is a shared file with what the first of these has in common with any other
//   selector  it is fetched together with an element that matches

export const TAGS = [
  'text-field',
  'text-area',
  'editor-pane',
  'text-pane',
  'editor-toolbar',
  'editor-review',
  'editor-room',
];

const within = (folder, names) => names.split(' ').map((name) => folder + (name[0] === '#' ? '' : '/') + name);

export const PIECES = [
  { name: 'loader', entries: ['loader'] },
  { name: 'element', sharedBy: ['pane', 'text-area', 'text-field', 'input', 'find', 'decorations', 'accessible-text'] },
  { name: 'pane', entries: ['editor-pane', 'text-pane'] },
  {
    name: 'input',
    defers: within(
      'core/input',
      'text-input#listenForTextInput keyboard#listenForKeys transfer-events#listenForTransfers read-back#ReadBack',
    ),
  },
  { name: 'text-area', entries: ['text-area'], needs: ['input'] },
  { name: 'text-field', entries: ['text-field'], needs: ['text-area'] },
  { name: 'templates', sharedBy: ['editor-toolbar', 'editor-review', 'editor-room'] },
  { name: 'editor-toolbar', entries: ['editor-toolbar'], needs: ['pane'] },
  { name: 'find', defers: ['components/text-element/find-bar'] },
  { name: 'decorations', defers: within('core/view/decorations', 'decorator#Decorator decoration#spanOf') },
  { name: 'accessible-text', defers: ['core/input/accessible-text#AccessibleText'] },
  {
    name: 'xhtml',
    defers: ['core/formats/html/xhtml#xhtmlToHtml'],
    needs: ['pane'],
    selector: '[content-type*=xhtml i]',
  },
  { name: 'web-archive', defers: ['core/formats/html/web-archive#readWebArchive'], needs: ['pane'] },
  { name: 'streams', defers: ['components/controllers/read-stream#readStream'] },
  { name: 'file-types', defers: ['components/controllers/file-types#fileTypesOf'], needs: ['pane', 'streams'] },
  {
    name: 'sheets',
    defers: [
      'core/markup/page-sheets#expandSheets',
      ...within('core/view/css', 'scope-css#scopeRules scope-css#forWidth chunk-selectors'),
      'core/loading/document-request#fetchSheet',
    ],
    needs: ['pane'],
  },
  { name: 'long-html', defers: within('core/formats/html', 'deferred/ deep-source#flattenSource'), needs: ['pane'] },
  {
    name: 'navigation',
    defers: [
      ...within('components/controllers', 'navigation history frames frameset'),
      'core/loading/document-load#loadDocument',
    ],
    needs: ['sheets'],
    selector: '[src]:is(editor-pane, text-pane)',
  },
  { name: 'links', defers: ['components/controllers/links'], needs: ['navigation'] },
  {
    name: 'forms',
    defers: [
      ...within('core/input', 'forms#listenForForms forms#setControlState'),
      'core/view/objects/control-view#ControlView',
    ],
    needs: ['links'],
  },
  {
    name: 'objects',
    defers: [
      ...within('core/view', 'slots/tab-stops#alignTabs styled-view-factory#placeholderView'),
      ...within('core/view/objects', 'metafile-view#buildMetafile component-views#ComponentViews'),
      'components/editor-pane/object-styles',
    ],
    needs: ['pane'],
  },
  {
    name: 'parts',
    defers: [
      ...within('components/controllers', 'stories#StoriesController review#ReviewController'),
      ...within('components/parts', 'text-box-view#textBoxView part-input#listenForParts styles labels'),
      'components/editor-pane/review-styles',
      ...within('core/formats/html', 'read-parts#takeParts write-stories from-paper#forScreen'),
      ...within(
        'core/formats/html/part-tags',
        '#rangeTags #objectTag #endLabel #withParts #hasRuleAndPart #isPlainFloat',
      ),
      'core/formats/text/from-rich-text#textWithParts',
      'core/markup/picture-position',
      ...within('core/commands/review', 'comment-actions#commentsIn change-actions#changesOf'),
      ...within('core/model', 'part-attributes word-attributes#wordAttributes ranges story#StoryTable numbering'),
      ...within('core/model', 'stories#followReferences stories#withNewIds number-formats#WORD_FORMATS'),
      'core/model/review/list-changes#marksIn',
      ...within('core/view', 'review-marks computed-labels slots/paragraph-box css/overhang'),
      ...within('core/view/objects/part-views', '#fieldView #placeFloat'),
    ],
    needs: ['objects'],
    selector: '[hide-markup], [comment-only]',
  },
  { name: 'json', entries: ['json'], needs: ['parts'], selector: '[content-type*=json i]' },
  { name: 'copying', defers: ['core/input/rich-transfer#RichTransfer'], needs: ['input', 'json'] },
  {
    name: 'editing',
    defers: [
      'core/commands/rich-actions#richActions',
      'core/commands/text/typing#replaceSelected',
      ...within(
        'core/commands/review',
        'tracker#ChangeTracker change-actions#changeActions comment-actions#commentActions',
      ),
      'core/formats/html/paste/',
      ...within('core/input', 'rich-pointer#RichPointer picture-uploads#uploadPictures'),
      'components/controllers/writing#WritingController',
      ...within('components/editor-pane', 'image-files#insertImageFile editing-styles'),
    ],
    needs: ['copying', 'forms'],
    selector: '[track-changes], [autofocus]:not([readonly], text-area, text-field)',
  },
  {
    name: 'tools',
    defers: [
      ...within('components/editor-toolbar', 'popup#Popup format-painter#pickUp'),
      ...within('components/editor-toolbar/templates', 'form#formTemplate menu#menuTemplate menu#overflowMenu'),
      ...within('components/editor-toolbar/panels', 'save#savePanel source#sourcePanel characters#charactersPanel'),
      ...within('components/editor-toolbar/panels', 'word-count table-size#tableSizePanel'),
      ...within('components/editor-toolbar/panels/open', '#openFile #newFile #pickFile'),
      ...within('components/editor-toolbar/items', 'objects#link objects#image pages#setupForm'),
      ...within(
        'components/editor-toolbar/items',
        'paragraphs#paragraphFormat paragraphs#tabStops tables#borders tables#width',
      ),
    ],
    needs: ['editor-toolbar'],
  },
  { name: 'editor-review', entries: ['editor-review'], needs: ['editing'] },
  {
    name: 'pages',
    exported: { pages: 'components/pages/page-layout.ts' },
    needs: ['parts', 'sheets'],
    selector: '[layout=pages]',
  },
  {
    name: 'html',
    entries: ['html'],
    defers: within('core/formats/html', 'html-edits#editHtml tagged-elements'),
    needs: ['pane'],
  },
  { name: 'core', entries: ['core'], needs: ['json'] },
  { name: 'suggestions', entries: ['suggestions'], needs: ['pane'] },
  {
    name: 'metafile',
    entries: ['metafile'],
    exported: { 'metafile-renderer': 'core/markup/metafile/renderer.ts' },
    needs: ['pane'],
  },
  { name: 'markdown', entries: ['markdown'], needs: ['json', 'sheets'], selector: '[content-type*=markdown i]' },
  { name: 'cascade', sharedBy: ['rtf', 'docx'] },
  {
    name: 'rtf',
    entries: ['rtf'],
    defers: ['core/formats/rtf/upgrade/upgrade#upgradeRtfData'],
    needs: ['json', 'sheets'],
    selector: '[content-type*=rtf i]',
  },
  { name: 'docx', entries: ['docx'], needs: ['json', 'sheets'], selector: '[content-type*=wordprocessingml i]' },
  { name: 'encoding-detector', exported: { 'encoding-detector': 'core/formats/charset/detector.ts' } },
  { name: 'dtd', entries: ['dtd'], needs: ['pane'] },
  { name: 'editor-room', entries: ['yjs'], needs: ['editing', 'decorations'] },
  {
    name: 'all',
    exported: { all: 'entries/script.ts' },
    needs: [
      'editing',
      'tools',
      'find',
      'decorations',
      'accessible-text',
      'xhtml',
      'web-archive',
      'long-html',
      'file-types',
      'html',
      'pages',
      'core',
      'suggestions',
      'text-field',
      'editor-review',
      'rtf',
    ],
  },
];
