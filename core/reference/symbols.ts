import { fail } from '../base/diagnostics.ts';
import { didYouMean } from '../base/suggest.ts';
import type { ApiSymbol, SymbolKind } from './model.ts';

export function createSymbol(
  kind: SymbolKind,
  name: string,
  place: { file: string; line: number },
  parts: Partial<ApiSymbol> = {},
): ApiSymbol {
  const { file, line } = place;
  return { name, kind, description: '', file, line, signatures: [], members: [], tags: {}, modifiers: [], ...parts };
}

export function fullName({ namespace, name }: ApiSymbol): string {
  return namespace ? `${namespace}.${name}` : name;
}

export function isHidden({ modifiers, tags }: ApiSymbol): boolean {
  const saysPrivate = ['access', 'api'].some((tag) => tags[tag]?.[0]?.startsWith('private'));
  return (
    saysPrivate ||
    modifiers.includes('private') ||
    ['private', 'internal', 'ignore', 'hidden'].some((tag) => tag in tags)
  );
}

export function withoutHidden(symbols: ApiSymbol[]): ApiSymbol[] {
  return symbols
    .filter((symbol) => !isHidden(symbol))
    .map((symbol) => ({ ...symbol, members: withoutHidden(symbol.members) }));
}

/** Each symbol at any depth, under its dotted path. */
export function symbolsByPath(symbols: ApiSymbol[], prefix = ''): [path: string, symbol: ApiSymbol][] {
  return symbols.flatMap((symbol): [string, ApiSymbol][] => [
    [prefix + fullName(symbol), symbol],
    ...symbolsByPath(symbol.members, `${prefix}${fullName(symbol)}.`),
  ]);
}

/** A member is written `Box.open`, `Box#open` or `Box.prototype.open`. */
export function symbolPath(written: string): string {
  return written.replace(/^module:[^.#~]*[.#~]|\(\)$/g, '').replace(/\.prototype\.|[#~]/g, '.');
}

/** Several symbols have one name where it is both a value and a type. */
export function findSymbols(symbols: ApiSymbol[], name: string, where: string): ApiSymbol[] {
  const all = symbolsByPath(symbols);
  const wanted = symbolPath(name);
  const isMeant = ([path, { namespace, modifiers }]: [string, ApiSymbol]): boolean =>
    path === wanted ||
    (namespace !== undefined && path === `${namespace}.${wanted}`) ||
    (wanted === 'default' && modifiers.includes('default'));
  const found = all.filter(isMeant).map(([, symbol]) => symbol);
  if (found.length > 0) return found;
  return fail(
    'missing-symbol',
    `There is no symbol "${name}" in ${where}.${didYouMean(
      wanted,
      all.map(([path]) => path),
    )}`,
  );
}

export function renamed(symbol: ApiSymbol, name: string): ApiSymbol {
  return { ...symbol, name, modifiers: symbol.modifiers.filter((word) => word !== 'default' && word !== 'main') };
}

export function marked(symbol: ApiSymbol, modifier: string): ApiSymbol {
  return { ...symbol, modifiers: [...symbol.modifiers, modifier] };
}

export function asExport(member: ApiSymbol): ApiSymbol {
  return {
    ...member,
    kind: member.kind === 'method' ? 'function' : member.kind === 'property' ? 'constant' : member.kind,
  };
}
