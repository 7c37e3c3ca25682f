/** An assertion of equality with a literal, as the usual test runners write it. */
import type { Node } from 'oxc-parser';
import { dotted } from '../../reference/source/nodes.ts';
import { callOf } from './test-files.ts';

export interface Assertion {
  actual: Node;
  /** The literal, or its text if the assertion's own name gives it. */
  expected: Node | string;
}

const EQUALS =
  /^(?:(?:assert|s?t|test|t\.assert|assert\.strict)\.(?:is|same|strictSame|(?:strict|deep|deepStrict)?[eE]quals?)|(?:strict|deep|deepStrict)Equal)$/;
const HOLDS = /^(?:assert|(?:assert|s?t)\.(?:ok|true))$/;
/** AVA's and tape's `t.true` are left out, since tape's holds for any truthy value. */
const NAMES_VALUE = /^assert\.is(True|False|Null|Undefined)$/;
/** What follows `expect(…)` or `should`. */
const MATCHER = /^(?:toBe|toEqual|toStrictEqual|(?:to\.)?(?:be\.)?(?:deep\.)?(?:eql?|equals?|exactly)|to\.be)$/;
const VALUE_MATCHER = /^(?:(?:to\.)?be\.|toBe)(true|false|null|undefined)$/i;

/** `literalOf` gives the literal that a node is, or that it stands for. */
export function assertionIn(statement: Node, literalOf: (node: Node) => Node | undefined): Assertion | undefined {
  const call = callOf(statement);
  const head = call?.callee ?? (statement.type === 'ExpressionStatement' ? statement.expression : statement);
  const [first, second] = call?.arguments ?? [];
  const { subject, matcher = '' } = chainOf(head) ?? {};
  const word = (VALUE_MATCHER.exec(matcher) ?? NAMES_VALUE.exec(dotted(head)))?.[1];
  const named = subject ?? first;
  if (word && named) return { actual: named, expected: word.toLowerCase() };

  const isComparison = HOLDS.test(dotted(head)) && first?.type === 'BinaryExpression' && first.operator === '===';
  const pair = isComparison
    ? [first.left, first.right]
    : MATCHER.test(matcher)
      ? [subject, first]
      : EQUALS.test(dotted(head))
        ? [first, second]
        : [];
  const actual = pair.find((each) => each && !literalOf(each));
  const expected = pair.map((each) => each && literalOf(each)).find(Boolean);
  return actual && expected && { actual, expected };
}

/** `expect(subject).a.b` and `subject.should.a.b` both have the matcher `a.b`. */
function chainOf(head: Node): { subject: Node | undefined; matcher: string } | undefined {
  const words: string[] = [];
  for (let node = head; ; node = node.object) {
    if (node.type === 'CallExpression' && dotted(node.callee) === 'expect')
      return { subject: node.arguments[0], matcher: words.join('.') };
    if (node.type !== 'MemberExpression' || node.computed) return undefined;
    if (dotted(node.property) === 'should') return { subject: node.object, matcher: words.join('.') };
    words.unshift(dotted(node.property));
  }
}

export function isLiteral(node: Node): boolean {
  if (node.type === 'ArrayExpression') return node.elements.every((each) => each && isLiteral(each));
  if (node.type === 'ObjectExpression')
    return node.properties.every((each) => each.type === 'Property' && !each.computed && isLiteral(each.value));
  if (node.type === 'UnaryExpression') return node.operator === '-' && isLiteral(node.argument);
  if (node.type === 'Identifier') return node.name === 'undefined';
  return node.type === 'Literal' || (node.type === 'TemplateLiteral' && node.expressions.length === 0);
}

/** The variables that hold a literal and are named in just one other place, so that nothing can have changed them. */
export function literalsUsedOnce(statements: Node[], all: Node[]): Map<string, Node> {
  const declarations = statements.flatMap((each) => (each.type === 'VariableDeclaration' ? each.declarations : []));
  const isUsedOnce = (name: string): boolean =>
    all.filter((node) => node.type === 'Identifier' && node.name === name).length === 2;
  return new Map(
    declarations.flatMap(({ id, init }) =>
      id.type === 'Identifier' && init && isLiteral(init) && isUsedOnce(id.name) ? [[id.name, init]] : [],
    ),
  );
}
