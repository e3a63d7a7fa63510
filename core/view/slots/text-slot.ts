import type { Measured } from '../../model/sequence.js';
import { sharedEnds } from '../../model/steps.js';
import type { DecoratedText } from '../decorations/decorated-text.js';
import { isText, NodeData, pointBeside, type Point } from '../dom.js';
import { Slot } from './slot.js';

/** The text that a node stands for when it is one unit: an object, a line break, or nothing for a marker. */
export const units = new NodeData<string>();

/** A stretch of a paragraph's text, and the text node or unit that shows it. */
export interface Piece {
  text: string;
  node: Node;
}

/** Changes only what differs, so that spelling marks and ranges in the rest stay as they are. */
export function patchText(node: Text, text: string): void {
  const old = node.data;
  if (old === text) return;
  if (!old) return void (node.data = text);
  const [start, end] = sharedEnds(old, text);
  node.replaceData(start, old.length - start - end, text.slice(start, text.length - end));
}

/** A slot that holds text: a paragraph or a line. */
export abstract class TextSlot<Source extends Measured = Measured> extends Slot<Source> {
  protected pieces: Piece[] = [];
  /** The `<br>` that gives an empty last line its height. */
  protected filler: Node | undefined;
  /** Undefined for a paragraph whose text stands directly in its parent. */
  holder: Element | undefined;

  /** Present while it shows decorations, whose nodes then stand for some of the pieces. */
  decorated: DecoratedText | undefined;

  /** Paints it again, as its decorations have changed. */
  redraw(): void {
    this.repair();
  }

  /** The text as it was last painted. */
  get painted(): string {
    return this.pieces.map((piece) => piece.text).join('');
  }

  /** The text that is in the DOM now, whoever put it there: all of it, or as far as a point. */
  read([stopNode, stopOffset]: Point | [] = []): string {
    const stopBefore = stopNode && !isText(stopNode) ? stopNode.childNodes[stopOffset!] : undefined;
    let text = '';
    const stopsIn = (node: Node): boolean => {
      if (node === stopBefore) return true;
      const unit = units.get(node);
      if (unit !== undefined) {
        const inside = !!stopNode && node.contains(stopNode);
        if (!inside || stopOffset) text += unit;
        return inside;
      }
      if (isText(node)) text += node === stopNode ? node.data.slice(0, stopOffset) : node.data;
      for (let child = node.firstChild; child; child = child.nextSibling) if (stopsIn(child)) return true;
      return node === stopNode;
    };
    this.#presentNodes().some(stopsIn);
    return text;
  }

  #presentNodes(): Node[] {
    if (this.holder) return [this.holder];
    const siblings = this.parent!.children;
    const index = siblings.indexOf(this);
    const before = siblings
      .slice(0, index)
      .findLast((slot) => slot.nodes.length)
      ?.nodes.at(-1);
    const after = siblings.slice(index + 1).find((slot) => slot.nodes.length)?.nodes[0];
    const nodes: Node[] = [];
    const first = before ? before.nextSibling : this.view.holderOf(this.parent!).firstChild;
    for (let node = first; node && node !== after; node = node.nextSibling) nodes.push(node);
    return nodes;
  }

  /** Between two runs, `side` says whether the point is at the end of the first (-1) or the start of the second. */
  pointAt(offset: number, side: -1 | 1): Point {
    let before: Piece | undefined;
    let after: Piece | undefined;
    for (const piece of this.decorated?.pieces ?? this.pieces) {
      if (!piece.text) continue;
      if (offset < piece.text.length) {
        if (offset > 0 && isText(piece.node)) return [piece.node, Math.min(offset, piece.node.length)];
        after = piece;
        break;
      }
      offset -= piece.text.length;
      before = piece;
    }
    const end = before && isText(before.node) && before.node.parentNode && ([before.node, before.node.length] as const);
    const start = after && isText(after.node) && after.node.parentNode && ([after.node, 0] as const);
    // After a line break the caret belongs to the next line.
    const inText = side < 0 && !before?.text.endsWith('\u2028') ? end || start : start || end;
    if (inText && !(side > 0 && after && !start)) return inText;
    const next = after?.node ?? this.decorated?.trailing[0] ?? this.filler;
    if (next?.parentNode) return pointBeside(next, 0);
    return before?.node.parentNode ? pointBeside(before.node, 1) : [this.holder ?? this.view.holderOf(this.parent!), 0];
  }
}
