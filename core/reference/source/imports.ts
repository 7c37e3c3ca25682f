import type { Node, Program } from 'oxc-parser';
import { nodesIn } from './nodes.ts';

export interface Specifier {
  value: string;
  /** The range between the quotes. */
  start: number;
  end: number;
}

/** Every module path that is written out: in `import`, `export … from`, `import()`, `require` and their TypeScript forms. */
export function specifiersIn(program: Program): Specifier[] {
  const found = nodesIn(program).flatMap((node): Specifier | [] => {
    const literal = pathNodeOf(node);
    const value = literal ? textOf(literal) : undefined;
    return literal && value !== undefined ? { value, start: literal.start + 1, end: literal.end - 1 } : [];
  });
  return found.toSorted((a, b) => a.start - b.start);
}

function pathNodeOf(node: Node): Node | null | undefined {
  if (node.type === 'TSExternalModuleReference') return node.expression;
  if (node.type !== 'CallExpression')
    return /^(?:TS)?(?:Import|Export)/.test(node.type) && 'source' in node ? node.source : undefined;
  const { callee } = node;
  const isResolve =
    callee.type === 'MemberExpression' && callee.property.type === 'Identifier' && callee.property.name === 'resolve';
  const called = isResolve ? callee.object : callee;
  return called.type === 'MetaProperty' || (called.type === 'Identifier' && called.name === 'require')
    ? node.arguments[0]
    : undefined;
}

export function textOf(node: Node): string | undefined {
  if (node.type === 'TemplateLiteral' && node.expressions.length === 0)
    return node.quasis[0]?.value.cooked ?? undefined;
  return node.type === 'Literal' && typeof node.value === 'string' ? node.value : undefined;
}
