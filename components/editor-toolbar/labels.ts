import { ITEM_LABELS } from './items/index.js';

/** Only those that the name itself does not give. */
const ENGLISH = new Map(
  Object.entries({
    toolbar: 'Formatting',
    overflow: 'More',
    block: 'Paragraph style',
    paragraph: 'Normal text',
    'font-family': 'Font',
    'font-size': 'Size',
    'strike-through': 'Strikethrough',
    foreground: 'Text colour',
    background: 'Highlight',
    image: 'Picture',
    'insert-rule': 'Horizontal line',
    'align-center': 'Centre',
    center: 'Centre',
    'align-justify': 'Justify',
    'paragraph-format': 'Indents and spacing',
    'first-line-indent': 'First line',
    'list-start': 'Start numbering at',
    'cell-background': 'Cell colour',
    'cell-vertical-align': 'Cell alignment',
    'lower-alpha': 'a, b, c',
    'upper-alpha': 'A, B, C',
    'lower-roman': 'i, ii, iii',
    'upper-roman': 'I, II, III',
    url: 'Address',
    alt: 'Alternative text',
    unlink: 'Remove link',
    points: 'pt',
    refused: 'This cannot be used here.',
    'no-picture': 'Choose a file or enter an address.',
  }).concat(ITEM_LABELS),
);

export type Label = (name: string) => string;

export function labelFrom(given: Readonly<Record<string, string>> | null | undefined, name: string): string {
  if (given && Object.hasOwn(given, name)) return given[name];
  return ENGLISH.get(name) ?? name.charAt(0).toUpperCase() + name.slice(1).replaceAll('-', ' ');
}
