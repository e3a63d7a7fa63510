import { suggestions } from 'editorkit';

const PEOPLE = [
  { id: 'keeper', name: 'Keeper', place: 'Tower' },
  { id: 'harbour', name: 'Harbour master', place: 'Quay' },
  { id: 'pilot', name: 'Pilot', place: 'Quay' },
  { id: 'reviewer', name: 'Reviewer', place: 'Office' },
];

// An application would ask its server here.
const search = async (query) =>
  PEOPLE.filter(({ name }) =>
    name.toLowerCase().includes(query.toLowerCase()),
  );

export const mentions = suggestions({
  trigger: '@',
  spaces: true,
  items: async (query) =>
    (await search(query)).map(({ id, name, place }) => ({
      label: name,
      detail: place,
      text: `@${name}`,
      attributes: {
        tags: [{ name: 'span', attributes: { 'data-mention': id } }],
      },
    })),
});

// Backspace takes a mention whole.
export const wholeMentions = {
  actions: {
    'delete-previous': {
      run(editor) {
        const { document, anchor, head } = editor;
        const run =
          head &&
          anchor === head &&
          document.getCharacterElement(head - 1);
        if (
          run &&
          run.attributes.tags?.some(
            (tag) => tag.attributes?.['data-mention'],
          )
        )
          editor.setSelection(run.startOffset, run.endOffset);
        editor.perform('delete-previous');
      },
    },
  },
};
