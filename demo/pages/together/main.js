import 'editorkit';
import 'editorkit/yjs';

// The tags do all the rest.
document.getElementById('offline').onchange = ({ target }) => {
  document.getElementById('away').offline = target.checked;
};
