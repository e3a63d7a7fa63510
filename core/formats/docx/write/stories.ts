// Writes headers, footers, notes, comments and text boxes, each when the text first refers to it. One that was read from
// this file keeps its part or its id.
import { merge } from '../../../model/attributes.js';
import type { TextBox } from '../../../model/floats.js';
import type { Block, Paragraph } from '../../../model/nodes.js';
import type { NoteReference } from '../../../model/part-attributes.js';
import type { Section } from '../../../model/sections.js';
import { MAX_STORY_DEPTH, repliesIn, type Stories, type StoryContent } from '../../../model/stories.js';
import { mapParagraphs } from '../../../model/tree.js';
import { memoize } from '../../word-processing/memoize.js';
import type { Kept } from '../kept.js';
import { wordType } from '../package/active-content.js';
import { folderOf } from '../package/package.js';
import { escapeXml, tag, Xml } from '../package/xml.js';
import { dateTime } from '../properties.js';
import { lastParagraphId } from '../read/reader.js';
import { Draft } from '../schema.js';
import { patchSection } from '../sections.js';
import { BlockWriter } from './blocks.js';
import type { FileWriter } from './writer.js';

const SPACE = '<w:r><w:t xml:space="preserve"> </w:t></w:r>';
const SUPERSCRIPT = '<w:rPr><w:vertAlign w:val="superscript"/></w:rPr>';

export class StoryWriter {
  readonly #stories: Stories;
  readonly #replies: Map<string, string[]>;
  /** The XML of the notes or comments for each kind of part. */
  readonly #entries = new Map<string, string[]>(['footnote', 'endnote', 'comment'].map((kind) => [kind, []]));
  readonly #written = new Set<string>();
  /** What holds the range of each comment, which is in one story only. */
  readonly #holders = new Map<string, object>();
  readonly #commentsDue = new Set<string>();
  #depth = 0;

  constructor(private readonly writer: FileWriter) {
    this.#stories = writer.content.stories!;
    this.#replies = repliesIn(this.#stories);
  }

  /** Where it was in this file, unless it has been written already. */
  #origin(id: string, { kind }: StoryContent): string | undefined {
    const { origins, content } = this.writer.original;
    const isFirst = !this.#written.has(id) && this.#written.add(id);
    return isFirst && content.stories.get(id)?.kind === kind ? origins.get(id) : undefined;
  }

  #text(root: Block, part: string, lead = '', room = this.writer.room): string {
    if (this.#depth >= MAX_STORY_DEPTH) return '<w:p/>';
    this.#depth++;
    const xml = new BlockWriter(this.writer.part(part), root, lead).write(room);
    this.#depth--;
    return xml;
  }

  #lead({ details }: StoryContent, usual: string): string {
    const kept = details?.docxLead;
    return typeof kept === 'string'
      ? this.writer.fragments
          .all(kept)
          .filter(({ name }) => name === 'w:r')
          .join('')
      : usual;
  }

  textBox({ story, width }: TextBox, { name }: { name: string }): string {
    const { root } = this.#stories.get(story) ?? {};
    return root ? this.#text(root, name, '', width) : '<w:p/>';
  }

  /** The element for the run, and whether the note is one that no Word file has given a look. */
  noteReference({ story: id, mark }: NoteReference): [xml: string, isNew: boolean] {
    const story = this.#stories.get(id);
    const kind = story?.kind;
    if (kind !== 'footnote' && kind !== 'endnote') return ['', false];
    if (this.#depth) {
      this.writer.report('note-dropped', 'DOCX has notes only in the body, so one in a text box was left out.');
      return ['', false];
    }
    const number = this.#origin(id, story!) ?? this.writer.newId();
    const lead = `<w:r>${SUPERSCRIPT}${mark ? `<w:t>${escapeXml(mark)}</w:t>` : `<w:${kind}Ref/>`}</w:r>${SPACE}`;
    const text = this.#text(story!.root, this.writer.partOfKind(`${kind}s`), this.#lead(story!, lead));
    this.#entries.get(kind)!.push(tag(`w:${kind}`, { 'w:id': number }, text));
    const reference = tag(`w:${kind}Reference`, {
      'w:customMarkFollows': mark === undefined ? undefined : 1,
      'w:id': number,
    });
    return [reference, story!.details?.docxLead === undefined];
  }

  readonly #commentId = memoize((id: string) => this.#origin(id, this.#stories.get(id)!) ?? `${this.writer.newId()}`);

  /** The marks of a comment and its replies. */
  commentRange(id: string, holder: object): { key: string; start(): string; end(): string } | undefined {
    const story = this.#stories.get(id);
    if (
      story?.kind !== 'comment' ||
      story.details?.replyTo !== undefined ||
      (this.#holders.get(id) ?? holder) !== holder
    )
      return undefined;
    this.#holders.set(id, holder);
    const thread = [id, ...(this.#replies.get(id) ?? [])];
    const marks = (mark: (id: string) => string): string =>
      thread.map((each) => mark(escapeXml(this.#commentId(each)))).join('');
    return {
      key: `comment ${id}`,
      start: () => (
        thread.forEach((each) => this.#commentsDue.add(each)),
        marks((number) => `<w:commentRangeStart w:id="${number}"/>`)
      ),
      end: () =>
        marks((number) => `<w:commentRangeEnd w:id="${number}"/><w:r><w:commentReference w:id="${number}"/></w:r>`),
    };
  }

  readonly #pagePart = memoize((id: string): string => {
    const { writer } = this;
    const story = this.#stories.get(id)!;
    const name =
      this.#origin(id, story) ?? writer.file.add(`${folderOf(writer.main)}${story.kind}.xml`, '', wordType(story.kind));
    writer.put(name, story.kind === 'header' ? 'w:hdr' : 'w:ftr', this.#text(story.root, name));
    return name;
  });

  section(section: Section): string {
    const { writer } = this;
    const body = writer.part(writer.main);
    const restored = section.docxSection ? body.restore(section.docxSection as Kept) : undefined;
    const kept = restored?.name === 'w:sectPr' ? restored.without('w:headerReference', 'w:footerReference') : undefined;
    const properties = new Draft('w:sectPr', kept);
    patchSection(properties, section, writer.original.word.settings, !kept);
    for (const kind of ['header', 'footer'] as const) {
      for (const type of ['even', 'default', 'first'] as const) {
        const id = section[`${kind}s`]?.[type];
        if (this.#stories.get(id!)?.kind !== kind) continue;
        properties.add(
          new Xml(`w:${kind}Reference`, { 'w:type': type, 'r:id': body.relate(kind, this.#pagePart(id!)) }),
        );
      }
    }
    return `${properties}`;
  }

  #comment(id: string): string {
    const story = this.#stories.get(id)!;
    const { author = '', initials, date, resolved, replyTo, docxTag } = story.details ?? {};
    let { root } = story;
    // Threads and their state go by the id of each comment's last paragraph.
    if (resolved || replyTo !== undefined || this.#replies.has(id)) {
      const withId = (last: Paragraph): Paragraph =>
        last.with({
          attributes: merge(last.attributes, { docxTag: { 'w14:paraId': '', ...(last.attributes.docxTag as object) } }),
        });
      root = mapParagraphs(root, root.length - 1, root.length - 1, withId);
    }
    const text = this.#text(
      root,
      this.writer.partOfKind('comments'),
      this.#lead(story, '<w:r><w:annotationRef/></w:r>'),
    );
    const own = { 'w:id': this.#commentId(id), 'w:author': author, 'w:date': dateTime(date), 'w:initials': initials };
    return tag('w:comment', { ...this.writer.fragments.attributes(docxTag), ...own }, text);
  }

  /** Writes the parts for notes and comments. They keep what no text referred to, such as the line above the notes. */
  finish(): void {
    const { writer } = this;
    const { word, origins, content } = writer.original;
    for (const id of this.#commentsDue) this.#entries.get('comment')!.push(this.#comment(id));
    for (const [kind, entries] of this.#entries) {
      const old = word.part(`${kind}s`);
      if (!old && !entries.length) continue;
      const read = new Set([...content.stories].flatMap(([id, story]) => (story.kind === kind ? origins.get(id) : [])));
      const line = (type: string, id: number): string =>
        tag(`w:${kind}`, { 'w:type': type, 'w:id': id }, `<w:p><w:r><w:${type}/></w:r></w:p>`);
      const usual = kind === 'comment' ? '' : line('separator', -1) + line('continuationSeparator', 0);
      const others = old?.children.filter((each) => !read.has(each.get('id'))).join('') ?? usual;
      writer.put(writer.partOfKind(`${kind}s`), `w:${kind}s`, others + entries.join(''));
    }
  }

  /** Undefined if there are no threads and no states. `comments` is the root of their part as it is saved. */
  commentStates(comments: () => Xml | undefined): { key: string; xml(): string } | undefined {
    const due = [...this.#commentsDue].map((id) => [id, this.#stories.get(id)!.details ?? {}] as const);
    const stated = due.filter(
      ([id, { resolved, replyTo }]) => resolved || replyTo !== undefined || this.#replies.has(id),
    );
    if (!stated.length) return undefined;
    const xml = (): string => {
      const paragraphs = new Map(comments()!.children.map((each) => [each.get('id'), lastParagraphId(each)]));
      const paragraphOf = (id: string | undefined): string | undefined => id && paragraphs.get(this.#commentId(id));
      const entries = stated.map(([id, { resolved, replyTo }]) =>
        tag('w15:commentEx', {
          'w15:paraId': paragraphOf(id),
          'w15:paraIdParent': paragraphOf(replyTo),
          'w15:done': +!!resolved,
        }),
      );
      return entries.join('');
    };
    return { key: stated.map(([id, { resolved, replyTo }]) => `${id} ${!!resolved} ${replyTo}`).join(), xml };
  }
}
