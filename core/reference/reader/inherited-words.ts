/** Descriptions that a symbol takes from another: by `@inheritDoc`, or by overriding a member that has no entry. */
import { seeAlso } from '../comments/doc-comment.ts';
import type { ApiSymbol } from '../model.ts';
import { describedLike, isWholeExport } from '../symbols.ts';

export interface WordSources {
  /** The members of what the symbol extends and implements: of all such types, or only of those without an entry. */
  overridden(symbol: ApiSymbol, which: 'all' | 'unlisted'): ApiSymbol[];
  /** What a dotted name means in a file, and whether the reader can look it up. */
  named(name: string, file: string): { symbol: ApiSymbol; isListed: boolean } | undefined;
}

export function withInheritedWords(owner: ApiSymbol, sources: WordSources): ApiSymbol {
  const bases = new Map<string, ApiSymbol[]>();
  const members = owner.members.map((member) => {
    const [target] = member.tags.inheritDoc ?? [];
    if (target) return withNamedWords(member, target, sources);
    if (target === undefined && (member.description || member.kind === 'constructor')) return member;
    const which = target === undefined ? 'unlisted' : 'all';
    if (!bases.has(which)) bases.set(which, sources.overridden(owner, which));
    const isStatic = ({ modifiers }: ApiSymbol): boolean => modifiers.includes('static');
    const base = bases
      .get(which)
      ?.find((each) => each.name === member.name && isStatic(each) === isStatic(member) && each.description);
    return base ? describedLike(member, base) : member;
  });
  const [target] = owner.tags.inheritDoc ?? [];
  const name = target === '' ? (owner.extends?.[0] ?? owner.implements?.[0])?.replace(/<.*/s, '') : target;
  return name ? withNamedWords({ ...owner, members }, name, sources) : { ...owner, members };
}

function withNamedWords(symbol: ApiSymbol, name: string, sources: WordSources): ApiSymbol {
  const found = sources.named(name, symbol.file);
  const pointer = seeAlso(name);
  if (!found || (found.isListed && symbol.description.includes(pointer))) return symbol;
  const replaced = (text: string): string => text.replace(pointer, () => found.symbol.description);
  const signatures = symbol.signatures.map((each) => ({ ...each, description: replaced(each.description) }));
  return describedLike({ ...symbol, description: replaced(symbol.description), signatures }, found.symbol);
}

/** Declarations without a word of comment take the words of the JavaScript that they describe. */
export function withWordsFrom(declared: ApiSymbol[], commented: ApiSymbol[]): ApiSymbol[] {
  const keyOf = (symbol: ApiSymbol): string => (isWholeExport(symbol) ? '' : symbol.name);
  const twins = new Map(
    commented.flatMap((symbol) => [[symbol.name, symbol] as const, [keyOf(symbol), symbol] as const]),
  );
  return declared.map((symbol) => {
    const twin = twins.get(keyOf(symbol));
    return twin ? { ...describedLike(symbol, twin), members: withWordsFrom(symbol.members, twin.members) } : symbol;
  });
}
