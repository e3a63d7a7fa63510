import 'editorkit';
import { useState } from 'react';
import { HELP, HTML, TEXT } from '../start.js';

export function App() {
  const [text, setText] = useState(TEXT);
  const [html, setHtml] = useState(HTML);
  const [title, setTitle] = useState(TEXT);
  const [shown, setShown] = useState(true);
  const [locked, setLocked] = useState(false);
  const [edits, setEdits] = useState(0);
  const [caret, setCaret] = useState(0);
  const [link, setLink] = useState('');

  return (
    <main>
      {shown && (
        <form onInput={() => setEdits((count) => count + 1)}>
          <text-field name="title" value={title} onChange={(event) => setTitle(event.currentTarget.value)} />
          <text-area
            name="text"
            rows={3}
            line-wrap
            disabled={locked}
            value={text}
            onInput={(event) => setText(event.currentTarget.value)}
            oncaret={(event) => setCaret(event.detail.dot)}
          />
          <editor-toolbar for="pane" items="italic" />
          <text-pane id="pane" name="html" value={html} onInput={(event) => setHtml(event.currentTarget.value)} />
          <editor-pane
            readonly
            value={HELP}
            content-type="text/html"
            onhyperlink={(event) => {
              event.preventDefault();
              if (event.detail.type === 'activated') setLink(event.detail.description);
            }}
          />
        </form>
      )}
      <button id="toggle" onClick={() => setShown(!shown)}>
        Show or hide
      </button>
      <button id="lock" onClick={() => setLocked(!locked)}>
        Lock
      </button>
      <button id="restore" onClick={() => [setText(TEXT), setHtml(HTML), setTitle(TEXT)]}>
        Restore
      </button>
      <output>{JSON.stringify({ text, html, title, edits, caret, link })}</output>
    </main>
  );
}
