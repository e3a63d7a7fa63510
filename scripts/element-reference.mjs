// Writes docs/elements.md from the manifest. With --check, it only tells whether that file is current.
import { readFileSync, writeFileSync } from 'node:fs';
import { format, resolveConfig } from 'prettier';
import { createManifest, membersOf, parse } from './manifest.mjs';

const FILE = 'docs/elements.md';
const TEXT_ELEMENTS = ['text-area', 'text-field', 'editor-pane', 'text-pane'];
/** Each entry is listed under the first of these whose tags all have it. */
const SECTIONS = [
  { title: 'All text elements', tags: TEXT_ELEMENTS },
  { title: 'All but `<text-field>`', tags: TEXT_ELEMENTS.filter((tag) => tag !== 'text-field') },
  { tags: ['text-area'] },
  { tags: ['text-field'] },
  { tags: ['editor-pane', 'text-pane'] },
  { tags: ['text-pane'] },
  { tags: ['editor-toolbar'] },
  { tags: ['editor-review'] },
  { tags: ['editor-room'] },
];

/** What the members above take and give, and where each is declared. */
const TYPES = {
  'components/text-element/events.ts':
    'CaretDetail HyperlinkDetail PageDetail LoadProgressDetail LoadErrorDetail FormSubmitDetail',
  'core/formats/read-error.ts': 'Diagnostic',
  'core/formats/source.ts': 'ReadOptions',
  'core/commands/text/search.ts': 'SearchOptions SearchMatch',
  'components/text-pane/text-pane.ts': 'ComponentOptions',
  'core/view/highlighter.ts': 'Highlighter',
  'core/input/accessible-text.ts': 'AccessibleText',
  'core/extensions/uploads.ts': 'UploadOptions',
  'components/parts/story-view.ts': 'StoryViewOptions',
  'core/model/review/list-changes.ts': 'TrackedChange',
  'core/model/review/list-comments.ts': 'CommentRange',
};

const INTRODUCTION = `<!-- Made by \`npm run docs\` from the JSDoc in components/. -->

# Element reference

\`import 'editorkit'\` defines every element but \`<editor-room>\`, and \`import 'editorkit/text-area'\` and its like define one. Each element
has the members of the shared sections and of its own. \`<text-pane>\` has those of \`<editor-pane>\` too.

Content begins as the \`value\` attribute, a \`<template>\` child or the text inside the tag. Offsets count UTF-16 units
from 0, and one outside the text throws a \`BadLocationError\`. The text elements also take the global attributes
\`autofocus\`, \`spellcheck\`, \`dir\` and \`title\`, and \`aria-label\`, \`aria-labelledby\`, \`aria-describedby\` and
\`aria-invalid\`. The same facts are in \`custom-elements.json\`, for editors and other tools.`;

// A template literal type has backticks of its own.
const code = (text) => (!text ? '' : text.includes('`') ? `\`\` ${text} \`\`` : `\`${text}\``);
const signature = ({ name, parameters }) =>
  `${name}(${parameters.map((each) => `${each.rest ? '...' : ''}${each.name}${each.optional ? '?' : ''}`).join(', ')})`;
const named = (entries) => entries.map(({ name, description }) => [code(name) || '(default)', description]);
const ofKind = ({ members }, wanted) => members.filter(({ kind }) => kind === wanted);

const TABLES = {
  'Property|Attribute|Type|Description': (element) =>
    ofKind(element, 'field').map(({ name, attribute, type, readonly, description }) => [
      code(name),
      code(attribute),
      code(type.text) + (readonly ? ', read-only' : ''),
      description,
    ]),
  'Method|Returns|Description': (element) =>
    ofKind(element, 'method').map((method) => [
      code(signature(method)),
      code(method.return.type.text.replace(/^void$/, '')),
      method.description,
    ]),
  'Event|Type|Description': ({ events }) =>
    events.map(({ name, type, description }) => [code(name), code(type.text), description]),
  'Slot|Description': ({ slots }) => named(slots),
  'Part|Description': ({ cssParts }) => named(cssParts),
  'Custom property|Description': ({ cssProperties }) => named(cssProperties),
};

const elements = new Map(createManifest().modules.map(({ declarations: [element] }) => [element.tagName, element]));
const missing = [...elements.keys()].filter((tag) => !SECTIONS.some(({ tags }) => tags[0] === tag));
if (missing.length) throw new Error(`SECTIONS has no place for ${missing}.`);

const line = (cells) => `| ${cells.map((cell) => cell.replaceAll('|', '\\|')).join(' | ')} |`;
const tableOf = (head, rows) => [line(head.split('|')), line(head.split('|').map(() => '-')), ...rows].join('\n');
const stated = new Set();

function table(head, rowsOf, tags) {
  // A subclass may narrow a member. The shared section then has its first form, and the subclass's its own.
  const isShared = ([name]) =>
    tags.every((tag) => rowsOf(elements.get(tag)).some(([other]) => other.split('(')[0] === name.split('(')[0]));
  const rows = rowsOf(elements.get(tags[0]))
    .filter(isShared)
    .map(line)
    .filter((row) => !stated.has(tags[0] + row));
  for (const row of rows) for (const tag of tags) stated.add(tag + row);
  return rows.length ? tableOf(head, rows) : '';
}

const sections = SECTIONS.flatMap(({ title, tags }) => {
  const { name, tagName, description } = elements.get(tags[0]);
  return [
    title ? `## ${title}` : `## \`<${tagName}>\`\n\n${description} Its class is \`${name}\`.`,
    ...Object.entries(TABLES).map(([head, rowsOf]) => table(head, rowsOf, tags)),
  ];
});

const types = Object.entries(TYPES).flatMap(([path, names]) => {
  const { statements } = parse(path);
  return names.split(' ').flatMap((name) => {
    const rows = membersOf(statements.find((each) => each.name?.text === name)).map((member) => [
      code(member.parameters ? signature(member) : member.name),
      code((member.type ?? member.return.type).text),
      member.description,
    ]);
    return [`### ${name}`, tableOf('Member|Type|Description', rows.map(line))];
  });
});

const text = await format([INTRODUCTION, ...sections, '## Types', ...types].join('\n\n'), {
  ...(await resolveConfig(FILE)),
  filepath: FILE,
});

if (!process.argv.includes('--check')) writeFileSync(FILE, text);
else if (readFileSync(FILE, 'utf8') !== text) {
  console.error(`${FILE} is out of date. Run \`npm run docs\`.`);
  process.exitCode = 1;
}
