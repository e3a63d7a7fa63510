// The one place that reads and writes the browser's selection.
import type { Point } from '../view/dom.js';

export type SelectionPoints = readonly [anchor: Point, head: Point];

type ComposedRanges = (options: { shadowRoots: ShadowRoot[] } | ShadowRoot) => StaticRange[];

/** Undefined if there is no selection, or if an end of it lies outside `content`. */
export function readDomSelection(content: Element): SelectionPoints | undefined {
  const root = content.getRootNode() as ShadowRoot & { getSelection?(): Selection | null };
  const selection = content.ownerDocument.getSelection();
  if (!selection) return undefined;
  const inside = (points: SelectionPoints | undefined): SelectionPoints | undefined =>
    points?.every(([node]) => content.contains(node)) ? points : undefined;

  // Firefox selects table cells as one range each.
  if (!root.getSelection && selection.rangeCount > 1) {
    const [first, last] = [selection.getRangeAt(0), selection.getRangeAt(selection.rangeCount - 1)];
    return inside([
      [first.startContainer, first.startOffset],
      [last.startContainer, last.startOffset],
    ]);
  }
  const composed = (argument: Parameters<ComposedRanges>[0]): SelectionPoints | undefined => {
    try {
      const [range] = (selection.getComposedRanges as ComposedRanges).call(selection, argument);
      const start: Point = [range.startContainer, range.startOffset];
      const end: Point = [range.endContainer, range.endOffset];
      return inside(!range.collapsed && selection.direction === 'backward' ? [end, start] : [start, end]);
    } catch {
      // The method is missing, there is no range, or this is the form of argument that the browser does not take.
      return undefined;
    }
  };
  const direct = (): SelectionPoints | undefined => {
    const { anchorNode, anchorOffset, focusNode, focusOffset } = root.getSelection?.() ?? selection;
    return anchorNode && focusNode
      ? inside([
          [anchorNode, anchorOffset],
          [focusNode, focusOffset],
        ])
      : undefined;
  };
  // Older Safari takes the root itself.
  const found = composed({ shadowRoots: [root] }) ?? composed(root);
  const isCaret = found && found[0][0] === found[1][0] && found[0][1] === found[1][1];
  // Chromium reports no direction after a drag with the mouse, so its own ends are better, though slow to read.
  return isCaret ? found : (direct() ?? found);
}

export function writeDomSelection(content: Element, [anchor, head]: SelectionPoints): void {
  content.ownerDocument.getSelection()?.setBaseAndExtent(...anchor, ...head);
}

export function samePoints(a: SelectionPoints | undefined, b: SelectionPoints | undefined): boolean {
  return a === b || (!!a && !!b && a.every(([node, offset], i) => node === b[i][0] && offset === b[i][1]));
}

/** Extends the selection to the end or the start of its line on the screen. */
export function extendDomSelection(content: Element, forward: boolean): void {
  content.ownerDocument.getSelection()?.modify('extend', forward ? 'forward' : 'backward', 'lineboundary');
}

/** Does what an arrow key does. */
export function moveDomSelection(content: Element, side: string, extend: boolean): void {
  content.ownerDocument.getSelection()?.modify(extend ? 'extend' : 'move', side, 'character');
}
