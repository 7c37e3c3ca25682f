/** The parts of the syntax of types. */
import type { Node } from 'oxc-parser';
import type { Located } from '../modules/scope.ts';

/** The name and type arguments of a reference to a type, also after `extends` or `implements`. */
export function referenceIn(node: Node): { name: Node; given: Node[] } | undefined {
  const given = (node as { typeArguments?: { params: Node[] } | null }).typeArguments?.params ?? [];
  if (node.type === 'TSTypeReference') return { name: node.typeName, given };
  if (node.type === 'TSInterfaceHeritage' || node.type === 'TSClassImplements') return { name: node.expression, given };
  return node.type === 'TSImportType' ? { name: node, given } : undefined;
}

/** What an interface or class extends. A class's base is given the form that an interface's has. */
export function basesOf(node: Node): Node[] {
  if (node.type === 'TSInterfaceDeclaration') return node.extends;
  if ((node.type !== 'ClassDeclaration' && node.type !== 'ClassExpression') || !node.superClass) return [];
  const { superClass: expression, superTypeArguments: typeArguments } = node;
  return [
    { type: 'TSInterfaceHeritage', expression, typeArguments, start: expression.start, end: expression.end } as Node,
  ];
}

export function membersIn(node: Node): Node[] {
  if (node.type === 'TSTypeLiteral') return node.members;
  if (node.type === 'ObjectExpression') return node.properties;
  return /^(?:Class(?:Declaration|Expression)|TSInterfaceDeclaration)$/.test(node.type)
    ? (node as { body: { body: Node[] } }).body.body
    : [];
}

export function annotationIn(node: Node): Node | undefined {
  return (node as { typeAnnotation?: { typeAnnotation: Node } | null }).typeAnnotation?.typeAnnotation;
}

export function valueIn(member: Node): Node | undefined {
  return (member as { value?: Node | null }).value ?? undefined;
}

export function withoutNullish(type: Located): Located {
  const { node } = type;
  const left = node.type === 'TSUnionType' ? node.types.filter((each) => !/^TS(?:Null|Undefined)/.test(each.type)) : [];
  return left.length === 1 ? { ...type, node: left[0] as Node } : type;
}
