/** Types as text: the names in them, and putting arguments in the place of parameters. */
import type { ApiSignature, ApiSymbol } from './model.ts';

export type TypeArguments = Record<string, string>;

/** A string, a property's name, or else a name that may be a type parameter. */
const WORD = /'[^'\n]*'|"[^"\n]*"|(?<![.])\.[\w$]+|(?<=(?:^|[{(,;[]|readonly|\.\.\.)\s*)[\w$]+\??:|([\w$]+)/g;

export function namesIn(type: string): string[] {
  return [...type.matchAll(WORD)].flatMap(([, name]) => name ?? []);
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

/** Each bracketed or quoted part becomes `_`. */
export function withoutBrackets(type: string): string {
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
