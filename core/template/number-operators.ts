/**
 * A YAML number such as `3.10` is an object, so that it can print as it was written. This rewrites the operators that
 * would notice: `===` and `typeof` see a plain number, and `+` with a string sees the written text.
 */
import type { Node } from 'oxc-parser';
import { libraries } from '../base/libraries.ts';
import type { Edit } from '../base/traced.ts';
import { WrittenNumber, plainNumber } from '../base/written-values.ts';

export const OPERATORS_NAME = '__numbers';

const addend = (value: unknown, other: unknown): unknown =>
  value instanceof WrittenNumber && typeof other === 'string' ? String(value) : value;

/** What the rewritten code finds under `OPERATORS_NAME`. */
export const OPERATORS = {
  plain: plainNumber,
  addend,
  add: (left: unknown, right: unknown): unknown => (addend(left, right) as string) + (addend(right, left) as string),
  typeOf: (type: string, read: () => unknown): string => (type === 'object' ? typeof plainNumber(read()) : type),
};

/** Adds no line, so errors keep their places. Code that does not parse is left for the engine to report. */
export function withNumberOperators(code: string): string {
  const { parseSync, visitorKeys } = libraries.parser();
  const { program, errors } = parseSync('template.js', code, { sourceType: 'commonjs', preserveParens: true });
  if (errors.length > 0) return code;
  const rewritten = (node: Node): string => {
    const children = (visitorKeys[node.type] ?? [])
      .flatMap((key) => (node as unknown as Record<string, Node | Node[] | null>)[key] ?? [])
      .filter(Boolean)
      .toSorted((a, b) => a.start - b.start);
    const edits = children.map((child): Edit => ({ ...child, text: asOperand(node, child, rewritten(child)) }));
    return asWhole(node, code, edits);
  };
  return code.slice(0, program.start) + rewritten(program) + code.slice(program.end);
}

function asOperand(parent: Node, child: Node, text: string): string {
  const isCompared =
    (parent.type === 'BinaryExpression' && (parent.operator === '===' || parent.operator === '!==')) ||
    (parent.type === 'UnaryExpression' && parent.operator === 'typeof' && child.type !== 'Identifier') ||
    (parent.type === 'SwitchStatement' && child === parent.discriminant) ||
    (parent.type === 'SwitchCase' && child === parent.test);
  if (isCompared) return ` ${OPERATORS_NAME}.plain((${text}))`;
  const isAppended = parent.type === 'AssignmentExpression' && parent.operator === '+=' && child === parent.right;
  return isAppended && parent.left.type === 'Identifier'
    ? `${OPERATORS_NAME}.addend(${text}, ${parent.left.name})`
    : text;
}

/** The node's code with its children's new text. */
function asWhole(node: Node, code: string, children: Edit[]): string {
  const isSum = node.type === 'BinaryExpression' && node.operator === '+';
  let [text, at] = ['', node.start];
  for (const child of children) {
    // `{ a }` has one name as both its key and its value.
    if (child.start < at) continue;
    const between = code.slice(at, child.start);
    text +=
      (isSum ? between.replace(/\/\*[^]*?\*\/|\/\/.*|\+/g, (sign) => (sign === '+' ? ',' : sign)) : between) +
      child.text;
    at = child.end;
  }
  text += code.slice(at, node.end);
  if (isSum) return ` ${OPERATORS_NAME}.add(${text})`;
  // An undeclared name may stand after `typeof`, and nowhere else.
  return node.type === 'UnaryExpression' && node.operator === 'typeof' && node.argument.type === 'Identifier'
    ? ` ${OPERATORS_NAME}.typeOf(${text}, () => ${node.argument.name})`
    : text;
}
