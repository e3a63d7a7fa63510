// Builds the gallery below a sub-path, and opens its pages as a visitor would.
import type { AxeResults } from 'axe-core';
import assert from 'node:assert/strict';
import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { createRequire } from 'node:module';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { ElementHandle, KeyInput, Page } from 'puppeteer-core';
import type { TextPane } from '../../entries/index.js';
import { launchChromium } from '../../scripts/browser.mjs';
import { buildSite } from '../../scripts/build-site.mjs';
import { addRooms } from '../../scripts/room-server.mjs';
import { serve } from '../../scripts/serve.mjs';

const AXE = readFileSync(createRequire(import.meta.url).resolve('axe-core/axe.min.js'), 'utf8');
const WIDE = { width: 1440, height: 900 };
const MOD = process.platform === 'darwin' ? 'Meta' : 'Control';

export class Tab {
  constructor(readonly page: Page) {}

  /** Runs `read` in the page, on the element that a selector finds. */
  get<Result, Target = TextPane>(selector: string, read: (element: Target) => Result): Promise<Result> {
    return this.page.$eval(selector, read as (element: unknown) => Result) as Promise<Result>;
  }

  /** The value of a text element or a field; the text of anything else. */
  value(selector: string): Promise<string> {
    return this.get(
      selector,
      (element) => (element.matches('button') ? undefined : element.value) ?? element.textContent,
    );
  }

  /** Waits until the value matches. */
  async shows(selector: string, pattern: RegExp): Promise<void> {
    const deadline = Date.now() + 20_000;
    while (!pattern.test(await this.value(selector)) && Date.now() < deadline)
      await new Promise((resolve) => setTimeout(resolve, 25));
    assert.match(await this.value(selector), pattern);
  }

  async find(selector: string): Promise<ElementHandle> {
    const found = await this.page.waitForFunction(
      (path: string) => {
        let matches: (Element | Document)[] = [document];
        for (const step of path.split(' >>> '))
          matches = matches.flatMap((each) => [...((each as Element).shadowRoot ?? each).querySelectorAll(step)]);
        return matches[0];
      },
      { polling: 25, timeout: 20_000 },
      selector,
    );
    return found as ElementHandle;
  }

  /** `>>>` steps into a shadow root. */
  async click(selector: string): Promise<void> {
    const element = await this.find(selector);
    // A style sheet that is still on its way would move it.
    await this.page.waitForNetworkIdle({ idleTime: 30 });
    await element.click();
  }

  /** Clicks just inside the start of some words of a text element. Two clicks select the first. */
  async clickText(selector: string, words: string, count = 1): Promise<void> {
    const point = await this.page.$eval(
      selector,
      (element, wanted) => {
        const pane = element as TextPane;
        const { x, y, height } = pane.modelToView(pane.findAll(wanted)[0].start)!;
        return [x + 1, y + height / 2];
      },
      words,
    );
    await this.page.mouse.click(point[0], point[1], { count });
  }

  type(text: string): Promise<void> {
    return this.page.keyboard.type(text);
  }

  /** On a Mac the system, not the key, makes a browser copy or paste, so `command` names what it would. */
  async shortcut(key: KeyInput, command?: string): Promise<void> {
    await this.page.keyboard.down(MOD);
    await this.page.keyboard.press(key, { commands: command && MOD === 'Meta' ? [command] : [] });
    await this.page.keyboard.up(MOD);
  }

  /** The listings have the same colours in every state, and cost axe most of its time, so they are judged once. */
  async isAccessible({ listings = false } = {}): Promise<void> {
    if (!(await this.page.evaluate('"axe" in window'))) await this.page.evaluate(AXE);
    const context = JSON.stringify({ exclude: listings ? [] : ['pre code'] });
    const run = `axe.run(${context}, { resultTypes: ['violations'], preload: false }).then((all) => all.violations)`;
    const violations = (await this.page.evaluate(run)) as AxeResults['violations'];
    assert.deepEqual(
      violations.flatMap(({ id, nodes }) =>
        nodes.map(({ target, failureSummary }) => `${id}: ${target}: ${failureSummary}`),
      ),
      [],
    );
  }
}

export interface Gallery {
  /** A scratch folder, where downloads land too. */
  folder: string;
  /** Opens a page and does a task there. It fails if anything goes wrong in the page, or is not accessible after. */
  visit(path: string, task: (tab: Tab) => Promise<void>): Promise<void>;
  close(): Promise<void>;
}

export async function openGallery(): Promise<Gallery> {
  const folder = mkdtempSync(join(tmpdir(), 'editorkit-gallery-'));
  await buildSite(join(folder, 'www/any/path'), { fromSource: true });
  const browser = await launchChromium({ downloadBehavior: { policy: 'allow', downloadPath: folder } });
  const { server, address } = await serve(join(folder, 'www'), 0);
  addRooms(server, join(folder, 'rooms'));
  const page = await browser.newPage();
  let faults: string[] = [];
  page.on('console', (message) => /error|warn/.test(message.type()) && faults.push(message.text()));
  page.on('pageerror', (error) => faults.push(`${error}`));
  page.on('requestfailed', (request) => faults.push(`${request.url()}: ${request.failure()?.errorText}`));
  page.on('response', (response) => response.status() >= 400 && faults.push(`${response.url()}: ${response.status()}`));
  page.on('dialog', (dialog) => {
    if (dialog.type() !== 'beforeunload') faults.push(`A ${dialog.type()} was shown.`);
    void dialog.accept();
  });
  const prefer = (value: string): Promise<void> => page.emulateMediaFeatures([{ name: 'prefers-color-scheme', value }]);

  return {
    folder,
    async visit(path, task) {
      await Promise.all([page.setViewport(WIDE), prefer('light')]);
      faults = [];
      await page.goto(`${address}any/path/${path}`);
      const tab = new Tab(page);
      await task(tab);
      await tab.isAccessible({ listings: true });

      await Promise.all([page.setViewport({ ...WIDE, width: 360 }), prefer('dark')]);
      assert.equal(await page.evaluate('document.documentElement.scrollWidth'), 360, 'It scrolls sideways on a phone.');
      await tab.isAccessible();
      assert.deepEqual(faults, []);
    },
    async close() {
      await browser.close();
      server.close();
      rmSync(folder, { recursive: true, force: true });
    },
  };
}
