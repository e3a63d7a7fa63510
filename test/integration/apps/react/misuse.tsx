// Type-checked only: the typings must refuse each of these.
import 'editorkit';

export const mistakes = [
  // @ts-expect-error A value is a string.
  <text-area value={1} />,
  // @ts-expect-error A pane has no rows.
  <text-pane rows={3} />,
  // @ts-expect-error The caret event has no address.
  <text-area oncaret={(event) => event.detail.url} />,
  // @ts-expect-error There is no such tag.
  <text-panel />,
];
