/** The last step of reading source: what a symbol inherits depends on which other symbols have an entry. */
import { remembered } from '../../base/values.ts';
import { isScript } from '../../package/scripts.ts';
import { hasRelations, relationsOf, withoutRelations } from '../declarations/relations.ts';
import type { ApiSymbol } from '../model.ts';
import type { Modules } from '../modules/modules.ts';
import { symbolPath } from '../symbols.ts';
import { type WordSources, withInheritedWords } from './inherited-words.ts';
import type { SourceReader } from './source-reader.ts';

export type HasEntry = (symbol: ApiSymbol) => boolean;

export function placeOf({ file, line, kind }: ApiSymbol): string {
  return `${file}:${line} ${kind}`;
}

export class Completion {
  readonly #reader: SourceReader;
  readonly #modules: Modules;
  readonly #hasEntry: HasEntry;
  readonly #added: Map<string, ApiSymbol[]>;

  /** Make it once every export has been read: only files that are loaded by then can add to an interface. */
  constructor(reader: SourceReader, modules: Modules, hasEntry: HasEntry) {
    this.#reader = reader;
    this.#modules = modules;
    this.#hasEntry = hasEntry;
    this.#added = this.#augmentations();
  }

  /**
   * `isNearby` tells which bases have an entry in the same section. The members of other bases are repeated. Within a
   * namespace, which may hold hundreds of heirs, an entry in any section is enough.
   */
  complete(symbol: ApiSymbol, isNearby = this.#hasEntry): ApiSymbol {
    if (this.#added.size === 0 && isComplete(symbol)) return symbol;
    const { bases = [], shape } = relationsOf(symbol);
    const added = this.#added.get(placeOf(symbol)) ?? [];
    const own = [...symbol.members, ...added.filter(({ name }) => !symbol.members.some((each) => each.name === name))];
    const described = withInheritedWords({ ...symbol, members: own }, this.#wordSources());
    const isListed = (base: ApiSymbol): boolean => {
      // The properties of `module.exports` are the module's exports.
      if (shape) return !symbol.modifiers.includes('main') && this.#hasEntry(base);
      // A class's declaration does not name what an interface of the same name extends.
      return isNearby(base) && !(symbol.kind === 'class' && base.kind !== 'class');
    };
    const all =
      bases.length > 0 || shape
        ? this.#reader.types.members((base) => !isListed(base)).ofSymbol(described)
        : described.members;
    // A value's own signatures show how it is called.
    const members = symbol.kind === 'function' ? all.filter(({ name }) => name !== '()') : all;
    const inner = members.map((member, index) => (index < own.length ? this.complete(member) : bare(member)));
    return withoutRelations({ ...described, members: inner });
  }

  #wordSources(): WordSources {
    return {
      overridden: (symbol, which) => {
        const { bases = [], interfaces = [], shape } = relationsOf(symbol);
        const query = this.#reader.types.members((base) => which === 'all' || !this.#hasEntry(base));
        return [...bases, ...interfaces, ...(shape ? [shape] : [])].flatMap((type) => query.ofType(type));
      },
      named: (name, file) => {
        const [first = '', ...keys] = symbolPath(name).split('.');
        const [top] = isScript(file) ? this.#reader.lookUp(this.#modules.scopeOf(file), first) : [];
        const symbol = keys.reduce((owner, key) => owner?.members.find((member) => member.name === key), top);
        return top && symbol?.description ? { symbol, isListed: this.#hasEntry(top) } : undefined;
      },
    };
  }

  /** The members that `declare module './other'` blocks add, by the place of the interface or class that gets them. */
  #augmentations(): Map<string, ApiSymbol[]> {
    const added = new Map<string, ApiSymbol[]>();
    for (const scope of this.#modules.loaded) {
      for (const { from, node } of scope.augmentations) {
        const [target, inner] = [this.#modules.importedScope(scope, from), this.#modules.innerScope(scope, node)];
        for (const name of target ? inner.locals.keys() : []) {
          const [declared] = this.#reader.types.names.exported(target ?? scope, name);
          const hosts = declared ? this.#reader.lookUp(declared.scope, declared.name) : [];
          const host = hosts.find(({ kind }) => kind === 'interface' || kind === 'class');
          const members = this.#reader
            .lookUp(inner, name)
            .flatMap((each) => (each.kind === 'interface' ? each.members : []));
          if (host) remembered(added, placeOf(host), () => []).push(...members);
        }
      }
    }
    return added;
  }
}

/** Most symbols are: they have no members, and take nothing from others. */
function isComplete(symbol: ApiSymbol): boolean {
  return symbol.members.length === 0 && !symbol.tags.inheritDoc && !hasRelations(symbol);
}

function bare(symbol: ApiSymbol): ApiSymbol {
  return withoutRelations({ ...symbol, members: symbol.members.map(bare) });
}
