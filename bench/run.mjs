// npm run bench -- [--only CASE,...] [--editors NAME,...] [--rounds N] [--limit SECONDS] [--scale F] [--profile] [--list]
import { availableParallelism, cpus, loadavg } from 'node:os';
import { launchChromium } from '../scripts/browser.mjs';
import { CASES, readOptions } from './options.mjs';
import { Profile } from './profile.mjs';
import { format, resultsTable, table } from './report.mjs';
import { OURS, startServer } from './server.mjs';
import { Tab, TimeLimitError } from './tab.mjs';
import { figureOf, isPeer } from './targets.mjs';

/** Ours gets longer than the peers, since a slow figure says more than none. */
const OUR_LIMIT_FACTOR = 4;
/** A peer is not repeated if its round takes this many milliseconds and it is so many times behind in everything. */
const OUTRUN = { time: 4000, factor: 2 };

const print = (text) => console.log(`${text}\n`);

function scaled(spec, scale) {
  const sizes = ['size', 'pasted', 'panes'].filter((key) => spec[key] > 50);
  return { ...spec, ...Object.fromEntries(sizes.map((key) => [key, Math.max(50, Math.round(spec[key] * scale))])) };
}

/** Whether more rounds of a slow peer could not change any target. */
function isOutrun(editor, results, targets) {
  const result = results.get(editor);
  if (!isPeer(editor) || result.time < OUTRUN.time) return false;
  const peers = [...results].filter(([name]) => isPeer(name));
  const best = (metric) => Math.min(...peers.map(([, each]) => figureOf(each, metric) ?? Infinity));
  const metrics = targets.flatMap(({ comparedMetric }) => comparedMetric ?? []);
  return metrics.every((metric) => figureOf(result, metric) > best(metric) * OUTRUN.factor);
}

async function measureCase({ workload, spec: fullSpec, editors: offered, targets }, options, { browser, server }) {
  const spec = scaled(fullSpec, options.scale);
  const editors = offered.filter((editor) => options.editors.includes(editor));
  const results = new Map(editors.map((editor) => [editor, { rounds: [], errors: new Set(), time: 0 }]));
  const profile = options.profile && editors.includes(OURS) ? new Profile(server.files.get(`${OURS}.js`)) : undefined;
  // The editors take turns, so that a slow spell of the machine falls on all of them.
  for (let round = 0; round < options.rounds; round++) {
    for (const [editor, result] of results) {
      if (result.failure || (round && isOutrun(editor, results, targets))) continue;
      const { limit } = options;
      const tab = new Tab(editor === OURS ? { limit: limit * OUR_LIMIT_FACTOR, profile } : { limit });
      const figures = {};
      const start = performance.now();
      try {
        await tab.start(browser, server.origin, editor, spec);
        await workload(tab, figures, spec);
      } catch (error) {
        result.failure = error;
      } finally {
        await tab.close();
      }
      if (editor === OURS && tab.errors.length) result.failure ??= new Error('its script threw');
      if (result.failure && (editor === OURS || !(result.failure instanceof TimeLimitError))) process.exitCode = 1;
      result.time = performance.now() - start;
      result.rounds.push(figures);
      for (const message of tab.errors) result.errors.add(message);
    }
  }
  return { results, profile };
}

async function runNodeCase({ run }, options) {
  try {
    return await run(options);
  } catch (error) {
    process.exitCode = 1;
    const markdown = `\`\`\`\n${`${error.message}\n${error.stdout ?? ''}`.trim()}\n\`\`\``;
    return { markdown, targets: [{ label: 'runs', measured: 'failed', verdict: 'missed' }] };
  }
}

async function runCases(cases, options, rig) {
  const allResults = new Map();
  const verdicts = [];
  for (const each of cases) {
    print(`## ${each.name}: ${each.title}`);
    let targets;
    if (each.run) {
      const outcome = await runNodeCase(each, options);
      print(outcome.markdown);
      ({ targets } = outcome);
    } else {
      const { results, profile } = await measureCase(each, options, rig);
      allResults.set(each.name, results);
      print(resultsTable(results));
      if (profile) print(`${profile}`);
      targets = each.targets.map((target) => target(allResults, each.name));
    }
    verdicts.push(...targets.map(({ label, measured, verdict }) => [each.name, label, measured, verdict]));
  }
  if (verdicts.length) print(`## Targets\n\n${table(['case', 'target', 'measured', ''], verdicts)}`);
}

async function main(options) {
  const editorsOf = ({ editors = [OURS] }) => editors.filter((editor) => options.editors.includes(editor));
  if (options.list)
    return print(
      table(
        ['case', 'work', 'editors'],
        CASES.map((each) => [each.name, each.title, editorsOf(each).join(', ')]),
      ),
    );
  const cases = options.cases.filter((each) => editorsOf(each).length);
  if (!cases.length) throw new Error('None of these cases has any of these editors. See --list.');
  const editors = new Set(cases.filter(({ run }) => !run).flatMap(editorsOf));
  const load = loadavg()[0];
  const server = await startServer(editors, options);
  let browser;
  try {
    if (editors.size) browser = await launchChromium({ defaultViewport: { width: 900, height: 700 } });
    print(
      `# Benchmark\n\n${browser ? `${await browser.version()}, ` : ''}Node ${process.version}, ` +
        `${availableParallelism()} cores of ${cpus()[0]?.model}, load ${format(load)} at the start. ` +
        `Medians of up to ${options.rounds} rounds.`,
    );
    if (options.scale !== 1) print(`**Sizes in the browser are ${options.scale} of those named: no verdict holds.**`);
    if (options.profile) print('**Ours is unminified and slowed by the profiler: no verdict holds.**');
    await runCases(cases, options, { browser, server });
    print(`The run took ${format(performance.now() / 1000)} s.`);
  } finally {
    await browser?.close();
    server.close();
  }
}

try {
  await main(readOptions());
} catch (error) {
  console.error(error.message);
  process.exitCode = 2;
}
