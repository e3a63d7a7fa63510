const COUNTS = /^(nodes|pages|slowdown|retained|redraws a frame|progress events|size, MB|.* in (keys|sources))$/;
const unitOf = (metric) => (metric.endsWith('heap') ? ', MB' : COUNTS.test(metric) ? '' : ', ms');

export function median(values) {
  const sorted = values.toSorted((a, b) => a - b);
  return (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2;
}

export function format(value) {
  if (typeof value === 'boolean') return value ? 'yes' : 'no';
  return value.toLocaleString('en', { maximumFractionDigits: value < 10 ? 2 : value < 100 ? 1 : 0 });
}

export const verdictOf = (met) => (met === undefined ? 'not measured' : met ? 'met' : 'missed');

export const table = (head, rows) =>
  [head, head.map(() => '---'), ...rows].map((row) => `| ${row.join(' | ')} |`).join('\n');

/** One row for each editor, and under the table whatever went wrong. */
export function resultsTable(results) {
  const samples = Object.assign({}, ...[...results.values()].flatMap(({ rounds }) => rounds));
  const overLimit = [...results.values()].flatMap(({ failure }) => failure?.what ?? []);
  const metrics = [...new Set([...Object.keys(samples), ...overLimit])];
  const isFlag = (metric) => typeof samples[metric] === 'boolean';
  const cell = ({ rounds, failure }, metric) => {
    const values = rounds.flatMap((round) => round[metric] ?? []);
    if (!values.length) return failure?.what === metric ? 'over the limit' : '–';
    return format(isFlag(metric) ? values.every(Boolean) : median(values));
  };
  const head = ['', ...metrics.map((metric) => metric + (isFlag(metric) ? '' : unitOf(metric))), 'rounds'];
  const rows = [...results].map(([editor, result]) => [
    editor,
    ...metrics.map((metric) => cell(result, metric)),
    result.rounds.length,
  ]);
  const notes = [...results].flatMap(([editor, { failure, errors }]) => [
    ...(failure ? [`- ${editor} was stopped: ${failure.message.split('\n')[0]}`] : []),
    ...[...errors].map((message) => `- ${editor} threw: ${message.split('\n')[0]}`),
  ]);
  return [table(head, rows), notes.join('\n')].join('\n\n').trim();
}
