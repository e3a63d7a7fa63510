// Opens a large file as a person would, and watches the main thread meanwhile.
import { check } from './checks.mjs';
import { FIRST, LAST, makeDocument } from './documents.mjs';
import { findText } from './find-text.mjs';

const TYPES = {
  rich: 'text/html',
  plain: 'text/plain',
  rtf: 'text/rtf',
  json: 'application/vnd.editorkit+json',
  markdown: 'text/markdown',
  docx: 'application/vnd.openxmlformats-officedocument.wordprocessingml.document',
};
let file;

export function makeFile(spec) {
  file = new File([makeDocument({ ...spec, kind: spec.format })], 'large', { type: TYPES[spec.format] });
  return file.size / 1e6;
}

const load = (element, { by }, signal) =>
  by === 'read' ? element.read(file, { signal }) : element.setPage(URL.createObjectURL(file), { signal });

export async function openFile({ element, scroller }, spec, frame) {
  const tasks = [0];
  const observer = new PerformanceObserver((list) => tasks.push(...list.getEntries().map(({ duration }) => duration)));
  observer.observe({ type: 'longtask' });
  let [events, first, whole] = [0, undefined, undefined];
  element.addEventListener('loadprogress', () => events++);
  const start = performance.now();
  const loading = load(element, spec).finally(() => (whole = performance.now() - start));
  while (first === undefined) {
    const isLastChance = whole !== undefined;
    const hasText = !!findText(scroller, FIRST);
    check(hasText || !isLastChance, 'the start of the file was never shown');
    await frame();
    if (hasText) first = performance.now() - start;
  }
  await loading;
  await frame();
  await frame();
  tasks.push(...observer.takeRecords().map(({ duration }) => duration));
  observer.disconnect();
  const { document: doc } = element;
  check(doc.getText(doc.length - 20, 20).includes(LAST), 'the model lacks the end of the file');
  return { 'first screen': first, whole, 'longest task': Math.max(...tasks), 'progress events': events };
}

/** Whether a load that is aborted while it is parsed rejects, and leaves the document. */
export async function cancelFile({ element }, spec) {
  const controller = new AbortController();
  const before = element.document;
  const { revision } = before;
  element.addEventListener('loadprogress', ({ detail }) => detail.parsed && controller.abort());
  const error = await load(element, spec, controller.signal).catch((reason) => reason);
  return error === controller.signal.reason && element.document === before && before.revision === revision;
}
