// A target looks at the results so far and gives { label, measured, verdict }.
import { format, median, verdictOf } from './report.mjs';
import { OURS } from './server.mjs';

export const isPeer = (editor) => editor !== OURS && editor !== 'floor';

const valuesOf = (result, metric) => result?.rounds.flatMap((round) => round[metric] ?? []) ?? [];

/** The median. Past the time limit, the limit: for a peer that can only understate our lead. */
export function figureOf(result, metric) {
  const values = valuesOf(result, metric);
  if (values.length) return median(values);
  return result?.failure?.what === metric ? result.failure.limit : undefined;
}

/** Whether ours failed in any round, which misses every target of the case. */
const failed = (results, name) => !!results.get(name)?.get(OURS)?.failure;
const ours = (results, name, metric) => figureOf(results.get(name)?.get(OURS), metric);

function target(label, caseNames, evaluate) {
  return (results, name) => {
    const names = caseNames(name);
    const outcome = names.some((each) => failed(results, each))
      ? { measured: 'failed', met: false }
      : evaluate(results, ...names);
    return { label, measured: outcome?.measured ?? '–', verdict: verdictOf(outcome?.met) };
  };
}

/** At least `factor` times as fast as the best peer, or as the one named. */
export function faster(metric, factor = 1, peer) {
  const label = `${metric}: at least ${factor}× as fast as ${peer ?? 'the best peer'}`;
  const judge = target(
    label,
    (name) => [name],
    (results, name) => {
      const peers = [...results.get(name)].filter(([editor]) => (peer ? editor === peer : isPeer(editor)));
      const absent = peers.filter(([, result]) => figureOf(result, metric) === undefined).map(([editor]) => editor);
      const note = absent.length ? `; no figure for ${absent.join(', ')}` : '';
      const [best] = peers
        .map(([editor, result]) => ({
          editor,
          figure: figureOf(result, metric),
          bound: !valuesOf(result, metric).length,
        }))
        .filter(({ figure }) => figure !== undefined)
        .sort((a, b) => a.figure - b.figure);
      const ratio = best?.figure / ours(results, name, metric);
      if (Number.isNaN(ratio)) return;
      return {
        measured: `${best.bound ? 'over ' : ''}${format(ratio)}× (${best.editor}${note})`,
        met: ratio >= factor,
      };
    },
  );
  return Object.assign(judge, { comparedMetric: metric });
}

/** At most `factor` times the floor's figure. */
export const nearFloor = (metric, factor) =>
  target(
    `${metric}: at most ${factor}× the floor`,
    (name) => [name],
    (results, name) => {
      const ratio = ours(results, name, metric) / figureOf(results.get(name).get('floor'), metric);
      if (!Number.isNaN(ratio)) return { measured: `${format(ratio)}× the floor`, met: ratio <= factor };
    },
  );

/** Met if one of the two is. */
export function either(first, second) {
  const judge = (results, name) => {
    const [a, b] = [first(results, name), second(results, name)];
    const { verdict } = b.verdict === verdictOf(true) ? b : a;
    return { label: `${a.label}, or ${b.label}`, measured: `${a.measured}; ${b.measured}`, verdict };
  };
  return Object.assign(judge, { comparedMetric: first.comparedMetric });
}

/** At most `factor` times our own figure in another case. */
export const grows = (metric, factor, base) =>
  target(
    `${metric}: at most ${factor}× that of ${base}`,
    (name) => [name, base],
    (results, name) => {
      const ratio = ours(results, name, metric) / ours(results, base, metric);
      if (!Number.isNaN(ratio)) return { measured: `${format(ratio)}×`, met: ratio <= factor };
    },
  );

export const atMost = (metric, most) =>
  target(
    `${metric}: at most ${most}`,
    (name) => [name],
    (results, name) => {
      const figure = ours(results, name, metric);
      if (figure !== undefined) return { measured: format(figure), met: figure <= most };
    },
  );

/** The same value in every round. */
export const always = (metric, expected = true) =>
  target(
    `${metric}: ${format(expected)}`,
    (name) => [name],
    (results, name) => {
      const values = valuesOf(results.get(name).get(OURS), metric);
      if (values.length)
        return {
          measured: [...new Set(values)].map(format).join(', '),
          met: values.every((value) => value === expected),
        };
    },
  );

/** At most the sum of our own figures in the case `base`, each times its factor. */
export const withinSum = (metric, factors, base) =>
  target(
    `${metric}: at most ${Object.entries(factors)
      .map(([each, factor]) => `${factor}× ${each}`)
      .join(' plus ')} of ${base}`,
    (name) => [name, base],
    (results, name) => {
      const most = Object.entries(factors).reduce((sum, [each, factor]) => sum + factor * ours(results, base, each), 0);
      const ratio = ours(results, name, metric) / most;
      if (!Number.isNaN(ratio)) return { measured: `${format(ratio)} of that`, met: ratio <= 1 };
    },
  );
