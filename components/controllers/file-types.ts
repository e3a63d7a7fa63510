import { Editor } from '../../core/commands/editor.js';
import { textOrBytes } from '../../core/formats/source.js';
import { contentTypeOf, syntaxOf } from '../../core/loading/content-types.js';
import { factsOf } from '../../core/loading/file-facts.js';
import type { TextDocument } from '../../core/model/text-document.js';
import type { FileTypes } from './content-format.js';
import type { PaneControllers } from './pane-controllers.js';

/** Lets a file that a pane reads choose the kit by its own type. */
export function fileTypesOf({ content, types }: PaneControllers): FileTypes {
  const isFilledInPlace = (old: TextDocument, fresh: TextDocument): boolean =>
    old.constructor === fresh.constructor || old === content.assigned || !!old.filter;

  return {
    kitFor(input, source) {
      const facts = factsOf(input);
      // Content with neither a type nor a name is the pane's own. So is that of `new Response(text)`, which says text/plain.
      if (!facts.name && /^(text\/plain|$)/.test(facts.declared)) return undefined;
      const type = contentTypeOf(facts, textOrBytes(source));
      if (!type || !(type === 'text/plain' || types.kits.has(type))) return undefined;
      return Promise.resolve(types.find(type)).then((kit) => [kit, syntaxOf(facts, type)]);
    },

    readerFor(kit) {
      const { editor, kit: present } = content.state;
      if (kit.contentType === present.contentType) return [editor.document, present];
      const doc = types.createDocument(kit);
      return [isFilledInPlace(editor.document, doc) ? editor.document : doc, kit];
    },

    loadAs(kit, source, options) {
      const { editor, kit: present } = content.state;
      const old = editor.document;
      if (kit.contentType === present.contentType) return content.load(source, options);
      const doc = types.createDocument(kit);
      if (isFilledInPlace(old, doc)) return content.load(source, options, kit, true);
      const result = content.readInto(doc, kit, source, options);
      content.install({ kit, editor: new Editor(doc), origin: types.originOf(doc, source, options), url: null });
      for (const key of ['base', 'styleRules']) doc.putProperty(key, doc.getProperty(key) ?? old.getProperty(key));
      content.onLoad.run();
      content.report(result.diagnostics);
      return result;
    },
  };
}
