// Types alone: the events, and the tags in React's JSX. React does not have to be installed.
/* eslint-disable @typescript-eslint/no-namespace, @typescript-eslint/no-empty-object-type, @typescript-eslint/no-unused-vars -- declarations that merge into React's own */
import type { EditorkitEventMap } from '../components/text-element/events.js';

/** The tags whose entries the program imports. */
type Tag = keyof HTMLElementTagNameMap &
  ('text-area' | 'text-field' | 'text-pane' | 'editor-pane' | 'editor-toolbar' | 'editor-review' | 'editor-room');

/** Each attribute whose name is not that of its property, and that property. */
interface PropertyOfAttribute {
  'block-remote': 'blockRemote';
  'comment-only': 'commentOnly';
  'content-type': 'contentType';
  for: 'htmlFor';
  'hide-markup': 'hideMarkup';
  'keep-scripts': 'keepScripts';
  'line-wrap': 'lineWrap';
  'no-store': 'noStore';
  'tab-size': 'tabSize';
  'token-threshold': 'tokenThreshold';
  'track-changes': 'trackChanges';
  'wrap-style-word': 'wrapStyleWord';
}

type Property =
  | ('url' | 'room' | 'user' | 'token' | 'offline' | 'color')
  | PropertyOfAttribute[keyof PropertyOfAttribute]
  | ('value' | 'name' | 'placeholder' | 'disabled' | 'required' | 'readOnly' | 'readonly' | 'maxLength' | 'maxlength')
  | (
      | 'document'
      | 'keymap'
      | 'extensions'
      | 'navigationFilter'
      | 'findLabels'
      | 'rows'
      | 'columns'
      | 'type'
      | 'autocomplete'
    )
  | ('src' | 'editorKit' | 'getStream' | 'uploadImage' | 'autoformat' | 'writingLabels' | 'author' | 'show' | 'items')
  | ('layout' | 'zoom' | 'placement');

type Props<Host> = { [Name in Property & keyof Host]?: Host[Name] } & {
  [
    Name in keyof PropertyOfAttribute as PropertyOfAttribute[Name] extends keyof Host ? Name : never
  ]?: Host[PropertyOfAttribute[Name] & keyof Host];
} & (Host extends { htmlFor: unknown; labels: infer Labels } ? { labels?: Labels } : unknown);

/** React 19 adds a listener for the name after `on`, in the case in which it is written. */
type Listeners<Host> = {
  [Type in keyof EditorkitEventMap as `on${Type}`]?: (event: EditorkitEventMap[Type] & { currentTarget: Host }) => void;
};

type ReactProps<Host> = React.HTMLAttributes<Host> & React.RefAttributes<Host> & Props<Host> & Listeners<Host>;
type ReactTags = { [Name in Tag]: ReactProps<HTMLElementTagNameMap[Name]> };

declare global {
  namespace React {
    interface HTMLAttributes<T> {}
    interface RefAttributes<T> {}
    namespace JSX {
      interface IntrinsicElements extends ReactTags {}
    }
  }
}
