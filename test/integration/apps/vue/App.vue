<script setup>
import 'editorkit';
import { ref } from 'vue';
import { HELP, HTML, TEXT } from '../start.js';

const [text, html, title] = [ref(TEXT), ref(HTML), ref(TEXT)];
const [shown, locked, edits, caret, link] = [ref(true), ref(false), ref(0), ref(0), ref('')];

function restore() {
  [text.value, html.value, title.value] = [TEXT, HTML, TEXT];
}

function follow({ detail }) {
  if (detail.type === 'activated') link.value = detail.description;
}
</script>

<template>
  <main>
    <form v-if="shown" @input="edits++">
      <text-field name="title" :value="title" @input="title = $event.target.value" />
      <text-area v-model="text" name="text" rows="3" line-wrap :disabled="locked" @caret="caret = $event.detail.dot" />
      <editor-toolbar for="pane" items="italic" />
      <text-pane id="pane" v-model="html" name="html" />
      <editor-pane readonly :value="HELP" content-type="text/html" @hyperlink.prevent="follow" />
    </form>
    <button id="toggle" @click="shown = !shown">Show or hide</button>
    <button id="lock" @click="locked = !locked">Lock</button>
    <button id="restore" @click="restore">Restore</button>
    <output>{{ JSON.stringify({ text, html, title, edits, caret, link }) }}</output>
  </main>
</template>
