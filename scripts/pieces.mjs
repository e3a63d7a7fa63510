// The files that dist/editorkit.js fetches. split-pieces.mjs gives each declaration to the first piece that uses it.
//   entries   the modules of entries/ that it runs, and whose exports `load(name)` gives
//   exported  the same for other modules, by name
//   defers    what it holds although an earlier piece uses it. That code must ask for the piece first (core/pieces.ts),
//             or be safe to run again after a NotLoadedError
//   needs     the pieces that come with it although it uses nothing of theirs at once
//   sharedBy  it holds what the first of these has in common with any other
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

const within = (folder, names) => names.split(' ').map((name) => `${folder}/${name}`);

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
  { name: 'text-field', entries: ['text-field'] },
  { name: 'templates', sharedBy: ['editor-toolbar', 'find', 'editor-review', 'editor-room'] },
  { name: 'shared-labels', sharedBy: ['editor-toolbar', 'editing', 'pages', 'docx', 'rtf', 'editor-review'] },
  { name: 'editor-toolbar', entries: ['editor-toolbar'] },
  { name: 'find', defers: ['components/text-element/find-bar'] },
  { name: 'decorations', defers: within('core/view/decorations', 'decorator#Decorator decoration#spanOf') },
  { name: 'accessible-text', defers: ['core/input/accessible-text#AccessibleText'] },
  { name: 'xhtml', defers: ['core/formats/html/xhtml#xhtmlToHtml'], selector: '[content-type*=xhtml i]' },
  { name: 'web-archive', defers: ['core/formats/html/web-archive#readWebArchive'] },
  {
    name: 'parts',
    defers: [
      ...within('components/controllers', 'stories#StoriesController review#ReviewController'),
      ...within('components/parts', 'text-box-view#textBoxView part-input#listenForParts'),
      ...within('core/formats/html', 'read-parts#takeParts write-stories#writeAllParts from-paper#forScreen'),
      'core/commands/review/comment-actions#commentsIn',
      'core/model/review/resolve-changes#resolveMarks',
    ],
    selector: '[hide-markup], [comment-only]',
  },
  { name: 'shared-edits', sharedBy: ['editing', 'copying', 'pages', 'core', 'rtf', 'docx'] },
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
      'components/editor-pane/image-files#insertImageFile',
    ],
    needs: ['copying', 'parts'],
    selector: '[track-changes], [autofocus]:not([readonly], text-area, text-field)',
  },
  {
    name: 'tools',
    defers: within(
      'components/editor-toolbar',
      'popup#Popup templates/form#formTemplate templates/menu#menuTemplate templates/menu#overflowMenu panels/save#savePanel ' +
        'panels/source#sourcePanel panels/characters#charactersPanel panels/word-count#wordCountPanel panels/open#openFile ' +
        'panels/open#newFile panels/open#pickFile',
    ),
  },
  { name: 'editor-review', entries: ['editor-review'], needs: ['editing'] },
  {
    name: 'pages',
    exported: { pages: 'components/pages/page-layout.ts' },
    needs: ['parts'],
    selector: '[layout=pages]',
  },
  { name: 'html', entries: ['html'], defers: within('core/formats/html', 'html-edits#editHtml tagged-elements') },
  { name: 'core', entries: ['core'] },
  { name: 'shared-pictures', sharedBy: ['metafile', 'rtf', 'docx'] },
  { name: 'cascade', sharedBy: ['rtf', 'docx'] },
  {
    name: 'rtf',
    entries: ['rtf'],
    defers: ['core/formats/rtf/upgrade/upgrade#upgradeRtfData'],
    needs: ['parts'],
    selector: '[content-type*=rtf i]',
  },
  { name: 'docx', entries: ['docx'], needs: ['parts'], selector: '[content-type*=wordprocessingml i]' },
  { name: 'markdown', entries: ['markdown'], needs: ['parts'], selector: '[content-type*=markdown i]' },
  { name: 'metafile', entries: ['metafile'], exported: { 'metafile-renderer': 'core/markup/metafile/renderer.ts' } },
  { name: 'encoding-detector', exported: { 'encoding-detector': 'core/formats/charset/detector.ts' } },
  { name: 'dtd', entries: ['dtd'] },
  { name: 'editor-room', entries: ['yjs'], needs: ['editing', 'parts', 'decorations'] },
  {
    name: 'all',
    exported: { all: 'entries/script.ts' },
    needs: ['editing', 'tools', 'find', 'decorations', 'accessible-text', 'xhtml', 'web-archive', 'html', 'pages'],
  },
];
