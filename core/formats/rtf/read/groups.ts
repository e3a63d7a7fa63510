// What to do with each group that is more than formatted text.
import { isElement } from '../../../model/markup.js';
import { memoize } from '../../word-processing/memoize.js';
import { find, firstWord, textOf, valuesOf, type Group } from '../syntax/tree.js';
import { DOCUMENT_GROUPS, DROPPED_GROUPS, PASSED_OVER } from '../syntax/word-classes.js';
import { CommentReader } from './comments.js';
import { FieldReader } from './fields.js';
import type { Body } from './flow.js';
import { readOldList, type ListDefinition } from './list-tables.js';
import { OBJECT_LABELS, objectAttributes } from './objects.js';
import { readNote, readPageStory, readTextBox } from './stories.js';
import { formatsOf } from './styles.js';

export class GroupReader {
  readonly fields: FieldReader;
  readonly #comments: CommentReader;
  readonly #oldLists = new Map<string, ListDefinition>();
  readonly #openBookmarks = new Set<string>();

  constructor(private readonly body: Body) {
    this.fields = new FieldReader(body);
    this.#comments = new CommentReader(body);
  }

  /** Null for a group that is only formatted text, or is unknown. */
  readonly readerOf = memoize((name: string): ((group: Group) => unknown) | null => {
    const { body } = this;
    const { losses } = body.header.resources;
    if (PASSED_OVER.test(name)) return () => {};
    if (DROPPED_GROUPS.test(name)) return (group) => losses.add(firstWord(group)!, 'definitions-dropped');
    if (DOCUMENT_GROUPS.test(name)) return (group) => body.setup.add(group, 'document');
    if (OBJECT_LABELS[name])
      return (group) =>
        readTextBox(body, group) || body.addObject(objectAttributes(group, () => body.keep([group]), losses));
    const [, edge, side] = /^(header|footer)([lrf]?)$/.exec(name) ?? [];
    if (edge) return (group) => readPageStory(body, group, edge as 'header' | 'footer', side);
    switch (name) {
      case 'upr':
        return (group) => body.read((find(group, 'ud') ?? group).slice(1));
      case 'shppict':
      case 'nesttableprops':
      case 'cs':
        return (group) => {
          const row = body.flow.row;
          body.read(group);
          body.flow.row = row;
        };
      case 'pnseclvl':
        return (group) => body.addSetting(group, 'section');
      case 'field':
        return (group) => this.fields.read(group);
      case 'footnote':
        return (group) => readNote(body, group, body.flow.noteFormat);
      case 'annotation':
        return (group) => this.#comments.readComment(group);
      case 'atnid':
      case 'atnauthor':
        return (group) => this.#comments.lead.push(group);
      case 'atntime':
      case 'atnicn':
        return (group) => losses.add(firstWord(group)!);
      case 'atrfstart':
        return (group) => this.#comments.startRange(textOf(group).trim());
      case 'atrfend':
        return (group) => this.#comments.endRange(textOf(group).trim());
      case 'oldcprops':
        return (group) =>
          (body.state.characters = {
            ...body.state.characters,
            old: formatsOf(group, body.header.resources).characters,
          });
      case 'oldpprops':
        return (group) => {
          const old = { ...formatsOf(group, body.header.resources).paragraph, number: valuesOf(group).s };
          body.state.paragraph = { ...body.state.paragraph, old };
        };
      case 'bkmkstart':
        return (group) => {
          const bookmark = textOf(group).trim();
          losses.addOthers(group, /^bkmkstart$/);
          this.#openBookmarks.add(bookmark);
          body.addMarker({ markup: { name: 'a', attributes: { name: bookmark } } });
        };
      case 'bkmkend':
        return (group) => this.#endBookmark(textOf(group).trim());
      case 'xe':
      case 'tc':
      case 'tcn':
        return (group) => body.addMarker({ rtfObject: body.keep([group]) });
      case 'listtext':
      case 'pntext':
        return (group) => (body.flow.markerText = group);
      case 'pn':
        return (group) => this.#readOldList(group);
    }
    return null;
  });

  #endBookmark(name: string): void {
    const { body } = this;
    if (!this.#openBookmarks.delete(name)) return;
    const start = body.flow.pieces.at(-1)?.object?.markup;
    if (!isElement(start) || start.attributes?.name !== name) body.addMarker({ rtfObject: { bookmarkEnd: name } });
  }

  #readOldList(group: Group): void {
    const { body } = this;
    const state = body.state;
    // Word adds such a group to the paragraphs of its newer lists too.
    if (!state.list || state.list.isOld)
      [state.list, state.level] = readOldList(group, body.header.resources, this.#oldLists);
  }
}
