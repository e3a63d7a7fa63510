// The cases that need no browser. Each gives its Markdown and its targets.
import { execFileSync, execSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import { format, table, verdictOf } from './report.mjs';
import { bundle } from './server.mjs';
import { isPeer } from './targets.mjs';

const root = new URL('..', import.meta.url);
const inRoot = { cwd: root, encoding: 'utf8', stdio: 'pipe' };
const NODE_FLAGS = ['--expose-gc', '--conditions=editorkit-source', '--import', 'tsx'];

const runScript = (file, ...args) => execFileSync(process.execPath, [...NODE_FLAGS, `bench/${file}`, ...args], inRoot);
const fenced = (text) => `\`\`\`\n${text.trim()}\n\`\`\``;
const kilobytes = (bytes) => gzipSync(bytes, { level: 9 }).length / 1000;
const atMost = (name, value, most, unit) => ({
  label: `${name}: at most ${most}${unit}`,
  measured: format(value) + unit,
  verdict: verdictOf(value <= most),
});

function modelEdits({ rounds }) {
  const rows = JSON.parse(runScript('model-edits.ts', `${rounds}`));
  return {
    markdown: table(
      ['', '1,000 lines, ms', '1,000,000 lines, ms'],
      rows.map(({ name, small, large }) => [name, format(small), format(large)]),
    ),
    targets: rows.map(({ name, small, large }) => atMost(`${name}, large against small`, large / small, 3, '×')),
  };
}

function dtd() {
  const output = runScript('dtd.ts');
  const rates = [...output.matchAll(/([\d.]+) MB\/s/g)].map(([, rate]) => Number(rate));
  const met = rates.length > 0 && !output.includes('below the target');
  const slowest = {
    label: 'slowest rate: at least 5 MB/s',
    measured: `${Math.min(...rates)} MB/s`,
    verdict: verdictOf(met),
  };
  return { markdown: fenced(output), targets: [slowest] };
}

function rtfScaling() {
  const output = runScript('rtf-scaling.ts');
  // The rows of a console.table: index, size, then the three figures.
  const rows = output.match(/^│ \d.*/gm).map((row) => row.match(/-?[\d.]+/g).slice(2));
  const linear = (name, i) => atMost(`${name} per MB, 10 MB against 1 MB`, rows.at(-1)[i] / rows[0][i], 1.2, '×');
  return { markdown: fenced(output), targets: ['read time', 'write time', 'heap'].map(linear) };
}

function fiftyClients() {
  const { converged, median, slow, cpuPerUpdate } = JSON.parse(runScript('fifty-clients.ts'));
  const heads = ['median delay, ms', '95th percentile, ms', 'CPU for one update at one client, ms'];
  return {
    markdown: table(heads, [[median, slow, cpuPerUpdate].map((figure) => format(figure))]),
    targets: [{ label: 'all converge', measured: `${converged}`, verdict: verdictOf(converged) }],
  };
}

async function download({ editors }) {
  execSync('npm run build', inRoot);
  const scripts = Object.entries({ 'text-area.min.js': 38, 'editorkit.min.js': 200 });
  const sizeOf = (name) => kilobytes(readFileSync(new URL(`dist/${name}`, root)));
  const rows = scripts.map(([name]) => [name, format(sizeOf(name))]);
  for (const peer of editors.filter((editor) => isPeer(editor) && editor !== 'textarea')) {
    const files = await bundle(`editors/${peer}`);
    rows.push([`${peer}, as set up here`, format(files.reduce((sum, [, bytes]) => sum + kilobytes(bytes), 0))]);
  }
  return {
    markdown: table(['', 'gzip, kB'], rows),
    targets: scripts.map(([name, most]) => atMost(name, sizeOf(name), most, ' kB')),
  };
}

export const NODE_CASES = [
  { name: 'model-edits', title: '10,000 random edits of a document, in Node', run: modelEdits },
  { name: 'dtd', title: 'DTD validation, in Node', run: dtd },
  { name: 'rtf-scaling', title: 'reading and writing 1 to 10 MB of RTF, in Node', run: rtfScaling },
  { name: 'fifty-clients', title: '50 clients who each type two keys a second, in Node', run: fiftyClients },
  { name: 'download', title: 'the built scripts', run: download },
];
