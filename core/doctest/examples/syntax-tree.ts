/** What a statement declares, uses and imports. */
import type { Expression, Node } from 'oxc-parser';
import { declaredBy, parametersOf, patternNames } from '../../reference/source/free-names.ts';

/** A name that stands for a module or for a part of one. */
export interface Binding {
  name: string;
  specifier: string;
  /** The properties that lead from the module to the value, such as `['default']`. */
  path: string[];
  loader: 'import' | 'require';
}

/** Calls `visit` for a node and all below it, parents first. */
export function walk(
  node: Node,
  visit: (node: Node, parent?: Node, key?: string) => void,
  parent?: Node,
  key = '',
): void {
  visit(node, parent, key);
  for (const field in node) {
    const value = node[field as keyof Node] as unknown as Node | (Node | null)[] | null;
    if (typeof value !== 'object' || value === null) continue;
    if (!Array.isArray(value)) {
      if (value.type) walk(value, visit, node, field);
    } else for (const child of value) if (child?.type) walk(child, visit, node, field);
  }
}

/** The declaration behind an `export`, or else the statement itself. */
export function withoutExport(statement: Node): Node {
  const isExport = statement.type === 'ExportNamedDeclaration' || statement.type === 'ExportDefaultDeclaration';
  return (isExport && statement.declaration) || statement;
}

export function declaredNames(statement: Node): string[] {
  return declaredBy(withoutExport(statement));
}

/** The names that a statement takes from outside itself. One that it declares at any depth does not count. */
export function usedNames(statement: Node): string[] {
  const [used, own] = [new Set<string>(), new Set<string>()];
  const declare = (name: string): void => void own.add(name);
  if (statement.type === 'ImportDeclaration') return [];
  walk(statement, (node, parent, key = '') => {
    parametersOf(node).forEach(declare);
    if ('id' in node) patternNames(node.id).forEach(declare);
    if (node.type !== 'Identifier' && node.type !== 'JSXIdentifier') return;
    const isMember =
      /^(?:property|key|label|meta)$/.test(key) || (parent?.type === 'TSQualifiedName' && key === 'right');
    if (!isMember || (parent && 'computed' in parent && parent.computed)) used.add(node.name);
  });
  return [...used].filter((name) => !own.has(name));
}

/** What `import`, `= require(…)` or `= await import(…)` binds. A call of what was loaded is code, and binds nothing. */
export function bindingsOf(statement: Node): Binding[] {
  if (statement.type === 'ImportDeclaration') {
    return statement.specifiers.map((part) => {
      const path = part.type === 'ImportSpecifier' ? [keyOf(part.imported) ?? ''] : ['default'];
      const isWhole = part.type === 'ImportNamespaceSpecifier';
      return { name: part.local.name, specifier: statement.source.value, path: isWhole ? [] : path, loader: 'import' };
    });
  }
  if (statement.type !== 'VariableDeclaration') return [];
  return statement.declarations.flatMap(({ id, init }) => {
    const loaded = loadedBy(init);
    return loaded ? destructured(id, loaded) : [];
  });
}

type Loaded = Omit<Binding, 'name'>;

function loadedBy(node: Expression | null): Loaded | undefined {
  const from = (source: Node | undefined, loader: Binding['loader']): Loaded | undefined =>
    source?.type === 'Literal' ? { specifier: String(source.value), path: [], loader } : undefined;
  if (node?.type === 'CallExpression' && keyOf(node.callee) === 'require') return from(node.arguments[0], 'require');
  if (node?.type === 'AwaitExpression' && node.argument.type === 'ImportExpression')
    return from(node.argument.source, 'import');
  if (node?.type !== 'MemberExpression' || node.computed) return undefined;
  const outer = loadedBy(node.object);
  return outer && { ...outer, path: [...outer.path, node.property.name] };
}

function destructured(pattern: Node, loaded: Loaded): Binding[] {
  if (pattern.type === 'Identifier') return [{ ...loaded, name: pattern.name }];
  return (pattern.type === 'ObjectPattern' ? pattern.properties : []).flatMap((part) => {
    const key = part.type === 'Property' && !part.computed ? keyOf(part.key) : undefined;
    return key && part.value ? destructured(part.value, { ...loaded, path: [...loaded.path, key] }) : [];
  });
}

function keyOf(node: Node): string | undefined {
  return node.type === 'Identifier' ? node.name : node.type === 'Literal' ? String(node.value) : undefined;
}
