/** Leaves out of a README what its readers should not use. */
import { quietly, remembered } from '../../base/values.ts';
import type { Files } from '../../files/files.ts';
import type { ApiSymbol } from '../../reference/model.ts';
import { isHidden, isImplicit, isWholeExport } from '../../reference/symbols.ts';

/** Members that the language or a debugger calls, or that serve another module system. */
const MECHANICAL = /^(?:[_#[]|(?:inspect|valueOf|prototype)$)/;
const SAYS_INTERNAL =
  /^(?:(?:for |only )?internal(?:ly)?\b(?: use| only|[.:]|$)|private\b[.:]|deprecated\b|expos(?:e|ed) for test)/i;
const FOR_MAINTAINERS = /^(?:TODO|FIXME|XXX|HACK)\b/;
/** A comment that only points elsewhere, or that only says that the thing is exported. */
const SAYS_NOTHING = /^(?:\{@link [^{}]*\}|(?:Module )?exports?|Expose .{0,30}|Module dependencies|Public API)\.?$/i;

export class PublicSymbols {
  readonly #files: Files;
  readonly #lines = new Map<string, string[]>();

  constructor(files: Files) {
    this.#files = files;
  }

  among(symbols: ApiSymbol[], owner?: ApiSymbol): ApiSymbol[] {
    const isWhole = (symbol: ApiSymbol): boolean => !owner && isWholeExport(symbol);
    const shown = symbols
      .filter((symbol) => isWhole(symbol) || isPublic(symbol))
      .map((symbol) => this.#described(symbol))
      .filter((symbol) => isWhole(symbol) || !SAYS_INTERNAL.test(symbol.description));
    const firsts = new Map<string, ApiSymbol>();
    return shown.map((symbol) => {
      const { file, line, kind, name, description, signatures } = symbol;
      if (!/^(?:function|class|method)$/.test(kind)) return symbol;
      const first = remembered(firsts, JSON.stringify([file, line, kind, description, signatures]), () => symbol);
      // Two declarations can share a line, but then it has both their names.
      const declares = (each: string): boolean =>
        this.#linesOf(file)
          [line - 1]?.split(/[^\w$]+/)
          .includes(each) ?? false;
      const isOtherName = first.name !== name && !(declares(name) && declares(first.name));
      return isOtherName && !isWhole(symbol) ? aliasOf(first, symbol) : symbol;
    });
  }

  #linesOf(file: string): string[] {
    return remembered(this.#lines, file, () => (quietly(() => this.#files.read(file)) ?? '').split('\n'));
  }

  #described(symbol: ApiSymbol): ApiSymbol {
    const signatures = symbol.signatures.filter(({ tags }) => !tags?.deprecated);
    return {
      ...symbol,
      description: forReaders(symbol.description),
      signatures: (signatures.length > 0 ? signatures : symbol.signatures).map((signature) => ({
        ...signature,
        description: forReaders(signature.description),
      })),
      members: this.among(symbol.members, symbol),
    };
  }
}

function isPublic(symbol: ApiSymbol): boolean {
  const { name, modifiers, tags, signatures } = symbol;
  // An option may be called `default`. An export by that name serves another module system.
  if (name === 'default' && symbol.kind !== 'property') return false;
  const isDeprecated = tags.deprecated && !signatures.some((each) => each.tags && !each.tags.deprecated);
  const isProtected = modifiers.includes('protected') || tags.protected;
  return !(MECHANICAL.test(name) || isDeprecated || isProtected || isHidden(symbol) || isImplicit(symbol));
}

function aliasOf(original: ApiSymbol, symbol: ApiSymbol): ApiSymbol {
  const description = `Another name for \`${original.name}\`.`;
  return { ...symbol, description, tags: {}, members: [], modifiers: [...symbol.modifiers, 'alias'] };
}

function forReaders(description: string): string {
  if (SAYS_NOTHING.test(description)) return '';
  if (description.includes('```')) return description;
  return description
    .split(/\n\s*\n/)
    .filter((paragraph) => !FOR_MAINTAINERS.test(paragraph))
    .join('\n\n');
}
