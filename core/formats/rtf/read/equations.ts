// RTF's math groups have the names of Office Math after an `m`: `{\mf{\mnum …}{\mden …}}`.
import { equationMarkup, type MathNode } from '../../../markup/equations.js';
import type { MarkupElement } from '../../../model/markup.js';
import { isGroup, textOf, valuesOf, Word, type Group } from '../syntax/tree.js';

const RUN_WORDS = /^m(scr|sty|nor|lit|aln|brk)$/;
const STYLES = ['p', 'b', 'i', 'bi'];
const ALPHABETS = ['roman', 'script', 'fraktur', 'double-struck', 'sans-serif', 'monospace'];

/** A group with no math word only formats what is in it. `parent` is the name of the nearest that has one. */
function nodesOf(group: Group, parent: string): MathNode[] {
  const word = group.find((item) => item instanceof Word && item.name[0] === 'm' && !RUN_WORDS.test(item.name));
  const name = (word as Word | undefined)?.name.slice(1);
  if (name === 'mathPict') return [];
  if (name && parent.endsWith('Pr')) return [{ name, value: textOf(group).trim() }];
  if (name === 'r' && parent !== 'm') return [runOf(group)];
  const children = group.flatMap((item) => {
    if (isGroup(item)) return nodesOf(item, name ?? parent);
    return typeof item === 'string' && item.trim() ? runOf([item]) : [];
  });
  // A matrix's row is `\mmr`, and in some files `\mr`.
  return name && name !== 'math' ? [{ name: name === 'r' ? 'mr' : name, children }] : children;
}

function runOf(group: Group): MathNode {
  const { msty = 2, mscr = 0, mnor } = valuesOf(group.flat(2));
  const properties = [
    { name: 'sty', value: STYLES[msty] ?? 'i' },
    { name: 'scr', value: ALPHABETS[mscr] },
    { name: 'nor', value: `${mnor ?? 0}` },
  ];
  return {
    name: 'r',
    children: [
      { name: 'rPr', children: properties },
      { name: 't', value: textOf(group) },
    ],
  };
}

/** Undefined for an `\mmath` group that has only a picture. */
export function readEquation(group: Group): MarkupElement | undefined {
  const equation = nodesOf(group, '').find(({ name }) => name.startsWith('oMath'));
  return equation && equationMarkup(equation);
}
