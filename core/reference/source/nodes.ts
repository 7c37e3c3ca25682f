import type { CallExpression, Node } from 'oxc-parser';

/** A node and all below it, in the order of the source, each before its children. */
export function nodesIn(root: Node | undefined): Node[] {
  const found: Node[] = [];
  const pending: unknown[] = [root];
  while (pending.length > 0) {
    const item = pending.pop();
    if (typeof item !== 'object' || item === null) continue;
    if ('type' in item && 'start' in item) found.push(item as Node);
    for (const child of Object.values(item).toReversed()) pending.push(child);
  }
  return found;
}

/** `a.b.c`. A part that is no name is empty. */
export function dotted(node: Node): string {
  if (node.type === 'MemberExpression' && !node.computed) return `${dotted(node.object)}.${dotted(node.property)}`;
  return node.type === 'Identifier' ? node.name : '';
}

/** `a` for `a.b.c`. */
export function rootOf(name: string): string {
  return name.replace(/\..*/, '');
}

/** The expression of a statement, or else the node itself. */
export function expressionOf(node: Node): Node {
  return node.type === 'ExpressionStatement' ? node.expression : node;
}

/** The call that a statement or an expression is. */
export function callOf(node: Node): CallExpression | undefined {
  const expression = expressionOf(node);
  return expression.type === 'CallExpression' ? expression : undefined;
}

/** `a.b` for a call of that. */
export function calleeOf(node: Node): string {
  return dotted(callOf(node)?.callee ?? node);
}

/** Those of the nodes that name a property. In `{ a }` the key and the value are at the same place. */
export function keysIn(nodes: Node[]): Set<unknown> {
  return new Set(
    nodes.flatMap((node): unknown => {
      if (node.type === 'MemberExpression') return node.computed ? [] : node.property;
      return node.type === 'Property' && !node.computed ? (node.shorthand ? [node.key, node.value] : node.key) : [];
    }),
  );
}
