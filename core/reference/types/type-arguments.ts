/** What the parameters of a generic type stand for in one use of it. */
import type { Node } from 'oxc-parser';
import type { ApiSymbol } from '../model.ts';
import type { Located } from '../modules/scope.ts';
import { type TypeArguments, instantiatedSignature, namesIn, substitute, typesIn } from '../type-text.ts';

/** Longer arguments stay behind their parameter's name. Types that nest can double in length at each level. */
const LONGEST_ARGUMENT = 400;

export function parametersOf(declaration: object): { name: string; default?: Node | null }[] {
  const { typeParameters } = declaration as {
    typeParameters?: { params: (Node & { type: 'TSTypeParameter' })[] } | null;
  };
  return typeParameters?.params.map((each) => ({ name: each.name.name, default: each.default })) ?? [];
}

/** What the parameters of `declaration` stand for where `use` refers to it with these arguments. */
export function bind(declaration: Located, use: Located, given: Node[] = []): Map<string, Located> {
  const args = new Map(declaration.args);
  for (const [index, { name, default: fallback }] of parametersOf(declaration.node).entries()) {
    const node = given[index];
    if (node) args.set(name, { node, scope: use.scope, args: use.args });
    else if (fallback) args.set(name, { node: fallback, scope: declaration.scope, args: new Map(args) });
    else args.delete(name);
  }
  return args;
}

/** The arguments that `text` mentions, as text. */
export function argumentsIn(text: string, args: Located['args']): TypeArguments {
  const entries = [...new Set(args?.size ? namesIn(text) : [])].flatMap((name) => {
    const argument = args?.get(name);
    const written = argument && typeTextOf(argument);
    return written && written !== name && written.length <= LONGEST_ARGUMENT ? [[name, written]] : [];
  });
  return Object.fromEntries(entries);
}

const STAND_IN = Symbol('text');

/** A type that is written nowhere. It reads as `text`, and is followed as `shape`. */
export function standIn(text: string, shape: object = { type: 'TSUnknownKeyword' }): Node {
  return { start: 0, end: 0, ...shape, [STAND_IN]: text } as unknown as Node;
}

export function typeTextOf({ node, scope, args }: Located): string {
  if (STAND_IN in node) return node[STAND_IN] as string;
  const text = scope.source.lineOf(node) ?? '';
  return substitute(text, argumentsIn(text, args));
}

/** A member of a generic type, as it is in one use of that type. */
export function instantiated(member: ApiSymbol, args: Located['args']): ApiSymbol {
  if (!args?.size) return member;
  const texts = argumentsIn(typesIn(member).join(' | '), args);
  return {
    ...member,
    type: member.type && substitute(member.type, texts),
    signatures: member.signatures.map((signature) => instantiatedSignature(signature, texts)),
  };
}
