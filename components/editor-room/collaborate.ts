import type * as Y from 'yjs';
import { Binding } from '../../core/collaboration/binding.js';
import { setField, type Awareness, type User } from '../../core/collaboration/presence.js';
import type { Diagnostic } from '../../core/formats/read-error.js';
import type { Source } from '../../core/formats/source.js';
import type { EditorKit } from '../../core/kits/editor-kit.js';
import { PlainDocument } from '../../core/model/plain-document.js';
import { StyledDocument } from '../../core/model/styled-document.js';
import { TextDocument } from '../../core/model/text-document.js';
import { controllersOf, TextElement } from '../text-element/text-element.js';
import { ElementBinding } from './element-binding.js';

export interface CollaborationOptions {
  /** Tells apart several documents in one Y.Doc. By default `editorkit`. */
  readonly name?: string;
  /** Content in the element's type, used only if the shared document has none. By default, the content that it has. */
  readonly initial?: Source;
  /** For a document with no element: the kit that reads `initial`, which is otherwise plain text. */
  readonly kit?: EditorKit;
  /** The provider's, for names and carets. */
  readonly awareness?: Awareness | null;
  readonly user?: User | string;
  /** Told once of each kind of thing in the shared document that was left out as malformed or unsafe. */
  readonly onDiagnostic?: (diagnostic: Diagnostic) => void;
  /** The shared document can no longer be followed, as when it has a newer layout, and the collaboration has ended. */
  readonly onError?: (error: Error) => void;
}

export interface Collaboration {
  /** Ends it. The content stays, with an empty history, and the Y.Doc is left as it is. */
  destroy(): void;
}

/** The present collaboration of each element and document. */
const collaborations = new WeakMap<object, Collaboration>();

function bindDocument(doc: TextDocument, ydoc: Y.Doc, name: string, options: CollaborationOptions): Collaboration {
  const { initial, kit, onDiagnostic: report = () => {}, onError } = options;
  if (doc.partOf) throw new TypeError('A story is shared as a part of its document.');
  const read = (): TextDocument => {
    const first = doc instanceof StyledDocument ? new StyledDocument() : new PlainDocument();
    if (kit) kit.read(initial!, first, 0)?.diagnostics.forEach((each) => report(each));
    else first.insertString(0, initial as string);
    return first;
  };
  const fail = onError ?? ((error: Error) => report({ code: 'collaboration-ended', message: error.message }));
  return new Binding(doc, ydoc, { name, report, fail, initial: initial === undefined ? initial : read });
}

/**
 * Binds a text element, or a document, to a Y.Doc. Call it once the provider has synced, so that it can tell whether the
 * shared document has content. Throws a `ReadError` if that has a newer layout, or is of a kind that cannot be held.
 */
export function collaborate(
  target: TextElement | TextDocument,
  ydoc: Y.Doc,
  options: CollaborationOptions = {},
): Collaboration {
  const { name = 'editorkit', user } = options;
  const awareness = options.awareness ?? undefined;
  if (!(target instanceof TextDocument || target instanceof TextElement))
    throw new TypeError('Expected a text element that has been defined, or a document.');
  if (typeof ydoc?.getText !== 'function' || !ydoc.store) throw new TypeError('Expected a Y.Doc.');
  if (typeof name !== 'string' || !name) throw new TypeError('The name must be a string that is not empty.');
  collaborations.get(target)?.destroy();
  const binding =
    target instanceof TextDocument
      ? bindDocument(target, ydoc, name, options)
      : new ElementBinding(controllersOf(target), ydoc, { ...options, name, awareness });
  const formerUser = awareness?.getLocalState()?.user;
  if (awareness) setField(awareness, 'user', typeof user === 'string' ? { name: user } : (user ?? formerUser ?? {}));
  const collaboration = {
    destroy(): void {
      if (collaborations.get(target) !== collaboration) return;
      collaborations.delete(target);
      binding.destroy();
      if (awareness?.getLocalState()) setField(awareness, 'user', formerUser);
    },
  };
  collaborations.set(target, collaboration);
  return collaboration;
}
