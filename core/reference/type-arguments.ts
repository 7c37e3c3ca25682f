/** Putting the arguments of a generic type in the place of its parameters. */
import type { Node } from 'oxc-parser';
import type { ApiSignature, ApiSymbol } from './model.ts';
import type { Scope } from './scope.ts';

/** A type or an expression, where it is written, and what the type parameters around it stand for. */
export interface Located {
  node: Node;
  scope: Scope;
  args?: Map<string, Located>;
}

export type TypeArguments = Record<string, string>;

/** A string, a property's name, or else a name that may be a type parameter. */
const WORD = /'[^'\n]*'|"[^"\n]*"|(?<![.])\.[\w$]+|(?<=(?:^|[{(,;[]|readonly|\.\.\.)\s*)[\w$]+\??:|([\w$]+)/g;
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

export function namesIn(type: string): string[] {
  return [...type.matchAll(WORD)].flatMap(([, name]) => name ?? []);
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

export function substitute(type: string, args: TypeArguments): string {
  return type.replace(WORD, (all, name: string | undefined, offset: number) => {
    if (!name || !Object.hasOwn(args, name)) return all;
    const argument = args[name] as string;
    const [before, after] = [type.slice(Math.max(0, offset - 9), offset), type.slice(offset + all.length)];
    const bindsTighter = /(?:& |keyof |readonly )$/.test(before) || /^(?:\[| &)/.test(after);
    const isInUnion = before.endsWith('| ') || /^ (?:\||extends )/.test(after);
    const outline = withoutBrackets(argument);
    const needsParentheses = (bindsTighter && outline.includes(' ')) || (isInUnion && /=>|\?/.test(outline));
    return needsParentheses ? `(${argument})` : argument;
  });
}

function withoutBrackets(type: string): string {
  const shorter = type.replace(/\([^()]*\)|\{[^{}]*\}|\[[^[\]]*\]|<(?:=>|[^<>])*>|'[^']*'|"[^"]*"/g, '_');
  return shorter === type ? type : withoutBrackets(shorter);
}

/** The signature with its own `typeArguments` filled in, and then those of the type that it is inherited through. */
export function instantiatedSignature(signature: ApiSignature, outer: TypeArguments = {}): ApiSignature {
  const { typeArguments: own, ...rest } = signature;
  if (!own && Object.keys(outer).length === 0) return signature;
  // The signature's own type parameters hide outer ones of the same name.
  const declared = withoutBrackets(signature.typeParameters?.slice(1, -1) ?? '').match(/(?<=^|, |const )[\w$]+/g);
  const visible = Object.fromEntries(Object.entries(outer).filter(([name]) => !declared?.includes(name)));
  const fill = (type: string | undefined): string | undefined =>
    type && substitute(substitute(type, own ?? {}), visible);
  return {
    ...rest,
    typeParameters: fill(rest.typeParameters),
    parameters: rest.parameters.map((parameter) => ({ ...parameter, type: fill(parameter.type) })),
    returns: rest.returns && { ...rest.returns, type: fill(rest.returns.type) },
  };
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

export function typesIn({ type, signatures }: Pick<ApiSymbol, 'type' | 'signatures'>): (string | undefined)[] {
  return [
    type,
    ...signatures.flatMap(({ parameters, returns, typeParameters, typeArguments = {} }) => [
      typeParameters,
      returns?.type,
      ...parameters.map((each) => each.type),
      ...Object.values(typeArguments),
    ]),
  ];
}
