// The source map of a file that is cut from a bundle: from the minified file to its parts, and on through the bundle's map.
import {
  decodedMappings,
  encodedMappings,
  presortedDecodedMap,
  TraceMap,
  traceSegment,
} from '@jridgewell/trace-mapping';

const lineStarts = (text) => [
  0,
  ...Array.from(text.matchAll(/\r\n?|[\n\u2028\u2029]/g), (end) => end.index + end[0].length),
];

/** The index of the last of the ascending `starts` that is not after `offset`. */
export function indexAt(starts, offset) {
  let [low, high] = [0, starts.length - 1];
  while (low < high) {
    const middle = (low + high + 1) >> 1;
    if (starts[middle] <= offset) low = middle;
    else high = middle - 1;
  }
  return low;
}

const numberIn = (numbers, value) => numbers.get(value) ?? numbers.set(value, numbers.size).get(value);

/**
 * Gives a function that makes a file's map. `parts` are the texts that were joined and minified, each with the offsets
 * in the bundle that it stands for, if any. `root` leads from the file's folder to where the bundle's sources start.
 */
export function mapsThrough({ code, map }) {
  const bundle = new TraceMap({ ...map });
  const bundleLines = lineStarts(code);
  return (parts, minifiedMap, root) => {
    let text = '';
    const starts = parts.map((part) => (text += part.text).length - part.text.length);
    const lines = lineStarts(text);
    const [sources, names] = [new Map(), new Map()];
    const trace = ([generated, , line, column, name]) => {
      const offset = lines[line] + column;
      const index = indexAt(starts, offset);
      const { start, end, text } = parts[index];
      if (start === undefined) return [generated];
      const inBundle = start + (text.length === end - start ? offset - starts[index] : 0);
      const bundleLine = indexAt(bundleLines, inBundle);
      const [, source, ...place] = traceSegment(bundle, bundleLine, inBundle - bundleLines[bundleLine]) ?? [];
      if (source === undefined) return [generated];
      const named = bundle.names[place[2]] ?? minifiedMap.names[name];
      return [generated, numberIn(sources, source), place[0], place[1], ...(named ? [numberIn(names, named)] : [])];
    };
    const mappings = decodedMappings(new TraceMap(minifiedMap)).map((line) => line.map(trace));
    const result = {
      version: 3,
      sources: Array.from(sources.keys(), (source) => root + map.sources[source]),
      sourcesContent: Array.from(sources.keys(), (source) => map.sourcesContent[source]),
      names: [...names.keys()],
    };
    return { ...result, mappings: encodedMappings(presortedDecodedMap({ ...result, mappings })) };
  };
}
