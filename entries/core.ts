export type { Action, Actions, BoundAction } from '../core/commands/action.js';
export type { Editor } from '../core/commands/editor.js';
export type { SearchMatch, SearchOptions } from '../core/commands/text/search.js';
export type { Extension, NavigationFilter, TypingRule } from '../core/extensions/extension.js';
export type { PendingTransaction } from '../core/extensions/pending-transaction.js';
export type { EditorView } from '../core/commands/editor-view.js';
export { decode as decodeText, type Decoded } from '../core/formats/charset/decode.js';
export { detectEncoding } from '../core/formats/charset/detect.js';
export { ReadError, type Diagnostic } from '../core/formats/read-error.js';
export type { ReadOptions, ReadResult, Source, WriteOptions } from '../core/formats/source.js';
export type { AccessibleLink, AccessibleText, TextPart, TextSequence } from '../core/input/accessible-text.js';
export type { Keymap } from '../core/input/keymap.js';
export { EditorKit } from '../core/kits/editor-kit.js';
export { JsonEditorKit } from './upgrading-json-kit.js';
export { createEditorKit, registerEditorKit, type KitProvider } from '../core/kits/registry.js';
export { StyledEditorKit } from '../core/kits/styled-editor-kit.js';
export type { Readable } from '../core/loading/input-stream.js';
export { LoadError } from '../core/loading/load-error.js';
export type { Attributes, Picture, TabStop } from '../core/model/attributes.js';
export type { DocumentElement } from '../core/model/element.js';
export type { BlockSpec, ElementSpec, ParagraphSpec, RunSpec } from '../core/model/element-spec.js';
export { BadLocationError } from '../core/model/errors.js';
export { PlainDocument } from '../core/model/plain-document.js';
export type { Position } from '../core/model/position.js';
export type { Replacement } from '../core/model/replacements.js';
export type { Change } from '../core/model/steps.js';
export type { Style } from '../core/model/style.js';
export { StyledDocument } from '../core/model/styled-document.js';
export type {
  ChangeOrigin,
  DocumentChangeEvent,
  DocumentFilter,
  ProposedEdit,
  TextDocument,
  TextSelection,
} from '../core/model/text-document.js';
export { UndoManager, type UndoHistory } from '../core/model/undo-manager.js';
export type { Decoration, DecorationLook } from '../core/view/decorations/decoration.js';
export { registerComponent } from '../core/view/objects/component-registry.js';
export type { Highlighter, HighlightStyle, TextHighlight } from '../core/view/highlighter.js';
export { View, type ViewContext, type ViewFactory } from '../core/view/view.js';
export type { Field, FormField } from '../core/model/fields.js';
export type { Float, TextBox } from '../core/model/floats.js';
export type { ListLevel, ListNumbering } from '../core/model/numbering.js';
export type { FormatRevision, Revision } from '../core/model/revisions.js';
export type { Section } from '../core/model/sections.js';
export type { StoryDetails, StoryKind } from '../core/model/stories.js';
export type { Story } from '../core/model/story.js';
