import 'editorkit';

const pane = document.getElementById('pane');
const run = (name, argument) => pane.actions[name].run(argument);
const write = (text) => run('insert-text', text);

// Actions work on whichever story has the caret.
run('edit-header');
write('Harbour office · Lease of the keeper’s cottage');
run('edit-footer');
write('Page ');
run('insert-field', 'PAGE');
run('leave-story');

run('insert-text-box', 'The key is at the harbour office.');
write('This lease is made on ');
run('insert-field', 'DATE');
write(' between the harbour and the tenant.');
run('insert-footnote', 'The tenant need not be the keeper.');
run('insert-break');

run('list-numbering', 'lettered');
write('The cottage is let furnished.\nThe tenant looks after:\n');
run('increase-indent');
write('the garden, with\n');
run('increase-indent');
write('its wall');
run('insert-endnote', 'The sea wall is the harbour’s own.');
write(' and\nits gate.');
run('insert-break');
run('numbered-list');
run('insert-page-break');

write('Tenant: ');
run('insert-field', { instruction: 'FORMTEXT', name: 'Tenant' });
run('insert-break');
write('Term: ');
run('insert-field', {
  instruction: 'FORMDROPDOWN',
  name: 'Term',
  options: ['one year', 'five years'],
});
write(' With the boat: ');
run('insert-field', { instruction: 'FORMCHECKBOX', name: 'Boat' });

// The same document, as a file would bring it.
pane.setText(pane.getText());
pane.select(0, 0);
