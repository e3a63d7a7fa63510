const MODIFIER = process.platform === 'darwin' ? 'Meta' : 'Control';
/** A page is quiet after two such pauses in a row, each with less than so much work, in milliseconds. */
const QUIET = { pause: 75, work: 4 };
/** For the steps that are not measured: setting up, waiting and checking. */
const UNMEASURED_LIMIT = 60_000;

export class TimeLimitError extends Error {
  constructor(what, limit) {
    super(`${what} took over ${limit / 1000} s`);
    Object.assign(this, { what, limit });
  }
}

async function within(limit, what, promise) {
  let timer;
  const expired = new Promise(
    (_, reject) => (timer = setTimeout(() => reject(new TimeLimitError(what, limit)), limit)),
  );
  return Promise.race([promise, expired]).finally(() => clearTimeout(timer));
}

/** One editor in a fresh page, with a process and a cache of its own. */
export class Tab {
  /** What the page's scripts have thrown. */
  errors = [];
  #context;
  #page;
  #protocol;
  #limit;
  #profile;

  constructor({ limit, profile }) {
    this.#limit = limit;
    this.#profile = profile;
  }

  async start(browser, origin, editor, spec) {
    this.#context = await browser.createBrowserContext();
    this.#page = await this.#context.newPage();
    this.#page.on('pageerror', (error) => this.errors.push(error.message));
    this.#protocol = await this.#page.createCDPSession();
    await this.#protocol.send('Performance.enable');
    await this.#page.goto(`${origin}/${editor}.html`);
    await this.#page.waitForFunction('window.steps');
    await this.step('setUp', editor, spec);
  }

  /** This also ends a page that hangs. */
  async close() {
    await this.#context?.close();
  }

  /** Runs a function of page/steps.mjs. */
  step(name, ...args) {
    const result = this.#page.evaluate((name, args) => window.steps[name](...args), name, args);
    return within(Math.max(UNMEASURED_LIMIT, this.#limit), name, result);
  }

  /** Runs a measured part, under the time limit and the profiler. */
  async measure(what, work) {
    await this.#profile?.start(this.#protocol, await this.metrics());
    const result = await within(this.#limit, what, work());
    await this.#profile?.stop(this.#protocol, await this.metrics(), what);
    return result;
  }

  async metrics() {
    const { metrics } = await this.#protocol.send('Performance.getMetrics');
    return Object.fromEntries(
      metrics.map(({ name, value }) => [name, name.endsWith('Duration') ? value * 1000 : value]),
    );
  }

  async #busyDuring(work) {
    const before = await this.metrics();
    await work();
    return (await this.metrics()).TaskDuration - before.TaskDuration;
  }

  /** The main thread's time for a real key press, through to the next frame. */
  press(key, commands) {
    return this.#busyDuring(async () => {
      await this.#page.keyboard.press(key, { commands });
      await this.step('frame');
    });
  }

  /** The same with Ctrl or Cmd held. macOS makes an editing command of a key only when given its name. */
  async shortcut(key, command) {
    await this.#page.keyboard.down(MODIFIER);
    const time = await this.press(key, MODIFIER === 'Meta' && command ? [command] : undefined);
    await this.#page.keyboard.up(MODIFIER);
    return time;
  }

  /** Waits until the page has nothing left to do, and returns the main thread's time until then. */
  async quiet() {
    const deadline = performance.now() + UNMEASURED_LIMIT;
    let total = 0;
    for (let calm = 0; calm < 2;) {
      if (performance.now() > deadline) throw new TimeLimitError('going quiet', UNMEASURED_LIMIT);
      const busy = await this.#busyDuring(() => this.step('pause', QUIET.pause));
      calm = busy < QUIET.work ? calm + 1 : 0;
      if (!calm) total += busy;
    }
    return total;
  }

  /** After garbage collection: megabytes in the script heap and in the browser's heap of DOM and layout objects. */
  async memory() {
    await this.#protocol.send('HeapProfiler.collectGarbage');
    const { usedSize, embedderHeapUsedSize = NaN } = await this.#protocol.send('Runtime.getHeapUsage');
    return { heap: usedSize / 1e6, 'DOM heap': embedderHeapUsedSize / 1e6, nodes: (await this.metrics()).Nodes };
  }
}
