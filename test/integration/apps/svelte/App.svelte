<script>
  import 'editorkit';
  import { HELP, HTML, TEXT } from '../start.js';

  let text = $state(TEXT);
  let html = $state(HTML);
  let title = $state(TEXT);
  let shown = $state(true);
  let locked = $state(false);
  let edits = $state(0);
  let caret = $state(0);
  let link = $state('');

  function follow(event) {
    event.preventDefault();
    if (event.detail.type === 'activated') link = event.detail.description;
  }
</script>

<main>
  {#if shown}
    <form oninput={() => edits++}>
      <text-field name="title" value={title} oninput={(event) => (title = event.target.value)}></text-field>
      <text-area
        name="text"
        rows="3"
        line-wrap
        disabled={locked}
        value={text}
        oninput={(event) => (text = event.target.value)}
        oncaret={(event) => (caret = event.detail.dot)}
      ></text-area>
      <editor-toolbar for="pane" items="italic"></editor-toolbar>
      <text-pane id="pane" name="html" value={html} oninput={(event) => (html = event.target.value)}></text-pane>
      <editor-pane readonly value={HELP} content-type="text/html" onhyperlink={follow}></editor-pane>
    </form>
  {/if}
  <button id="toggle" onclick={() => (shown = !shown)}>Show or hide</button>
  <button id="lock" onclick={() => (locked = !locked)}>Lock</button>
  <button id="restore" onclick={() => ([text, html, title] = [TEXT, HTML, TEXT])}>Restore</button>
  <output>{JSON.stringify({ text, html, title, edits, caret, link })}</output>
</main>
