/** Finds out from a helper's source whether it could tell a promise from the result of another helper. */
import type { Node } from 'oxc-parser';
import { libraries } from '../../base/libraries.ts';

const FUNCTIONS = new Set(['FunctionExpression', 'FunctionDeclaration', 'ArrowFunctionExpression']);

/**
 * True if the function awaits or returns the result, at once, wherever it may call the helper `name`. A call in an
 * inner function does not count, since the next one could start before it has ended.
 */
export function awaitsCallsOf(code: Function, name: string): boolean {
  const source = Function.prototype.toString.call(code);
  if (!/\b(?:await|return)\b/.test(source) || /\beval\b/.test(source)) return false;
  const { parseSync, visitorKeys } = libraries.parser();
  // A method's source is valid only within an object.
  const parsed = [`(${source})`, `({${source}})`]
    .map((text) => parseSync('helper.js', text, { preserveParens: false }))
    .find(({ errors }) => errors.length === 0);
  const uses: Node[][] = [];
  const visit = (node: Node, outer: Node[]): void => {
    if (node.type === 'ThisExpression') uses.push(outer);
    for (const key of visitorKeys[node.type] ?? [])
      for (const child of [(node as unknown as Record<string, Node | Node[] | null>)[key]].flat())
        if (child) visit(child, [node, ...outer]);
  };
  if (parsed) visit(parsed.program, []);
  const verdicts = uses.map((outer) => verdictOn(outer, name));
  return verdicts.includes('awaits') && !verdicts.includes('needs result');
}

/** `outer` holds what surrounds one `this`, innermost first. */
function verdictOn([member, call, ...outer]: Node[], name: string): 'awaits' | 'needs result' | 'unrelated' {
  if (member?.type !== 'MemberExpression' || member.computed) return 'needs result';
  const method = member.property.name;
  if (method !== 'call' && method !== 'previous') return 'unrelated';
  if (call?.type !== 'CallExpression' || call.callee !== member) return 'needs result';
  const [first] = call.arguments;
  if (method === 'call' && first?.type === 'Literal' && first.value !== name) return 'unrelated';
  if (outer.filter(({ type }) => FUNCTIONS.has(type)).length !== 1) return 'needs result';
  // A `catch` would miss the failure of a promise that is only returned.
  const isReturned = outer[0]?.type === 'ReturnStatement' && !outer.some(({ type }) => type === 'TryStatement');
  return isReturned || outer[0]?.type === 'AwaitExpression' ? 'awaits' : 'needs result';
}
