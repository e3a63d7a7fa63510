export const WRITING_LABELS = {
  link: 'Link',
  openLink: 'Open link',
  editLink: 'Edit link',
  copyLink: 'Copy address',
  removeLink: 'Remove link',
  copied: 'Copied',
  address: 'Address',
  text: 'Text',
  apply: 'Apply',
  cancel: 'Cancel',
  refused: 'This cannot be used here.',
  picture: 'Picture',
  inline: 'In line',
  left: 'On the left, with text beside it',
  center: 'Centre',
  right: 'On the right, with text beside it',
  caption: 'Caption',
  alt: 'Alternative text',
  uploading: 'Uploading {name}',
  uploadFailed: '{name} could not be uploaded.',
  retry: 'Retry',
};

/** The words of the link and picture bubbles, and of uploads. `{name}` stands for a file's name. */
export type WritingLabels = typeof WRITING_LABELS;
