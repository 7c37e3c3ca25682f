/** An assertion of equality with a literal, as the usual test runners write it. */
import type { Expression, Node } from 'oxc-parser';
import { dotted } from '../../reference/source/nodes.ts';
import { callOf } from './test-files.ts';

const EQUALS =
  /^(?:assert|s?t|t\.assert|assert\.strict)\.(?:is|same|strictSame|equal|strictEqual|deepEqual|deepStrictEqual)$/;
const MATCHER = /^\.(?:toBe|toEqual|toStrictEqual|to\.(?:be|eql|equal|deep\.equal))$/;

export function assertionIn(statement: Node): { actual: Node; expected: Node } | undefined {
  const call = callOf(statement);
  if (!call) return undefined;
  const { callee, arguments: given } = call;
  let subject: Expression = callee;
  while (subject.type === 'MemberExpression') subject = subject.object;
  const matched =
    subject.type === 'CallExpression' && dotted(subject.callee) === 'expect' && MATCHER.test(dotted(callee))
      ? [subject.arguments[0], given[0]]
      : [];
  const pair = EQUALS.test(dotted(callee)) ? given.slice(0, 2) : matched;
  const [actual, expected] = [false, true].map((wanted) => pair.find((each) => each && isLiteral(each) === wanted));
  return actual && expected && { actual, expected };
}

export function isLiteral(node: Node): boolean {
  if (node.type === 'ArrayExpression') return node.elements.every((each) => each && isLiteral(each));
  if (node.type === 'ObjectExpression')
    return node.properties.every((each) => each.type === 'Property' && !each.computed && isLiteral(each.value));
  if (node.type === 'UnaryExpression') return node.operator === '-' && isLiteral(node.argument);
  if (node.type === 'Identifier') return node.name === 'undefined';
  return node.type === 'Literal' || (node.type === 'TemplateLiteral' && node.expressions.length === 0);
}
