// Respells the comments and tracked changes in Word's HTML as ours, so that they do not arrive as text.
import { isElement, type Markup, type MarkupElement } from '../../../model/markup.js';
import { parseDeclarations } from '../../../markup/declarations.js';
import { PART } from '../elements.js';

export const HAS_WORD_REVIEW = /mso-element:\s*comment|class=["']?mso(Ins|Del)\b/;

const part = (name: string, data: object, children?: readonly Markup[]): MarkupElement => ({
  name,
  attributes: { [PART]: JSON.stringify(data) },
  children,
});

const styleOf = ({ attributes }: MarkupElement): Map<string, string> => new Map(parseDeclarations(attributes?.style));

/** The first answer for an element or one in it. */
function find(node: Markup, ask: (element: MarkupElement) => string | undefined): string | undefined {
  if (!isElement(node)) return undefined;
  let answer = ask(node);
  for (const child of node.children ?? []) answer ??= find(child, ask);
  return answer;
}

function authorIn(cite = ''): string {
  const name = cite.replace(/^mailto:/, '');
  try {
    return decodeURIComponent(name);
  } catch {
    return name;
  }
}

export function respellWordReview(body: readonly Markup[]): Markup[] {
  /** By the comment's number. A comment follows the text that it is on. */
  const ranges = new Map<string, { initials?: string; date?: string }>();

  const respell = (nodes: readonly Markup[] = []): Markup[] =>
    nodes.flatMap((node) => {
      // Word marks its anchors so, and the cleaner would drop what is made of them.
      if (!isElement(node)) return typeof node === 'object' && node.comment === '[if !supportAnnotations]' ? [] : node;
      const { name, attributes = {}, children } = node;
      const style = styleOf(node);
      const anchor = /^msocomanchor/.test(attributes.class) && /_msocom_(\d+)/.exec(attributes.href)?.[1];
      if (anchor && ranges.has(anchor)) return [];
      if (anchor) return part('span', { commentRefs: [anchor] }, [part('span', { rangePoint: true })]);
      if (style.get('mso-special-character') === 'comment' || /^msocomoff/.test(attributes.class)) return [];
      if (/^mso(Ins|Del)$/.test(attributes.class) || style.get('mso-element') === 'comment-list')
        return respell(children);
      if (name === 'ins' || name === 'del') {
        const revision = { author: authorIn(attributes.cite), date: attributes.datetime };
        return part(name, { [name === 'ins' ? 'trackedInsert' : 'trackedDelete']: revision }, respell(children));
      }
      const range = style.get('mso-comment-reference') ?? style.get('mso-comment-continuation');
      const [, initials, number] = /^"?(?:(.*)_)?(\d+)"?$/.exec(range ?? '') ?? [];
      if (number) {
        const date = style.get('mso-comment-date')?.replace(/^(\d{4})(\d\d)(\d\dT\d\d)/, '$1-$2-$3:');
        ranges.set(number, ranges.get(number) ?? { initials, date });
        return part('span', { commentRefs: [number] }, respell(children));
      }
      if (style.get('mso-element') !== 'comment') return children ? { ...node, children: respell(children) } : node;
      const story =
        find(node, (each) => /^_(?:mso)?com_(\d+)$/.exec(each.attributes?.name ?? each.attributes?.id ?? '')?.[1]) ??
        '';
      const author = find(node, (each) => styleOf(each).get('mso-comment-author'))?.replace(/^"|"$/g, '');
      return part(
        'div',
        { story, kind: 'comment', details: { ...ranges.get(story), author } },
        respell(paragraphsIn(node)),
      );
    });

  return respell(body);
}

const paragraphsIn = (node: Markup): Markup[] =>
  !isElement(node)
    ? []
    : node.name === 'div'
      ? (node.children ?? []).flatMap(paragraphsIn)
      : /^(span|a)$/.test(node.name)
        ? []
        : [node];
