/** Where in a file a symbol is declared, for `_.code`. */
import type { Node, Span } from 'oxc-parser';
import { fail } from '../../base/diagnostics.ts';
import { didYouMean } from '../../base/suggest.ts';
import { tagsNamed } from '../comments/doc-comment.ts';
import { symbolPath } from '../symbols.ts';
import { Scope, WHOLE } from './scope.ts';
import { SourceFile } from './source-file.ts';

/** The ranges of its declarations: more than one for overloads. `Box.open` is a member. */
export function symbolRanges(file: string, text: string, name: string): Span[] {
  const source = new SourceFile(file, text);
  const all = [...declarationsIn(source, source.program.body, ''), ...typedefRanges(source)];
  const found = all.filter(([path]) => path === symbolPath(name)).map(([, node]) => node);
  if (found.length === 0)
    fail(
      'missing-symbol',
      `There is no symbol "${name}" in ${file}.${didYouMean(
        name,
        all.map(([path]) => path),
      )}`,
    );
  return [...new Set(found)].toSorted((a, b) => a.start - b.start);
}

function declarationsIn(source: SourceFile, statements: Node[], prefix: string): [string, Node][] {
  const { locals, exports, attached } = new Scope(source, statements);
  const assigned = [...attached].flatMap(([owner, members]) =>
    [...members].map(([key, bindings]) => [symbolPath(`${owner}.${key}`), bindings] as const),
  );
  const all = [...locals, ...[...exports].filter(([name]) => !locals.has(name)), ...assigned].flatMap(
    ([name, bindings]) =>
      bindings.flatMap((binding): [string, Node][] => {
        if (!('node' in binding)) return [];
        const inner = name === WHOLE ? prefix : `${prefix}${name}.`;
        return [[prefix + name, binding.holder], ...membersIn(source, binding.node, inner)];
      }),
  );
  // The members of a variable that is `module.exports` are exports, and go by their own names too.
  const [whole] = exports.get(WHOLE) ?? [];
  if (!whole || !('node' in whole) || whole.node.type !== 'Identifier') return all;
  const owner = `${prefix}${whole.node.name}.`;
  const bare = all.flatMap(([path, node]): [string, Node][] =>
    path.startsWith(owner) ? [[prefix + path.slice(owner.length), node]] : [],
  );
  return [...all, ...bare.filter(([path]) => !locals.has(path.slice(prefix.length)))];
}

function typedefRanges(source: SourceFile): [string, Span][] {
  return source
    .typedefComments()
    .flatMap((comment) =>
      tagsNamed(source.parse(comment), 'typedef', 'callback').map(({ name }): [string, Span] => [name, comment]),
    );
}

function membersIn(source: SourceFile, node: Node, prefix: string): [string, Node][] {
  if (node.type === 'TSModuleDeclaration') return declarationsIn(source, node.body?.body ?? [], prefix);
  const hasBody = /^Class|^TSInterfaceDeclaration$/.test(node.type);
  const members =
    node.type === 'ObjectExpression' ? node.properties : hasBody ? (node as { body: { body: Node[] } }).body.body : [];
  return members.flatMap((member): [string, Node][] =>
    'key' in member ? [[prefix + source.keyOf(member.key, 'computed' in member && member.computed), member]] : [],
  );
}
