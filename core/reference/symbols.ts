import { fail } from '../base/diagnostics.ts';
import { didYouMean } from '../base/suggest.ts';
import { remembered } from '../base/values.ts';
import type { ApiSignature, ApiSymbol, SymbolKind } from './model.ts';
import { ownParameters } from './notation.ts';

const HIDING_TAGS = ['private', 'internal', 'ignore', 'hidden'];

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

export function isType({ kind }: ApiSymbol): boolean {
  return kind === 'interface' || kind === 'type';
}

/** The default export, or what `module.exports` is set to. */
export function isWholeExport({ modifiers }: ApiSymbol): boolean {
  return modifiers.includes('default') || modifiers.includes('main');
}

/** The value that a module is about: its default export, or else the one that is named like the module. */
export function mainExportOf(symbols: ApiSymbol[], specifier: string): ApiSymbol | undefined {
  const values = symbols.filter((each) => !isType(each) && each.kind !== 'import');
  const name = specifier.replace(/.*\/|[-_.]/g, '').toLowerCase();
  return values.find(isWholeExport) ?? values.find((each) => each.name.toLowerCase() === name);
}

/** A property that is only assigned to, without a comment. It is often private state, so only a grouped page shows it. */
export function isImplicit({ modifiers }: ApiSymbol): boolean {
  return modifiers.includes('implicit');
}

export function isHidden({ modifiers = [], tags = {} }: Partial<Pick<ApiSymbol, 'modifiers' | 'tags'>>): boolean {
  const saysPrivate = tags.access?.[0]?.startsWith('private') || tags.api?.[0]?.startsWith('private');
  return saysPrivate || modifiers.includes('private') || HIDING_TAGS.some((tag) => tag in tags);
}

export function withoutHidden(symbols: ApiSymbol[]): ApiSymbol[] {
  return symbols
    .filter((symbol) => !isHidden(symbol))
    .map((symbol) =>
      symbol.members.length === 0 && !symbol.signatures.some(({ tags }) => tags)
        ? symbol
        : {
            ...symbol,
            signatures: symbol.signatures.filter((signature) => !isHidden(signature)),
            members: withoutHidden(symbol.members),
          },
    );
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

/** Gives a function that finds symbols by name. Several have one name where it is both a value and a type. */
export function symbolFinder(symbols: ApiSymbol[]): (name: string, where: string) => ApiSymbol[] {
  const all = symbolsByPath(symbols);
  const byName = new Map<string, ApiSymbol[]>();
  for (const [path, symbol] of all) {
    const { namespace, modifiers } = symbol;
    const short = namespace !== undefined && path.startsWith(`${namespace}.`) ? path.slice(namespace.length + 1) : path;
    for (const name of new Set([path, short, modifiers.includes('default') ? 'default' : path]))
      remembered(byName, name, () => []).push(symbol);
  }
  return (name, where) => {
    const wanted = symbolPath(name);
    const paths = (): string[] => all.map(([path]) => path);
    return (
      byName.get(wanted) ??
      fail('missing-symbol', `There is no symbol "${name}" in ${where}.${didYouMean(wanted, paths())}`)
    );
  };
}

/** The signature, with the descriptions that it lacks taken from another of the same function. */
export function withWordsOf(own: ApiSignature, other: ApiSignature): ApiSignature {
  const [mine, theirs] = [ownParameters(own), ownParameters(other)];
  const parameters = own.parameters.map((parameter) => {
    const byPosition = theirs[mine.indexOf(parameter)];
    const twin =
      other.parameters.find(({ name }) => name === parameter.name) ??
      (mine.some(({ name }) => name === byPosition?.name) ? undefined : byPosition);
    return { ...parameter, description: parameter.description || (twin?.description ?? '') };
  });
  const result = own.returns?.description || other.returns?.description;
  return {
    ...own,
    description: own.description || other.description,
    parameters,
    returns: result ? { type: own.returns?.type ?? other.returns?.type, description: result } : own.returns,
    throws: own.throws.length > 0 ? own.throws : other.throws,
  };
}

/** The symbol, with what its comment leaves unsaid taken from another's. Its types stay its own. */
export function describedLike(own: ApiSymbol, other: ApiSymbol): ApiSymbol {
  const inherited = Object.entries(other.tags).filter(([tag]) => !HIDING_TAGS.includes(tag) && tag !== 'inheritDoc');
  return {
    ...own,
    description: own.description || other.description,
    tags: { ...Object.fromEntries(inherited), ...own.tags },
    signatures: own.signatures.map((signature, index) => {
      const twin = other.signatures[index];
      return twin ? withWordsOf(signature, twin) : signature;
    }),
  };
}

export function renamed(symbol: ApiSymbol, name: string): ApiSymbol {
  if (symbol.name === name && symbol.modifiers.length === 0) return symbol;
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
