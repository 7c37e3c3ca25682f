/** The symbols of a file of any kind. */
import path from 'node:path';
import { fail } from '../../base/diagnostics.ts';
import { once, toText } from '../../base/values.ts';
import type { Files } from '../../files/files.ts';
import { withoutScope } from '../../package/computed.ts';
import { isScript, resolveScript } from '../../package/scripts.ts';
import { moduleComment, readTaggedComments } from '../comments/tagged-comments.ts';
import type { ApiSymbol } from '../model.ts';
import { Modules, type ParsedFiles } from '../modules/modules.ts';
import { createSymbol, describedLike, isWholeExport, symbolsByPath, withoutHidden } from '../symbols.ts';
import { typesIn } from '../type-text.ts';
import { parseTypesXml } from '../xml/types-xml.ts';
import { withExamples } from '../xml/xml-examples.ts';
import { Completion, type HasEntry, placeOf } from './completion.ts';
import { SourceReader } from './source-reader.ts';
import { TypeLookup } from './type-lookup.ts';

const MOST_NAMED_REPEATS = 12;

export class ApiReader {
  readonly #files: Files;
  readonly #packageName: string;
  readonly #modules: Modules;
  readonly #sources: SourceReader;

  constructor(files: Files, packageName: unknown, warn: (message: string) => void, parsed: ParsedFiles = new Map()) {
    this.#files = files;
    this.#packageName = withoutScope(toText(packageName));
    this.#modules = new Modules(files, parsed);
    this.#sources = new SourceReader(this.#modules, warn);
  }

  /** What the files export, each symbol once. */
  read(files: string[]): ApiSymbol[] {
    return this.readSections([files]).flat();
  }

  /** As `read`, for several sections of one reference, such as a package's entry points. */
  readSections(sections: string[][]): ApiSymbol[][] {
    const found = sections.map((files) => files.flatMap((file) => this.#guarded(file, () => this.#readOne(file))));
    const completion = new Completion(this.#sources, this.#modules, entriesAmong(found.flat()));
    return found.map((all) => {
      const listed = new Map(all.map((symbol) => [keyOf(symbol), symbol]));
      const isNearby = entriesAmong(all);
      return [...listed.values()].map((symbol) =>
        this.#guarded(symbol.file, () =>
          completion.complete(symbol.kind === 'namespace' ? withoutRepeats(symbol, listed) : symbol, isNearby),
        ),
      );
    });
  }

  /** The types of a file, exported or not, with the members that each inherits. */
  types(file: string): ApiSymbol[] {
    if (!isScript(file)) return this.#readOne(file);
    return this.#guarded(file, () => {
      const scope = this.#modules.scopeOf(file);
      const exported = this.#readOne(file);
      const names = new Set(exported.map(({ name }) => name));
      const unexported = [...scope.locals]
        .filter(
          ([name, bindings]) =>
            !names.has(name) && bindings.some((each) => 'node' in each && each.node.type.startsWith('TS')),
        )
        .flatMap(([name]) => this.#sources.lookUp(scope, name))
        .map((symbol) => ({ ...symbol, modifiers: [...symbol.modifiers, 'local'] }));
      const completion = new Completion(this.#sources, this.#modules, () => false);
      return [...exported, ...unexported].map((symbol) => completion.complete(symbol));
    });
  }

  /** What a file's `@module` comment says. In a file without exports, that comment is a symbol instead. */
  introduction(file: string): ApiSymbol | undefined {
    const scope = isScript(file) ? this.#modules.scopeOf(file) : undefined;
    if (!scope || this.#sources.exportsOf(scope).length === 0) return undefined;
    const comment = moduleComment(scope.source.moduleDoc());
    return comment.description || comment.tags.example
      ? createSymbol('namespace', '', { file: scope.source.name, line: 1 }, comment)
      : undefined;
  }

  /** Looks into the types that the source mentions, whether or not they are exported. */
  typeLookup(): TypeLookup {
    return new TypeLookup(this.#sources, this.#modules);
  }

  /** Whether a name is declared or imported at the top of a file. */
  declares(file: string, name: string): boolean {
    return isScript(file) && this.#files.kind(file) === 'file' && this.#modules.scopeOf(file).locals.has(name);
  }

  #guarded<Result>(file: string, work: () => Result): Result {
    try {
      return work();
    } catch (error) {
      if (!(error instanceof RangeError) || !error.message.includes('call stack')) throw error;
      return fail(
        'limit',
        'This source is nested too deeply to be read.',
        { file: this.#files.name(file), line: 1 },
        error,
      );
    }
  }

  #readOne(file: string): ApiSymbol[] {
    const name = this.#files.name(file);
    if (/\.xml$/i.test(name))
      return parseTypesXml(this.#files.read(file), name).symbols.map((symbol) => withExamples(this.#files, symbol));
    if (!isScript(name)) return readTaggedComments(this.#files.read(file), name);
    const scope = this.#modules.scopeOf(file);
    const exported = this.#sources.exportsOf(scope);
    if (exported.length === 0) return readTaggedComments(scope.source.text, name);
    const named = withoutRepeatedDefault(exported.map(withoutDefaultMember)).map((symbol) =>
      symbol.name ? symbol : { ...symbol, name: this.#nameFor(name) },
    );
    return [...named, ...this.#typedefsFor(named, name)];
  }

  /** The file's own typedefs, and those of other files that its exports mention. An imported one is no new type. */
  #typedefsFor(exported: ApiSymbol[], file: string): ApiSymbol[] {
    const typedefsIn = (name: string): ApiSymbol[] =>
      this.#sources.typedefsOf(this.#modules.scopeOf(name)).flatMap((typedef) => {
        const [, from, imported] = /^import\(['"](.*)['"]\)\.(\w+)$/.exec(typedef.type ?? '') ?? [];
        if (!from) return typedef;
        const other = from.startsWith('.') && resolveScript(this.#files, this.#files.resolve(path.dirname(name), from));
        const original =
          other && isScript(other)
            ? this.#sources.typedefsOf(this.#modules.scopeOf(other)).find((each) => each.name === imported)
            : undefined;
        return original ? { ...original, name: typedef.name } : [];
      });
    const chosen = new Map(typedefsIn(file).map((typedef) => [typedef.name, typedef]));
    const others = [...new Set(exported.map((symbol) => symbol.file))]
      .filter((other) => other !== file)
      .flatMap(typedefsIn);
    for (let mentioning = others.length > 0 ? exported : []; mentioning.length > 0;) {
      const words = new Set(
        symbolsByPath(mentioning).flatMap(
          ([, symbol]) =>
            typesIn(symbol)
              .join(' ')
              .match(/[\w$]+/g) ?? [],
        ),
      );
      mentioning = others.filter(({ name }) => words.has(name) && !chosen.has(name));
      for (const typedef of mentioning) chosen.set(typedef.name, typedef);
    }
    return [...chosen.values()].filter(
      ({ name, file: where, line }) =>
        !exported.some((each) => each.name === name && each.file === where && each.line === line),
    );
  }

  /** For a nameless default export: what an importer would call it. */
  #nameFor(file: string): string {
    const stem = path.basename(file).replace(/\..*/, '');
    const words = /^(?:index|main)$/.test(stem) ? this.#packageName || stem : stem;
    return words.replace(/[^\p{L}\p{N}$]+(.?)/gu, (_gap, next: string) => next.toUpperCase());
  }
}

/** Types within a namespace have entries too. */
function entriesAmong(symbols: ApiSymbol[]): HasEntry {
  const places = once(() => new Set(symbolsByPath(withoutHidden(symbols)).map(([, symbol]) => placeOf(symbol))));
  return (symbol) => places().has(placeOf(symbol));
}

function keyOf(symbol: ApiSymbol): string {
  return `${placeOf(symbol)} ${symbol.name}`;
}

/** A module is often exported both name by name and as one namespace. */
function withoutRepeats(namespace: ApiSymbol, listed: Map<string, ApiSymbol>): ApiSymbol {
  const { members } = namespace;
  const repeated = members.filter((member) => listed.has(keyOf(member)));
  if (repeated.length === 0) return namespace;
  if (repeated.length === members.length)
    return {
      ...namespace,
      members: [],
      description: namespace.description || 'A namespace of exports that can also be imported by name.',
    };
  const names = [...new Set(repeated.map(({ name }) => `{@link ${name}}`))];
  const note = `Also holds ${names.length > MOST_NAMED_REPEATS ? 'exports that are listed by themselves' : names.join(', ')}.`;
  return {
    ...namespace,
    members: members.filter((member) => !listed.has(keyOf(member))),
    description: [namespace.description, note].filter(Boolean).join('\n\n'),
  };
}

/** A namespace beside `export =` may offer the same thing as `default`, for ES modules. Its comment is often only there. */
function withoutDefaultMember(symbol: ApiSymbol): ApiSymbol {
  const stated =
    symbol.modifiers.includes('main') && symbol.members.find(({ modifiers }) => modifiers.includes('default'));
  const isSame = stated && [symbol.name, symbol.extends?.[0]?.replace(/<.*/s, '')].includes(stated.name);
  if (!stated || !isSame) return symbol;
  return { ...describedLike(symbol, stated), members: symbol.members.filter((member) => member !== stated) };
}

/** What is exported both by its name and as the default is listed once. */
function withoutRepeatedDefault(symbols: ApiSymbol[]): ApiSymbol[] {
  const wholes = symbols.filter(isWholeExport);
  return symbols.filter((symbol) => {
    const twin = wholes.find(
      ({ file, line, name, kind }) =>
        file === symbol.file && line === symbol.line && name === symbol.name && kind === symbol.kind,
    );
    return !twin || twin === symbol;
  });
}
