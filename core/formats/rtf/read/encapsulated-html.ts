// Outlook stores an HTML message as RTF: tags in `\htmltag` groups, and what is only for RTF between `\htmlrtf` marks.
import { LINE_BREAK } from '../../../model/runs.js';
import { isGroup, isOptional, nameOf, type Group } from '../syntax/tree.js';

export function encapsulatedHtml(group: Group, inTag = false, suppressed = false): string {
  let html = '';
  for (const item of group) {
    if (isGroup(item)) {
      const name = nameOf(item);
      if (name === 'htmltag') html += encapsulatedHtml(item, true);
      else if (!isOptional(item) && !/^(fonttbl|colortbl|stylesheet|info|pict|pntext|listtext)$/.test(name))
        html += encapsulatedHtml(item, inTag, suppressed);
    } else if (typeof item === 'string') {
      // Markup stands in tags, so a bracket outside them is the author's.
      if (!suppressed) html += (inTag ? item : item.replaceAll('<', '&lt;')).replaceAll(LINE_BREAK, '\n');
    } else if (item.name === 'htmlrtf') suppressed = item.value !== 0;
    else if (item.name === 'par' && !suppressed) html += '\n';
  }
  return html;
}
