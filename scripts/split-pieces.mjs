// Cuts one flat bundle into the files that dist/editorkit.js fetches. A bundler's own splitting will not do: it cuts
// only between modules and only at `import()`, which would make the complete builds asynchronous too; and its files
// import each other, so that one failed fetch, which a browser remembers, would break them for the life of the page.
//
// Each top-level statement goes to the first piece that uses it. A file is a function that takes what it needs from
// earlier files and returns what others need from it. Invariants: a piece comes with nothing but its `needs` and shared
// files. A file uses a later one only through a name that the later piece `defers`, and only inside a function, where
// the use throws until that file has arrived.
import { analyze } from 'eslint-scope';
import { parseAst } from 'rollup/parseAst';
import { indexAt } from './piece-map.mjs';

/** Gives the nodes the `range` that eslint-scope reads, and notes which identifiers are shorthand properties. */
function prepare(node, shorthands) {
  if (node.type) node.range = [node.start, node.end];
  if (node.shorthand) shorthands.add(node.start);
  for (const key in node)
    if (node[key] && typeof node[key] === 'object' && key !== 'range') prepare(node[key], shorthands);
  return node;
}

/** The bundle's top-level statements, each with the variables that it declares and its uses of others. */
function statementsOf(code, modules) {
  const moduleStarts = modules.map(([, start]) => start);
  const shorthands = new Set();
  const program = prepare(parseAst(code), shorthands);
  const statements = program.body.map(({ start, end, type, declarations }) => {
    const [module] = modules[indexAt(moduleStarts, start)];
    const isFunction = type === 'FunctionDeclaration' || declarations?.[0].init?.type === 'ArrowFunctionExpression';
    return { module, start, end, isFunction, text: code.slice(start, end), names: [], uses: [], writers: [] };
  });
  const starts = statements.map(({ start }) => start);
  const at = ({ start }) => statements[indexAt(starts, start)];
  const [top] = analyze(program, { ecmaVersion: 2022, sourceType: 'module' }).globalScope.childScopes;
  for (const { name, identifiers, references } of top.variables) {
    const owner = at(identifiers[0]);
    owner.names.push(name);
    const writes = references.filter((each) => each.isWrite() && !each.init);
    owner.writers.push(...writes.map(({ identifier }) => at(identifier)));
    for (const { identifier, from } of references) {
      const { start, end } = identifier;
      const use = { name, owner, start, end, changes: writes.length > 0, shorthand: shorthands.has(start) };
      at(identifier).uses.push({ ...use, atLoad: from.variableScope === top });
    }
  }
  return statements;
}

/** `module` defers all that a module declares, `folder/` all of its modules, and `module#name` one declaration. */
function matches(pattern, { module, names }) {
  const [path, name] = pattern.split('#');
  if (path.endsWith('/')) return module.startsWith(path);
  return module === `${path}.ts` && (!name || names.some((each) => each.replace(/\$\w+$/, '') === name));
}

const named = (pieces, name) => pieces.find((each) => each.name === name);

/** Notes for each statement those that must be wherever it runs. A module's effects go with any part of it. */
function link(statements) {
  const effects = new Map();
  for (const each of statements)
    if (!each.names.length) effects.set(each.module, [...(effects.get(each.module) ?? []), each]);
  for (const each of statements)
    each.linked = [...each.uses.map(({ owner }) => owner), ...each.writers, ...(effects.get(each.module) ?? [])];
}

function assign(statements, pieces) {
  for (const piece of pieces)
    for (const pattern of piece.defers ?? []) {
      const found = statements.filter((each) => matches(pattern, each));
      if (!found.length) throw new Error(`The piece ${piece.name} defers ${pattern}, which does not exist.`);
      for (const each of found) each.deferredTo ??= piece;
    }
  const reach = (piece) => {
    const found = new Set(
      statements.filter((each) => each.deferredTo === piece || piece.modules?.includes(each.module)),
    );
    for (const { linked } of found) for (const next of linked) if (!next.deferredTo && !next.piece) found.add(next);
    return found;
  };
  for (const piece of pieces) {
    const [first, ...others] = (piece.sharedBy ?? [piece.name]).map((name) => reach(named(pieces, name)));
    for (const each of first)
      if (!each.piece && (!others.length || others.some((set) => set.has(each)))) each.piece = piece;
  }
}

/** Moves what a piece uses of an earlier one that it does not need into a shared file, which it adds before that one. */
function share(statements, pieces) {
  const needsOf = (piece) => [piece, ...(piece.needs ?? []).flatMap((name) => needsOf(named(pieces, name)))];
  function sharedOf(piece) {
    const name = `${piece.name}-shared`;
    if (!named(pieces, name)) pieces.splice(pieces.indexOf(piece), 0, { name, sharedBy: [], source: piece });
    return named(pieces, name);
  }
  /** Whether anything moved. */
  function settle(piece) {
    const fetched = new Set([pieces[0], ...needsOf(piece)]);
    let moved = false;
    for (const file of fetched) {
      if (file !== piece && !file.sharedBy) continue;
      for (const { linked, module } of statements.filter((each) => each.piece === file))
        for (const next of linked) {
          if (fetched.has(next.piece) || pieces.indexOf(next.piece) > pieces.indexOf(file.source ?? file)) continue;
          if (next.deferredTo)
            throw new Error(`The piece ${piece.name} must need ${next.piece.name}: ${module} uses ${next.names}.`);
          if (!next.piece.sharedBy) [next.piece, moved] = [sharedOf(next.piece), true];
          fetched.add(next.piece);
        }
    }
    return moved;
  }
  // A shared file that has grown may use more, on behalf of every piece that fetches it.
  const listed = pieces.filter(({ sharedBy }) => !sharedBy);
  while (listed.filter(settle).length);
}

/** The statement as parts, with the look-ups that stand for some of its uses. */
function* partsOf({ start, end, text, uses }) {
  const slice = (from, to) => ({ start: from, end: to, text: text.slice(from - start, to - start) });
  let done = start;
  for (const use of uses.filter(({ lookup }) => lookup).sort((a, b) => a.start - b.start)) {
    yield* [slice(done, use.start), { start: use.start, end: use.end, text: use.lookup }];
    done = use.end;
  }
  // The semicolon keeps a statement that starts with a bracket apart from the one before it.
  yield* [slice(done, end), { text: ';\n' }];
}

/**
 * `modules` are the [path, offset] at which each module starts in the bundle's `code`, in order. Gives the pieces
 * and the shared files, each with the indices of the earlier ones that must have run, and the body of its function,
 * which has the parameter `$file`. The body is in `parts`, each a text with the `start` and `end` of what it stands for
 * in the bundle, if anything.
 */
export function splitPieces(code, modules, pieces) {
  const statements = statementsOf(code, modules);
  link(statements);
  assign(statements, pieces);
  share(statements, pieces);
  const files = pieces.map((piece) => ({
    ...piece,
    own: statements.filter((each) => each.piece === piece),
    needs: new Set((piece.needs ?? []).map((name) => pieces.findIndex((each) => each.name === name))),
    given: [],
    taken: new Map(),
  }));
  for (const [index, file] of files.entries()) {
    for (const statement of file.own)
      for (const use of statement.uses) {
        const { name, owner, changes } = use;
        const source = pieces.indexOf(owner.piece);
        if (source === index) continue;
        const value = changes ? `() => ${name}` : name;
        const { given } = files[source];
        const place = given.includes(value) ? given.indexOf(value) : given.push(value) - 1;
        const isNeeded = source < index || !owner.deferredTo || (use.atLoad && !owner.isFunction);
        if (isNeeded && source > index)
          throw new Error(
            `${statement.module} in the piece ${file.name} needs ${name} of the later ${owner.piece.name}.`,
          );
        if (isNeeded) file.needs.add(source);
        if (isNeeded && !changes) {
          (file.taken.get(source) ?? file.taken.set(source, []).get(source))[place] = name;
          continue;
        }
        let lookup = `(0, $file(${source})[${place}]${changes ? '()' : ''})`;
        // A table may hold the function before it has arrived.
        if (use.atLoad && !isNeeded) lookup = `((...$given) => ${lookup}(...$given))`;
        use.lookup = use.shorthand ? `${name}: ${lookup}` : lookup;
      }
  }
  return files.map(({ own, needs, given, taken, ...piece }) => ({
    ...piece,
    own,
    taken,
    needs: [...needs],
    parts: [
      ...[...taken].map(([source, names]) => ({ text: `const [${names}] = $file(${source});\n` })),
      ...own.flatMap((statement) => [...partsOf(statement)]),
      { text: `return [${given}]` },
    ],
  }));
}
