import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import { servePage, typeAt, valueOf, withPage } from './support/browser.mjs';
import { modulePage } from './support/installed-checks.mjs';
import { project } from './support/project.mjs';

// `kept` is the state that the browser was last given.
const MAIN = `import 'editorkit';
  const { setFormValue } = ElementInternals.prototype;
  ElementInternals.prototype.setFormValue = function (value, state) {
    window.kept = state;
    setFormValue.call(this, value, state);
  };`;

describe('going back to a form', () => {
  for (const tag of ['text-area', 'text-pane']) {
    for (const words of [1, 20_000]) {
      it(`restores what was typed among ${words} words of <${tag}>`, async () => {
        const body = `<form><${tag} name="text" style="height: 9em">${'word '.repeat(words)}</${tag}></form>`;
        await withPage(await modulePage(project, MAIN, body), async (page) => {
          await typeAt(page, tag, 0, 'typed ');
          await page.waitForFunction(() => window.kept?.includes('typed '), { polling: 50 });
          const typed = await valueOf(page, tag);
          await page.evaluate('window.sameVisit = true');
          await page.goto(servePage('Elsewhere'));
          await page.goBack();
          assert.equal(await page.evaluate('window.sameVisit'), undefined);
          await page
            .waitForSelector(tag)
            .then((found) => page.waitForFunction((each) => each.value.includes('typed'), {}, found));
          assert.equal(await valueOf(page, tag), typed);
        });
      });
    }
  }
});
