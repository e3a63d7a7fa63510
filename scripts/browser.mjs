// Finds the browsers for the tests, the conformance suite and the benchmarks.
import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';

const COMMANDS = ['chromium', 'chromium-browser', 'google-chrome', 'google-chrome-stable', 'chrome'];
const INSTALLED = [
  '/Applications/Google Chrome.app/Contents/MacOS/Google Chrome',
  '/Applications/Chromium.app/Contents/MacOS/Chromium',
  ...['PROGRAMFILES', 'PROGRAMFILES(X86)', 'LOCALAPPDATA']
    .filter((name) => process.env[name])
    .map((name) => join(process.env[name], 'Google', 'Chrome', 'Application', 'chrome.exe')),
];
const ARGUMENTS = [
  '--disable-gpu',
  '--disable-quic',
  '--no-first-run',
  '--disable-background-networking',
  '--disable-component-update',
  '--disable-sync',
  // Otherwise each window loads its address bar as a page of its own, which takes over a second of processor time.
  '--disable-features=WebUIOmniboxPopup,WebUIOmniboxAimPopup,WebUIOmniboxFullPopup,InitialWebUI,PreloadTopChromeWebUI',
  // Test pages may name remote pictures and sheets; none is ever looked up.
  '--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE localhost, EXCLUDE 127.0.0.1',
  ...(process.getuid?.() === 0 ? ['--no-sandbox'] : []),
];

export function findOnPath(commands) {
  const folders = (process.env.PATH ?? '').split(delimiter);
  return commands.flatMap((command) => folders.map((folder) => join(folder, command))).find(existsSync);
}

/** Puppeteer's launch options for the first browser found. */
export async function chromiumOptions() {
  const { CHROME_PATH } = process.env;
  if (CHROME_PATH && !existsSync(CHROME_PATH)) throw new Error(`CHROME_PATH names no file: ${CHROME_PATH}`);
  const executablePath = CHROME_PATH || findOnPath(COMMANDS) || INSTALLED.find(existsSync);
  if (executablePath) return { executablePath, channel: undefined, args: ARGUMENTS };
  if (process.platform === 'linux' && process.arch === 'x64') {
    const { default: packaged } = await import('@sparticuz/chromium');
    return { executablePath: await packaged.executablePath(), channel: undefined, headless: 'shell', args: ARGUMENTS };
  }
  throw new Error('No Chrome or Chromium was found. Install one, or set CHROME_PATH to its executable.');
}

export function firefoxOptions() {
  const executablePath = process.env.FIREFOX_PATH ?? findOnPath(['firefox-esr', 'firefox']);
  if (!executablePath) throw new Error('Firefox was not found. Install it, or set FIREFOX_PATH.');
  // Without a display, Firefox has a stand-in clipboard that holds only text and HTML.
  return { browser: 'firefox', executablePath, channel: undefined, args: [], headless: !process.env.DISPLAY };
}

export async function launchChromium(options = {}) {
  const { default: puppeteer } = await import('puppeteer-core');
  return puppeteer.launch({ ...(await chromiumOptions()), ...options });
}
