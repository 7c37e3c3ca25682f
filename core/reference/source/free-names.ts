/** The names that code declares, and those that it takes from elsewhere. Scopes within the code are not told apart. */
import type { Node } from 'oxc-parser';
import { nodesIn } from './nodes.ts';

function namesIn(nodes: Node[]): string[] {
  const keys = new Set<unknown>(
    nodes.flatMap((node): unknown => {
      if (node.type === 'MemberExpression') return node.computed ? [] : node.property;
      const isKey = 'key' in node && !('computed' in node && node.computed) && !('shorthand' in node && node.shorthand);
      return isKey ? node.key : [];
    }),
  );
  return nodes.flatMap((node) =>
    (node.type === 'Identifier' || node.type === 'JSXIdentifier') && !keys.has(node) ? node.name : [],
  );
}

/** The variables of a pattern, without its default values and types. */
export function patternNames(pattern: Node | null | undefined): string[] {
  switch (pattern?.type) {
    case 'Identifier':
      return [pattern.name];
    case 'ObjectPattern':
      return pattern.properties.flatMap((each) => patternNames(each.type === 'Property' ? each.value : each));
    case 'ArrayPattern':
      return pattern.elements.flatMap(patternNames);
    case 'AssignmentPattern':
      return patternNames(pattern.left);
    case 'RestElement':
      return patternNames(pattern.argument);
    default:
      return [];
  }
}

/** What one statement adds to the block that it stands in. */
export function declaredBy(statement: Node): string[] {
  if (statement.type === 'VariableDeclaration') return statement.declarations.flatMap(({ id }) => patternNames(id));
  if (statement.type === 'ImportDeclaration') return statement.specifiers.map(({ local }) => local.name);
  return 'id' in statement ? patternNames(statement.id) : [];
}

export function parametersOf(node: Node): string[] {
  return node.type === 'CatchClause'
    ? patternNames(node.param)
    : 'params' in node
      ? node.params.flatMap(patternNames)
      : [];
}

/** At any depth, with parameters. */
export function declaredNames(roots: Node[]): Set<string> {
  return declaredAmong(roots.flatMap(nodesIn));
}

function declaredAmong(nodes: Node[]): Set<string> {
  return new Set(nodes.flatMap((node) => [...declaredBy(node), ...parametersOf(node)]));
}

export function freeNames(roots: Node[]): Set<string> {
  const nodes = roots.flatMap(nodesIn);
  const declared = declaredAmong(nodes);
  return new Set(namesIn(nodes).filter((name) => !declared.has(name)));
}
