// A page in Chromium, Firefox or WebKit. WebKit's has only the part of Puppeteer's page that the loader's tests use.
import { parseAst } from 'rollup/parseAst';
import { firefoxOptions, launchChromium } from '../../../scripts/browser.mjs';
import { WebKitLauncher } from '../../support/webkit.mjs';

/** WebDriver runs a function's body, and the policy forbids `eval`, so the last expression is made its result. */
function asBody(code) {
  const { type, start } = parseAst(code).body.at(-1);
  return type === 'ExpressionStatement' ? `${code.slice(0, start)}return ${code.slice(start)}` : code;
}

function webKitPage(driver) {
  async function evaluate(code) {
    const script = `(async () => { ${asBody(code)}\n})().then((value) => ({ value }), (error) => ({ error: \`\${error}\` })).then(arguments[0])`;
    const { value, error } = await driver.call('/execute/async', { script, args: [] });
    if (error) throw new Error(error);
    return value;
  }
  const keyAction = (action) => (key) => driver.sendKeys({ [action]: key });
  return {
    evaluate,
    goto: (url) => driver.call('/url', { url }),
    close: () => driver.call('/url', { url: 'about:blank' }),
    keyboard: Object.fromEntries(['type', 'press', 'down', 'up'].map((action) => [action, keyAction(action)])),
    mouse: { click: (...position) => driver.sendMouse({ type: 'click', position: position.map(Math.round) }) },
  };
}

const LAUNCHERS = {
  chromium: launchChromium,
  firefox: async () => (await import('puppeteer-core')).launch(firefoxOptions()),
  async webkit() {
    const driver = new WebKitLauncher();
    await driver.initialize();
    return { newPage: () => webKitPage(driver), close: () => driver.stop() };
  },
};

let browsers = {};

export const newPage = async (engine) => (await (browsers[engine] ??= LAUNCHERS[engine]())).newPage();

export async function closeBrowser() {
  const open = Object.values(browsers);
  browsers = {};
  for (const { value } of await Promise.allSettled(open)) await value?.close();
}
