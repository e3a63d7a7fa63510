// Runs the browser tests in WebKitGTK, through its WebDriver. Without a display it starts one, by xvfb-run.
import { spawn } from 'node:child_process';
import { existsSync, readdirSync } from 'node:fs';
import { createServer } from 'node:net';
import { setTimeout as pause } from 'node:timers/promises';

const KEYS = {
  Backspace: '\uE003',
  Tab: '\uE004',
  Enter: '\uE006',
  Shift: '\uE008',
  Control: '\uE009',
  Alt: '\uE00A',
  Escape: '\uE00C',
  Space: ' ',
  PageUp: '\uE00E',
  PageDown: '\uE00F',
  End: '\uE010',
  Home: '\uE011',
  ArrowLeft: '\uE012',
  ArrowUp: '\uE013',
  ArrowRight: '\uE014',
  ArrowDown: '\uE015',
  Delete: '\uE017',
  F2: '\uE032',
  Meta: '\uE03D',
};

function miniBrowser() {
  const paths = readdirSync('/usr/lib').flatMap((folder) =>
    ['4.1', '4.0'].map((api) => `/usr/lib/${folder}/webkit2gtk-${api}/MiniBrowser`),
  );
  const found = paths.find(existsSync);
  if (!found) throw new Error("WebKit was not found. Install Debian's webkit2gtk-driver.");
  return found;
}

async function freePort() {
  const server = createServer();
  await new Promise((resolve) => server.listen(0, '127.0.0.1', resolve));
  const { port } = server.address();
  await new Promise((resolve) => server.close(resolve));
  return port;
}

export class WebKitLauncher {
  name = 'WebKit';
  type = 'webkit';
  concurrency = 1;
  #driver;
  #address;
  #active;
  #hasOwnDisplay;

  async call(path, body, method = 'POST') {
    const response = await fetch(this.#address + path, { method, body: body && JSON.stringify(body) });
    const { value } = await response.json();
    if (!response.ok) throw new Error(`WebKit: ${value.error}: ${value.message}`);
    return value;
  }

  async initialize() {
    const port = await freePort();
    this.#address = `http://127.0.0.1:${port}`;
    const binary = miniBrowser();
    this.#hasOwnDisplay = !process.env.DISPLAY;
    const display = this.#hasOwnDisplay ? ['xvfb-run', '-a', '-s', '-screen 0 1280x1024x24'] : [];
    const [command, ...args] = [...display, 'WebKitWebDriver', `--port=${port}`];
    this.#driver = spawn(command, args, {
      stdio: 'ignore',
      // xvfb-run passes on no signal, so its whole process group is ended.
      detached: this.#hasOwnDisplay,
      env: { ...process.env, WEBKIT_DISABLE_COMPOSITING_MODE: '1' },
    });
    for (let tries = 0; tries < 300 && !(await this.call('/status', undefined, 'GET').catch(() => null)); tries++)
      await pause(100);
    const alwaysMatch = { 'webkitgtk:browserOptions': { binary, args: ['--automation'] } };
    const { sessionId } = await this.call('/session', { capabilities: { alwaysMatch } });
    this.#address += `/session/${sessionId}`;
    await this.call('/window/rect', { width: 900, height: 800 });
  }

  async startSession(id, url) {
    this.#active = id;
    await this.call('/url', { url });
  }

  isActive = (id) => this.#active === id;
  getBrowserUrl = () => this.call('/url', undefined, 'GET');

  async stopSession() {
    this.#active = undefined;
    return {};
  }

  async stop() {
    await this.call('', undefined, 'DELETE').catch(() => {});
    if (this.#driver) process.kill(this.#hasOwnDisplay ? -this.#driver.pid : this.#driver.pid);
  }

  sendKeys({ type, press, down, up }) {
    const key = (action, name) => ({ type: action, value: KEYS[name] ?? name });
    const stroke = (name) => [key('keyDown', name), key('keyUp', name)];
    const actions = type
      ? [...type].flatMap(stroke)
      : press
        ? stroke(press)
        : [down ? key('keyDown', down) : key('keyUp', up)];
    return this.call('/actions', { actions: [{ type: 'key', id: 'keyboard', actions }] });
  }

  sendMouse({ type, position: [x, y] = [] }) {
    const [move, down, up] = [
      { type: 'pointerMove', x, y },
      { type: 'pointerDown', button: 0 },
      { type: 'pointerUp', button: 0 },
    ];
    const actions = { move: [move], down: [down], up: [up], click: [move, down, up] }[type];
    return this.call('/actions', {
      actions: [{ type: 'pointer', id: 'mouse', parameters: { pointerType: 'mouse' }, actions }],
    });
  }
}

export const webKitInputPlugin = {
  name: 'webkit-input',
  async executeCommand({ command, payload, session: { browser } }) {
    if (!command.startsWith('webkit-')) return undefined;
    await (command === 'webkit-keys' ? browser.sendKeys(payload) : browser.sendMouse(payload));
    return true;
  },
};
