/** What a call gives, as far as the called function's own text says so. */
import type { Node } from 'oxc-parser';
import { isFunction } from '../declarations/members.ts';
import { type FunctionLike, literalType, ownName } from '../declarations/signatures.ts';
import { destructured } from '../modules/patterns.ts';
import { type Located, Scope } from '../modules/scope.ts';
import { bind, parametersOf, standIn, typeTextOf } from './type-arguments.ts';

type Callee = Located & { node: FunctionLike };

/** Stands for a type argument that only a compiler could infer. */
export const UNKNOWN = '…';

/** The declared return type, with the type arguments of this call. */
export function declaredResult(callee: Callee, call: Located): Located | undefined {
  const node = callee.node.returnType?.typeAnnotation;
  if (!node || node.type === 'TSThisType' || node.type === 'TSTypePredicate') return undefined;
  const result = { node, scope: callee.scope, args: argumentsOf(callee, call) };
  return typeTextOf(result) === UNKNOWN ? undefined : result;
}

/** Overloads that all return the same generic type, with other arguments, give that type with unknown ones. */
export function commonResult(callees: Callee[]): Located | undefined {
  const results = callees.map(({ node }) => node.returnType?.typeAnnotation);
  const [first, scope] = [results[0], callees[0]?.scope];
  if (first?.type !== 'TSTypeReference' || !scope) return undefined;
  const name = scope.source.lineOf(first.typeName);
  const counts = results.map((node, index) => {
    const isSame =
      node?.type === 'TSTypeReference' &&
      callees[index]?.scope === scope &&
      scope.source.lineOf(node.typeName) === name;
    return isSame ? (node.typeArguments?.params.length ?? 0) : Number.NaN;
  });
  if (counts.some(Number.isNaN)) return undefined;
  const params = Array.from({ length: Math.max(...counts) }, () => standIn(UNKNOWN));
  return { node: standIn(`${name}<${UNKNOWN}>`, { ...first, typeArguments: { params } }), scope };
}

/** What a function without a return type returns, if that is one expression. It is in a scope of the function's own. */
export function returnedValue(callee: Callee, call: Located): Located | undefined {
  const { node, scope } = callee;
  const { body } = node as { body?: Node | null };
  if (!body || node.returnType || node.async || node.generator) return undefined;
  const statements = body.type === 'BlockStatement' ? body.body : [];
  const last = statements.at(-1);
  const isOnlyReturn = last?.type === 'ReturnStatement' && !statements.slice(0, -1).some(holdsReturn);
  const value = body.type === 'BlockStatement' ? isOnlyReturn && last.argument : body;
  if (!value) return undefined;
  const inner = new Scope(scope.source, statements, scope);
  // A parameter hides an outer name. What it holds depends on the call, so it leads nowhere.
  for (const { name } of node.params.flatMap((param) => destructured(param, body)))
    inner.locals.set(name, [{ node: standIn(UNKNOWN), holder: body }]);
  return { node: value, scope: inner, args: argumentsOf(callee, call) };
}

/** Type arguments as the call states them. One that it leaves to be inferred is known only in the plainest cases. */
function argumentsOf(callee: Callee, call: Located): Map<string, Located> {
  const { node, scope } = callee;
  const [given, values] =
    call.node.type === 'CallExpression' ? [call.node.typeArguments?.params ?? [], call.node.arguments] : [[], []];
  const args = bind(callee, call, given);
  if (given.length > 0) return args;
  const isSpread = values.some(({ type }) => type === 'SpreadElement');
  const passed = (isSpread ? node.params : node.params.slice(0, values.length)).map(
    (param) => scope.source.lineOf(param) ?? '',
  );
  let isInferring = false;
  for (const { name, default: fallback } of parametersOf(node)) {
    const uses = passed.flatMap((text, index) => (text.match(/[\w$]+/g)?.includes(name) ? index : []));
    // A default may mention a parameter before it.
    if (uses.length === 0 && fallback && call.node.type === 'CallExpression') {
      if (isInferring) args.set(name, { node: fallback, scope, args: new Map(args) });
      continue;
    }
    isInferring = true;
    const [index = -1] = uses;
    const isPlain =
      uses.length === 1 &&
      !isSpread &&
      passed[index]?.replace('?:', ':') === `${ownName(node.params[index] as Node)}: ${name}`;
    args.set(name, {
      node: (isPlain && typeOfArgument(callee, name, values[index])) || standIn(UNKNOWN),
      scope: call.scope,
    });
  }
  return args;
}

function typeOfArgument({ node }: Callee, parameter: string, value: Node | undefined): Node | undefined {
  if (value?.type === 'Identifier' && value.name !== 'undefined')
    return standIn(`typeof ${value.name}`, { type: 'TSTypeQuery', exprName: value });
  // A constraint or `const` keeps the literal's own type.
  const declared = node.typeParameters?.params.find(({ name }) => name.name === parameter);
  const type = value?.type === 'Literal' && !declared?.constraint && !declared?.const && literalType(value);
  return type ? standIn(type) : undefined;
}

function holdsReturn(part: unknown): boolean {
  if (typeof part !== 'object' || part === null || isFunction(part as Node)) return false;
  return (part as Node).type === 'ReturnStatement' || Object.values(part).some(holdsReturn);
}
