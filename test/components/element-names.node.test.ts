import { ReactiveElement } from '@lit/reactive-element';
import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import { EditorPane, TextArea, TextField, TextPane } from '../../entries/index.js';
import { createManifest } from '../../scripts/manifest.mjs';

/** What the platform calls, beside the members of Lit's own class. */
const CALLBACK = /^(adopted|connectedMove|form(Associated|Disabled|Reset|StateRestore))Callback$/;

describe('the names on an element', () => {
  const declared = createManifest().modules.map(({ declarations: [element] }) => element);
  for (const Class of [TextField, TextArea, EditorPane, TextPane]) {
    it(`are all public for ${Class.name}, so that a subclass can use any other`, () => {
      const members = declared.find(({ name }) => name === Class.name).members.map(({ name }) => name);
      const names = [];
      for (let each = Class.prototype; each !== ReactiveElement.prototype; each = Object.getPrototypeOf(each))
        names.push(...Object.getOwnPropertyNames(each));
      const hidden = names.filter(
        (name) => !members.includes(name) && !(name in ReactiveElement.prototype) && !CALLBACK.test(name),
      );
      assert.ok(names.includes('setText'));
      assert.deepEqual(hidden, []);
    });
  }
});
