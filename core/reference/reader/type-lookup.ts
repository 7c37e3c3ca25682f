/** What a type means in the file where it is written. Each answer includes all that the type inherits. */
import { isScript } from '../../package/scripts.ts';
import type { ApiSignature, ApiSymbol } from '../model.ts';
import type { Modules } from '../modules/modules.ts';
import type { Scope } from '../modules/scope.ts';
import { isType } from '../symbols.ts';
import { Completion } from './completion.ts';
import type { SourceReader } from './source-reader.ts';

export class TypeLookup {
  readonly #sources: SourceReader;
  readonly #modules: Modules;

  constructor(sources: SourceReader, modules: Modules) {
    this.#sources = sources;
    this.#modules = modules;
  }

  /** The type or class with that name, which may have dots. */
  named(name: string, file: string): ApiSymbol | undefined {
    const [first = '', ...keys] = name.split('.');
    const [found] = this.#search(file, (scope) => {
      const typedefs = this.#sources.typedefsOf(scope).filter((each) => each.name === first);
      return keys
        .reduce(
          (owners, key) => owners.flatMap(({ members }) => members.filter((member) => member.name === key)),
          [...this.#sources.lookUp(scope, first), ...typedefs],
        )
        .filter((symbol) => isType(symbol) || symbol.kind === 'class');
    });
    return found && new Completion(this.#sources, this.#modules, () => false).complete(found);
  }

  fields(type: string, file: string): ApiSymbol[] {
    return this.#search(file, (scope) => this.#sources.types.fieldsOf(type, scope));
  }

  calls(type: string, file: string): ApiSignature[] {
    return this.#search(file, (scope) => this.#sources.types.callsOf(type, scope));
  }

  /** A symbol does not say whether it was declared within a namespace, so those of the file are tried too. */
  #search<Found>(file: string, find: (scope: Scope) => Found[]): Found[] {
    if (!isScript(file)) return [];
    const top = this.#modules.scopeOf(file);
    const found = find(top);
    if (found.length > 0) return found;
    const namespaces = [...top.locals.values()]
      .flat()
      .flatMap((each) =>
        'node' in each && each.node.type === 'TSModuleDeclaration' ? this.#modules.innerScope(top, each.node) : [],
      );
    return namespaces.map(find).find((each) => each.length > 0) ?? [];
  }
}
