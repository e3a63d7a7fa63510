import { format, table } from './report.mjs';

const TOP_FUNCTIONS = 15;
const SAMPLE_MICROSECONDS = 200;
const SPLIT = {
  'main thread': 'TaskDuration',
  script: 'ScriptDuration',
  style: 'RecalcStyleDuration',
  layout: 'LayoutDuration',
};

const add = (totals, key, amount) => totals.set(key, (totals.get(key) ?? 0) + amount);

/** Where the time of each measured part of a case goes, over all rounds. */
export class Profile {
  #lines;
  #parts = new Map();
  #before;

  /** `bundle` is our script, unminified, in which esbuild heads each file's code with its path. */
  constructor(bundle) {
    this.#lines = bundle.toString().split('\n');
  }

  async start(protocol, metrics) {
    this.#before = metrics;
    await protocol.send('Profiler.enable');
    await protocol.send('Profiler.setSamplingInterval', { interval: SAMPLE_MICROSECONDS });
    await protocol.send('Profiler.start');
  }

  async stop(protocol, metrics, name) {
    const { nodes, samples, timeDeltas } = (await protocol.send('Profiler.stop')).profile;
    if (!this.#parts.has(name)) this.#parts.set(name, { rounds: 0, split: new Map(), selfTimes: new Map() });
    const part = this.#parts.get(name);
    part.rounds++;
    for (const [label, metric] of Object.entries(SPLIT)) add(part.split, label, metrics[metric] - this.#before[metric]);
    const labels = new Map(nodes.map(({ id, callFrame }) => [id, this.#label(callFrame)]));
    samples.forEach((id, i) => add(part.selfTimes, labels.get(id), (timeDeltas[i + 1] ?? 0) / 1000));
    part.selfTimes.delete('(idle)');
  }

  #label({ functionName, url, lineNumber }) {
    const name = functionName || '(anonymous)';
    if (!url.endsWith('/editorkit.js')) return url ? `${name}, in the benchmark` : name;
    let line = lineNumber;
    while (line > 0 && !/^\/\/ \S+\.[mjt]+s$/.test(this.#lines[line])) line--;
    const code = functionName ? '' : ` \`${this.#lines[lineNumber].trim().slice(0, 60).replace(/[|`]/g, ' ')}\``;
    return `${name}, ${this.#lines[line].slice(3)}${code}`;
  }

  toString() {
    const sections = [...this.#parts].map(([name, { rounds, split, selfTimes }]) => {
      const times = [...split].map(([label, time]) => `${label} ${format(time / rounds)}`).join(', ');
      const top = [...selfTimes].sort((a, b) => b[1] - a[1]).slice(0, TOP_FUNCTIONS);
      const rows = top.map(([label, time]) => [format(time / rounds), label]);
      return `Profile of "${name}", in ms a round: ${times}.\n\n${table(['self, ms', 'function'], rows)}`;
    });
    return sections.join('\n\n');
  }
}
