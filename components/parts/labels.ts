export const PART_LABELS = {
  header: 'Header',
  footer: 'Footer',
  footnote: 'Footnote',
  endnote: 'Endnote',
  comment: 'Comment',
  'text-box': 'Text box',
  footnotes: 'Footnotes',
  endnotes: 'Endnotes',
  first: 'first page',
  even: 'even pages',
  section: 'section',
  back: 'Back to the text',
  pageBreak: 'Page break',
  columnBreak: 'Column break',
  sectionBreak: 'Section break',
  formField: 'Form field',
};

export type PartLabels = typeof PART_LABELS;
