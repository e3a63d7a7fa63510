// Makes the custom elements manifest from the JSDoc in components/. The classes between an element and
// ReactiveElement cannot be imported, so each element lists their members as its own.
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import ts from 'typescript';

const HIDDEN = ts.ModifierFlags.Private | ts.ModifierFlags.Protected | ts.ModifierFlags.Static;

const oneLine = (text = '') => text.replace(/\s+/g, ' ').trim();
const typeOf = (node) => node && { text: oneLine(node.getText()) };
const typeOfLiteral = (text) => ({
  text: /^(true|false)$/.test(text) ? 'boolean' : /^'/.test(text) ? 'string' : 'number',
});

/** A node's description, and its tags in the form `@tag {type} name - description`. */
function commentOf(node) {
  const text = node.jsDoc?.at(-1).getText().slice(3, -2) ?? '';
  const [description, ...blocks] = text.replace(/^\s*\* ?/gm, '').split(/^\s*@/m);
  const tags = blocks.map((block) => {
    const [, tag, type, name, rest] = /^(\w+) ?(?:\{(.*)\} )?([^\s]*)(?: -)?(.*)/.exec(oneLine(block));
    return { tag, name: name === '-' ? '' : name, type: type && { text: type }, description: oneLine(rest) };
  });
  const tagged = (wanted) => tags.filter(({ tag }) => tag === wanted).map(({ tag: _tag, ...entry }) => entry);
  return { description: oneLine(description), tagged };
}

const parameterOf = (node) => ({
  name: ts.isIdentifier(node.name) ? node.name.text : 'options',
  type: typeOf(node.type) ?? typeOfLiteral(node.initializer.getText()),
  default: node.initializer?.getText(),
  optional: !!(node.questionToken ?? node.initializer) || undefined,
  rest: !!node.dotDotDotToken || undefined,
});

/** The public members of a class or an interface. */
export function membersOf(declaration) {
  const setters = declaration.members.filter(ts.isSetAccessor).map(({ name }) => name.getText());
  return declaration.members.flatMap((node) => {
    const { description, tagged } = commentOf(node);
    const flags = ts.getCombinedModifierFlags(node);
    const name = node.name && ts.isIdentifier(node.name) && node.name.text;
    if (!name || flags & HIDDEN || ts.isSetAccessor(node) || tagged('internal').length) return [];
    if (ts.isMethodDeclaration(node) || ts.isMethodSignature(node)) {
      const parameters = node.parameters.map(parameterOf);
      return { kind: 'method', name, description, parameters, return: { type: typeOf(node.type) } };
    }
    const readonly = ts.isGetAccessor(node) ? !setters.includes(name) : !!(flags & ts.ModifierFlags.Readonly);
    const attribute = tagged('attr')[0]?.name;
    const type = typeOf(node.type);
    if (node.questionToken)
      type.text = `${ts.isFunctionTypeNode(node.type) ? `(${type.text})` : type.text} | undefined`;
    return { kind: 'field', name, description, type, readonly: readonly || undefined, attribute };
  });
}

export const parse = (path) => ts.createSourceFile(path, readFileSync(path, 'utf8'), ts.ScriptTarget.Latest, true);

function readClasses() {
  const paths = readdirSync('components', { recursive: true }).filter((name) => name.endsWith('.ts'));
  const files = paths.map((path) => parse(join('components', path)));
  return new Map(files.flatMap((file) => file.statements.filter(ts.isClassDeclaration)).map((c) => [c.name.text, c]));
}

/** What a subclass says of a name replaces what its ancestors said. */
const latest = (entries) => [...new Map(entries.map((entry) => [entry.name, entry])).values()];

function elementOf(declaration, classes) {
  const chain = [];
  for (let each = declaration; each; each = classes.get(each.heritageClauses?.[0].types[0].expression.getText()))
    chain.unshift(each);
  const tagged = (tag) => latest(chain.flatMap((each) => commentOf(each).tagged(tag)));
  const members = latest(chain.flatMap(membersOf));
  const attributes = members
    .filter(({ attribute }) => attribute)
    .map(({ attribute, name, type, description }) => ({ name: attribute, fieldName: name, type, description }));
  return {
    kind: 'class',
    customElement: true,
    name: declaration.name.text,
    tagName: tagged('tagname').at(-1).name,
    description: commentOf(declaration).description,
    superclass: { name: 'ReactiveElement', package: '@lit/reactive-element' },
    attributes,
    members,
    events: tagged('fires'),
    slots: tagged('slot'),
    cssParts: tagged('csspart'),
    cssProperties: tagged('cssprop'),
  };
}

export function createManifest() {
  const classes = readClasses();
  const elements = [...classes.values()]
    .filter((declaration) => commentOf(declaration).tagged('tagname').length)
    .map((declaration) => elementOf(declaration, classes))
    .sort((a, b) => a.tagName.localeCompare(b.tagName));
  const modules = elements.map((element) => {
    const path = `dist/entries/${element.tagName}.js`;
    const declaration = { name: element.name, module: path };
    const exports = [
      { kind: 'js', name: element.name, declaration },
      { kind: 'custom-element-definition', name: element.tagName, declaration },
    ];
    return { kind: 'javascript-module', path, declarations: [element], exports };
  });
  return { schemaVersion: '2.1.0', modules };
}
