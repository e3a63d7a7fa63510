// Peers with an editor each, whose updates arrive only when a test hands them over.
import assert from 'node:assert/strict';
import * as Y from 'yjs';
import { collaborate, type CollaborationOptions } from '../../components/editor-room/collaborate.js';
import { Editor } from '../../core/commands/editor.js';
import { richActions } from '../../core/commands/rich-actions.js';
import { writeHtml } from '../../core/formats/html/writer.js';
import { writeJson } from '../../core/formats/json/writer.js';
import { HtmlEditorKit } from '../../core/kits/html-editor-kit.js';
import { StyledDocument } from '../../core/model/styled-document.js';
import { perform, type Call } from '../commands/editing.js';

export class Peer {
  readonly ydoc = new Y.Doc();
  readonly editor;
  readonly problems: string[] = [];
  readonly collaboration;

  constructor(
    client: number,
    options: CollaborationOptions = {},
    readonly doc = new StyledDocument(),
    state?: Uint8Array,
  ) {
    this.ydoc.clientID = client;
    if (state) Y.applyUpdate(this.ydoc, state);
    this.editor = Object.assign(new Editor(doc), { actions: richActions });
    this.collaboration = collaborate(doc, this.ydoc, {
      kit: new HtmlEditorKit(),
      onDiagnostic: ({ code }) => this.problems.push(code),
      onError: (error) => assert.fail(error),
      ...options,
    });
  }

  get html(): string {
    return writeHtml({ root: this.doc.tree }).replace(/<\/?tbody>/g, '');
  }

  get state(): Uint8Array {
    return Y.encodeStateAsUpdate(this.ydoc);
  }

  /** Selects by the text around: `o[n]e` or `on|e`. */
  at(place: string, ...calls: Call[]): this {
    const marked = place.replace('|', '[]');
    const start = this.doc.getText().indexOf(marked.replace(/[[\]]/g, ''));
    assert.ok(start >= 0, `${place} should be in ${this.doc.getText()}`);
    this.editor.setSelection(start + marked.indexOf('['), start + marked.indexOf(']') - 1);
    perform(this.editor, ...calls);
    return this;
  }
}

const sorted = (key: string, value: unknown) =>
  value && typeof value === 'object' && !Array.isArray(value)
    ? Object.fromEntries(Object.entries(value).sort())
    : value;

/** All of a document, with the keys in one order. */
export const dataOf = (doc: StyledDocument) => JSON.stringify(JSON.parse(writeJson(doc.getContent())), sorted);

export const joining = (peer: Peer) => new Peer(99, {}, undefined, peer.state);

/** Afterwards all are equal, also to one who joins only now. */
export function sync(...peers: Peer[]): void {
  const states = peers.map(({ state }) => state);
  for (const { ydoc } of peers) for (const state of states) Y.applyUpdate(ydoc, state);
  const expected = dataOf(joining(peers[0]).doc);
  for (const { doc } of peers) assert.equal(dataOf(doc), expected);
}

export const pair = (initial: string, clients = [1, 2]) => clients.map((client) => new Peer(client, { initial }));
