/** Assertions, as the usual test runners write them. */
import type { Node } from 'oxc-parser';
import { callOf, calleeOf, dotted, expressionOf, nodesIn } from '../../../reference/source/nodes.ts';

export interface Assertion {
  actual: Node;
  /** A literal, or its text if the assertion's own name gives it. */
  expected?: Node | string;
  /** In place of `expected`, where no one value is asserted. */
  quality?: 'truthy' | 'falsy';
}

/** `t.equal(…)` and `expect(…).to.equal(…)`, taken apart. */
interface RunnerCall {
  /** The words after `t.`, `expect(…).` or `should.`. */
  method: string;
  /** The subject, and then the arguments. */
  operands: Node[];
}

const RECEIVER = /^(?:(?:t\.)?assert(?:\.strict)?|console\.assert|s?t|test|should|expect|done)(?:\.|$)/;
const BARE = /^(?:strict|deep|deepStrict)Equal$/;
const FILLERS = /\b(?:to|be|deep|is)\./g;
const EQUALS =
  /^(?:is|be|same|strictSame|exactly|eql?|(?:strict|deep|deepStrict)?[eE]quals?|toBe|toEqual|toStrictEqual)$/;
/** tape's `t.true` holds for any truthy value. */
const TRUTHY = /^(?:|ok|true|truthy|toBeTruthy)$/;
const FALSY = /^(?:notOk|false|falsy|toBeFalsy)$/;
const VALUE = /^(?:is|toBe|be\.|to\.be\.)(true|false|null|undefined)$/i;

function runnerCallIn(statement: Node): RunnerCall | undefined {
  const call = callOf(statement);
  const head = call?.callee ?? expressionOf(statement);
  const [name, given] = [dotted(head), call?.arguments ?? []];
  if (call && (RECEIVER.test(name) || BARE.test(name))) return { method: name.replace(RECEIVER, ''), operands: given };
  const words: string[] = [];
  for (let node = head; node.type === 'MemberExpression' && !node.computed; node = node.object) {
    const { object, property } = node;
    if (dotted(property) === 'should') return { method: words.join('.'), operands: [object, ...given] };
    words.unshift(dotted(property));
    if (object.type === 'CallExpression' && /^(?:expect|assume)$/.test(dotted(object.callee)))
      return { method: words.join('.'), operands: [...object.arguments.slice(0, 1), ...given] };
  }
  return undefined;
}

/** `t.skip()`, or an assertion with tape's `{ todo: true }`: what is asserted need not hold. */
function isExcused({ method, operands }: RunnerCall): boolean {
  const options = operands.slice(2).flatMap(nodesIn);
  return [method, ...options.map(dotted)].some((word) => word === 'skip' || word === 'todo');
}

export function isRunnerCall(statement: Node): boolean {
  return runnerCallIn(statement) !== undefined;
}

/** Such as `t.end()` or `t.error(error)`: it calls nothing but the runner, so the code does the same without it. */
export function onlyServesRunner(statement: Node): boolean {
  const hasEffect = ({ type }: Node): boolean => /^(?:Call|New|Await|Assignment|Update)Expression$/.test(type);
  const call = runnerCallIn(statement);
  return call !== undefined && !isExcused(call) && !call.operands.flatMap(nodesIn).some(hasEffect);
}

/** `literalOf` gives the literal that a node is, or that it stands for. */
export function assertionIn(statement: Node, literalOf: (node: Node) => Node | undefined): Assertion | undefined {
  const call = runnerCallIn(statement);
  const { method = '', operands: [first, second] = [] } = call ?? {};
  const callee = calleeOf(statement);
  if (!call || !first || isExcused(call) || /^(?:done|expect|test)$/.test(callee)) return undefined;
  const word = VALUE.exec(method)?.[1];
  if (word) return { actual: first, expected: word.toLowerCase() };
  const equality = (pair: Node[]): Assertion | undefined => {
    const [actual, expected] = [pair.find((each) => !literalOf(each)), pair.map(literalOf).find(Boolean)];
    // Node's `assert.equal` takes null and undefined for the same.
    const isVague = callee === 'assert.equal' && expected && (dotted(expected) === 'undefined' || isNull(expected));
    return actual && expected && !isVague ? { actual, expected } : undefined;
  };
  const verb = method.replace(FILLERS, '');
  if (EQUALS.test(verb)) return second && equality([first, second]);
  const isTruthy = TRUTHY.test(verb);
  if (!isTruthy && !FALSY.test(verb)) return undefined;
  if (isTruthy && first.type === 'BinaryExpression' && first.operator === '===')
    return equality([first.left, first.right]);
  const isNegated = first.type === 'UnaryExpression' && first.operator === '!';
  const actual = isNegated ? first.argument : first;
  return actual.type === 'CallExpression'
    ? { actual, quality: isTruthy === isNegated ? 'falsy' : 'truthy' }
    : undefined;
}

const isNull = (node: Node): boolean => node.type === 'Literal' && node.raw === 'null';

export function isLiteral(node: Node): boolean {
  if (node.type === 'ArrayExpression') return node.elements.every((each) => each && isLiteral(each));
  if (node.type === 'ObjectExpression')
    return node.properties.every((each) => each.type === 'Property' && !each.computed && isLiteral(each.value));
  if (node.type === 'UnaryExpression') return node.operator === '-' && isLiteral(node.argument);
  if (node.type === 'Identifier') return node.name === 'undefined';
  return node.type === 'Literal' || (node.type === 'TemplateLiteral' && node.expressions.length === 0);
}

/** The variables that hold a literal and are named in just one other place, so that nothing can have changed them. */
export function literalsUsedOnce(statements: Node[]): Map<string, Node> {
  const names = statements.flatMap(nodesIn).flatMap((node) => (node.type === 'Identifier' ? node.name : []));
  const counts = new Map<string, number>();
  for (const name of names) counts.set(name, (counts.get(name) ?? 0) + 1);
  const declarations = statements.flatMap((each) => (each.type === 'VariableDeclaration' ? each.declarations : []));
  return new Map(
    declarations.flatMap(({ id, init }) =>
      id.type === 'Identifier' && init && isLiteral(init) && counts.get(id.name) === 2 ? [[id.name, init]] : [],
    ),
  );
}
