import { registerEditorKit } from 'editorkit';
import { NotesKit } from './notes-kit.js';

const TYPE = 'application/x-notes+xml';
registerEditorKit(TYPE, NotesKit);

for (const pane of document.querySelectorAll('text-pane')) {
  pane.contentType = TYPE;
  pane.keymap['Mod+J'] = 'jagged';

  const xml = document.getElementById(`${pane.id}-xml`);
  const showXml = () => xml.setText(pane.getText());
  pane.document.addEventListener('change', showXml);
  showXml();
}

document.getElementById('left').setText(`
  <notes>
    <para><run bold="true">To check</run></para>
    <para>
      <run>The chart calls the reef </run>
      <run jagged="true">harmless</run>
      <run> at high water.</run>
    </para>
    <list>
      <para><run>Sound it at low water</run></para>
    </list>
  </notes>`);
