/** The symbols of a file of any kind. */
import path from 'node:path';
import { toText } from '../base/values.ts';
import type { Files } from '../files/files.ts';
import { withoutScope } from '../package/computed.ts';
import { isScript, resolveScript } from '../package/entry-points.ts';
import type { ApiSymbol } from './model.ts';
import { SourceReader } from './source-reader.ts';
import { linesOf, selectSnips, withoutBlankEnds } from './source/excerpt.ts';
import { symbolsByPath, withoutHidden } from './symbols.ts';
import { readTaggedComments } from './tagged-comments.ts';
import { parseTypesXml } from './types-xml.ts';

export class ApiReader {
  readonly #files: Files;
  readonly #packageName: string;
  readonly #sources: SourceReader;

  constructor(files: Files, packageName: unknown, warn: (message: string) => void) {
    this.#files = files;
    this.#packageName = withoutScope(toText(packageName));
    this.#sources = new SourceReader(files, warn);
  }

  /** What the files export, each symbol once. */
  read(files: string[]): ApiSymbol[] {
    const all = files.flatMap((file) => this.#readOne(file));
    const listed = new Map(all.map((symbol) => [keyOf(symbol), symbol]));
    const places = new Set(withoutHidden(all).map(placeOf));
    // What is inherited from something without an entry would otherwise appear nowhere.
    const lacksEntry = (base: ApiSymbol): boolean => !places.has(placeOf(base));
    return [...listed.values()].map((symbol) =>
      symbol.kind === 'namespace'
        ? withoutRepeats(symbol, listed)
        : { ...symbol, members: this.#allMembers(symbol, new Set(), lacksEntry) },
    );
  }

  /** The types of a file, exported or not, with the members that each inherits. */
  types(file: string): ApiSymbol[] {
    if (!isScript(file)) return this.#readOne(file);
    const scope = this.#sources.scopeOf(file);
    const exported = this.#readOne(file);
    const local = [...scope.locals].filter(
      ([name, bindings]) =>
        bindings.some((each) => 'node' in each && each.node.type.startsWith('TS')) &&
        !exported.some((each) => each.name === name),
    );
    const unexported = local
      .flatMap(([name]) => this.#sources.lookUp(scope, name))
      .map((symbol) => ({ ...symbol, modifiers: [...symbol.modifiers, 'local'] }));
    return [...exported, ...unexported].map((symbol) => ({ ...symbol, members: this.#allMembers(symbol, new Set()) }));
  }

  #allMembers(symbol: ApiSymbol, seen: Set<string>, follows = (_base: ApiSymbol): boolean => true): ApiSymbol[] {
    const key = `${symbol.file} ${symbol.name}`;
    if (seen.has(key) || !symbol.extends?.length || !isScript(symbol.file)) return symbol.members;
    seen.add(key);
    const inherited = symbol.extends.flatMap((base) => {
      const [, utility, name = base.replace(/<.*/s, ''), keys = ''] =
        /^(Omit|Pick|Partial|Readonly)<([\w$]+)(.*)>$/s.exec(base) ?? [];
      const members = this.#sources
        .lookUp(this.#sources.scopeOf(symbol.file), name)
        .filter(follows)
        .flatMap((each) => this.#allMembers(each, seen, follows));
      const isNamed = (member: ApiSymbol): boolean =>
        keys.replaceAll('"', "'").includes(`'${member.name.split('.')[0]}'`);
      if (utility === 'Partial')
        return members.map((member) => ({ ...member, modifiers: [...member.modifiers, 'optional'] }));
      return utility === 'Omit' || utility === 'Pick'
        ? members.filter((member) => isNamed(member) === (utility === 'Pick'))
        : members;
    });
    return [...symbol.members, ...inherited.filter(({ name }) => !symbol.members.some((own) => own.name === name))];
  }

  #readOne(file: string): ApiSymbol[] {
    const name = this.#files.name(file);
    if (/\.xml$/i.test(name))
      return parseTypesXml(this.#files.read(file), name).symbols.map((symbol) => this.#withExamples(symbol));
    if (!isScript(name)) return readTaggedComments(this.#files.read(file), name);
    const scope = this.#sources.scopeOf(file);
    const exported = this.#sources.exportsOf(scope);
    if (exported.length === 0) return readTaggedComments(scope.source.text, name);
    const named = withoutRepeatedDefault(exported).map((symbol) =>
      symbol.name ? symbol : { ...symbol, name: this.#nameFor(name) },
    );
    return [...named, ...this.#typedefsFor(named, name)];
  }

  /** The file's own typedefs, and those of other files that its exports mention. An imported one is no new type. */
  #typedefsFor(exported: ApiSymbol[], file: string): ApiSymbol[] {
    const typedefsIn = (name: string): ApiSymbol[] =>
      this.#sources.typedefsOf(this.#sources.scopeOf(name)).flatMap((typedef) => {
        const [, from, imported] = /^import\(['"](.*)['"]\)\.(\w+)$/.exec(typedef.type ?? '') ?? [];
        if (!from) return typedef;
        const other = from.startsWith('.') && resolveScript(this.#files, this.#files.resolve(path.dirname(name), from));
        const original =
          other && isScript(other)
            ? this.#sources.typedefsOf(this.#sources.scopeOf(other)).find((each) => each.name === imported)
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

  #withExamples(symbol: ApiSymbol): ApiSymbol {
    const { exampleFile = [], exampleOverride = [], ...tags } = symbol.tags;
    const example = exampleFile.map((named) => {
      const file = named.startsWith('.') ? path.join(path.dirname(symbol.file), named) : named;
      const lines = withoutBlankEnds(selectSnips(linesOf(this.#files.read(file)), this.#files.name(file)));
      return exampleOverride.reduce(
        (code, override) => {
          const [from, to] = override.split('=>').map((side) => side.trim());
          return code.replaceAll(`'${from}'`, () => `'${to}'`).replaceAll(`"${from}"`, () => `"${to}"`);
        },
        lines.map(({ text }) => text).join('\n'),
      );
    });
    return {
      ...symbol,
      tags: example.length > 0 ? { ...tags, example } : tags,
      members: symbol.members.map((member) => this.#withExamples(member)),
    };
  }
}

function placeOf({ file, line, kind }: ApiSymbol): string {
  return `${file}:${line} ${kind}`;
}

function keyOf(symbol: ApiSymbol): string {
  return `${placeOf(symbol)} ${symbol.name}`;
}

/** A module is often exported both name by name and as one namespace. */
function withoutRepeats(namespace: ApiSymbol, listed: Map<string, ApiSymbol>): ApiSymbol {
  const { members } = namespace;
  if (members.length === 0 || !members.every((member) => listed.has(keyOf(member)))) return namespace;
  return {
    ...namespace,
    members: [],
    description: namespace.description || 'Holds exports that are also listed by themselves.',
  };
}

function typesIn({ type, signatures }: ApiSymbol): (string | undefined)[] {
  return [
    type,
    ...signatures.flatMap(({ parameters, returns }) => [returns?.type, ...parameters.map((each) => each.type)]),
  ];
}

/** What is exported both by its name and as the default is listed once. */
function withoutRepeatedDefault(symbols: ApiSymbol[]): ApiSymbol[] {
  const isWhole = ({ modifiers }: ApiSymbol): boolean => modifiers.includes('default') || modifiers.includes('main');
  const wholes = symbols.filter(isWhole);
  return symbols.filter((symbol) => {
    const twin = wholes.find(
      ({ file, line, name, kind }) =>
        file === symbol.file && line === symbol.line && name === symbol.name && kind === symbol.kind,
    );
    return !twin || twin === symbol;
  });
}
