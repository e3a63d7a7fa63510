// A list or a table is written item by item or row by row, so that an edit of a long one costs, and changes, only one.
import type { Block, TreeNode } from '../../model/nodes.js';
import { isPipeTable } from './block-shapes.js';
import { type Mode } from './block-writer.js';
import { pairUp } from './pair-up.js';
import { partsOf, readPart, type Piece } from './source-file.js';
import type { Speller, Written } from './speller.js';

/** A list up to this length is read back whole after its items have been put together. */
const CHECKED_LENGTH = 20_000;
const MARKER = /^( *)(\d*)([-*+.)])( {1,4}(?=\S))?/;

/** An item with another number, and its other lines moved along if that is longer or shorter. */
function renumbered(item: string, number: string): string {
  const [, indent, digits] = MARKER.exec(item)!;
  const growth = number.length - digits.length;
  const rest = item.slice(indent.length + digits.length);
  return indent + number + rest.replace(/(?<=[\r\n]) +/g, (spaces) => ' '.repeat(Math.max(0, spaces.length + growth)));
}

/** Undefined if the parts no longer fit together. */
export function writeByParts(speller: Speller, piece: Piece, node: Block): Written | undefined {
  const {
    parts = [],
    nodes: [old],
  } = piece;
  const isTable = node.name === 'table';
  const children = partsOf(node);
  const lineOf = (block: TreeNode): string => speller.signer.header(partsOf(block as Block)[0]).split('\n')[1];
  if (old.name !== node.name || !children.length || node.html?.attributes !== old.html?.attributes) return undefined;
  if (
    isTable
      ? !isPipeTable(node) || lineOf(old) !== lineOf(node)
      : children.some(({ name, html }) => name !== 'li' || html?.attributes)
  )
    return undefined;
  const groups = pairUp(parts, children, speller.sign, false).filter((group) => group.nodes.length);
  if (isTable && groups[0].pieces[0] !== parts[0]) return undefined;

  const { ending } = speller.file.habits;
  const isLoose = !isTable && speller.writer('final', piece).isLoose(node);
  const [head, line = ''] = parts[0].text.split(/\r\n?|\n/);
  const widths =
    isTable && head.length === line.length
      ? line
          .split('|')
          .filter((cell) => cell.trim())
          .map((cell) => cell.length - 2)
      : [];
  const [first, second] = parts.slice(0, 2).map(({ text }) => MARKER.exec(text)?.[2]);
  const step = first === second || (!second && speller.file.habits.repeatsNumber) ? 0 : 1;
  /** Only those whose number was right are numbered anew. */
  const numberOf = (index: number, part?: Piece): string | undefined => {
    const own = part && MARKER.exec(part.text)![2];
    const follows = !own || !index || +own === +first! + step * part.index;
    const number = (node.attributes.start ?? 1) + step * index;
    return node.name === 'ol' && follows && +own! !== number ? `${number}` : undefined;
  };

  let like = parts[0];
  const written = groups.map((group, index) => {
    const {
      pieces: [part],
      nodes,
    } = group;
    like = part ?? like;
    const number = isTable ? undefined : numberOf(index, part);
    if (part && !number && speller.areAlike(part.nodes, nodes)) return { text: part.text, piece: part };
    const [, indent, digits, sign, spaces = ' '] = MARKER.exec(like.text) ?? [];
    const marker = indent + (number ?? digits) + sign + spaces;
    const spell = (mode: Mode, [child]: readonly TreeNode[], padding?: number[]): string => {
      const writer = speller.writer(mode, piece);
      return !isTable
        ? writer.item(child, marker, isLoose)
        : index
          ? writer.row(child, padding)
          : writer.header(child, padding);
    };
    const isRight = (text: string): boolean => {
      const [read, more] = readPart(isTable && index ? `${parts[0].text}\n${text}` : text, speller.file) ?? [];
      const own = read?.name === node.name && !more ? partsOf(read as Block).slice(isTable && index ? 1 : 0) : [];
      return own.length === 1 && speller.areAlike(own, nodes);
    };
    return speller.cached(group, `${marker} ${isLoose} ${!index}`, () => {
      const source = part && (number ? renumbered(part.text, number) : part.text);
      const text = source && speller.merged(source, [part.nodes, nodes], spell, isRight);
      return { text: text ?? speller.withEndings(spell('final', nodes, widths)), piece: part };
    });
  });
  const usual = parts[1]?.gap ?? (isLoose ? ending + ending : ending);
  const gapBefore = ({ piece: part }: Written, i: number): string => (!i ? '' : part?.gap || usual);
  const text = written.map((each, i) => gapBefore(each, i) + each.text).join('');
  const isChecked = piece.hasRawHtml || text.length < CHECKED_LENGTH;
  return isChecked && !speller.readsAs(text, [node])
    ? undefined
    : { text, piece, tail: isTable ? undefined : written.at(-1)!.text };
}
