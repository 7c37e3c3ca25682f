/** The files that one reading has loaded, and which of them an import means. */
import path from 'node:path';
import type { Node } from 'oxc-parser';
import { remembered, toText } from '../../base/values.ts';
import { readManifest, readMapping } from '../../files/data-file.ts';
import type { Files } from '../../files/files.ts';
import { isDeclarationFile, isScript, resolveScript } from '../../package/scripts.ts';
import { textOf } from '../source/imports.ts';
import { aliasResolver } from './import-aliases.ts';
import { Scope } from './scope.ts';
import { SourceFile } from './source-file.ts';

/** Parsed files by name. Several readings can share it, since each checks that the text is still the same. */
export type ParsedFiles = Map<string, Scope>;

export class Modules {
  readonly #files: Files;
  readonly #parsed: ParsedFiles;
  readonly #aliased: (specifier: string) => string[];
  readonly #loaded = new Map<string, Scope>();
  readonly #targets = new Map<string, string | undefined>();
  readonly #namespaces = new Map<Node, Scope>();

  constructor(files: Files, parsed: ParsedFiles) {
    this.#files = files;
    this.#parsed = parsed;
    this.#aliased = aliasResolver(files);
  }

  get loaded(): Scope[] {
    return [...this.#loaded.values()];
  }

  scopeOf(file: string): Scope {
    const name = this.#files.name(file);
    return remembered(this.#loaded, name, () => {
      const text = this.#files.read(file);
      const known = this.#parsed.get(name);
      if (known?.source.text === text) return known;
      const source = new SourceFile(name, text);
      const scope = new Scope(source, this.#ownStatements(source), undefined, isDeclarationFile(name));
      this.#parsed.set(name, scope);
      return scope;
    });
  }

  /** A bundle of declarations has a `declare module` for each of its sources. Users import only the package's own. */
  #ownStatements({ program: { body } }: SourceFile): Node[] {
    const names = body.map((node) => (node.type === 'TSModuleDeclaration' ? textOf(node.id) : undefined));
    const declared = new Set(names.filter((name) => name !== undefined && !name.startsWith('.')));
    const own =
      declared.size > 1 && [toText(readManifest(this.#files).name), 'index'].find((name) => declared.has(name));
    return own ? body.filter((_node, index) => names[index] === own || !declared.has(names[index])) : body;
  }

  /** The project's file that an import means. Undefined for another package, and for a file that is not there. */
  fileFor({ source }: Scope, specifier: string): string | undefined {
    const [folder, prefersTypes] = [path.dirname(source.name), source.isTypeScript];
    return remembered(this.#targets, `${prefersTypes}\0${folder}\0${specifier}`, () => {
      const wanted = specifier.startsWith('.') ? [this.#files.resolve(folder, specifier)] : this.#aliased(specifier);
      return wanted.flatMap(
        (each) => resolveScript(this.#files, each, prefersTypes) ?? this.#mainOf(each, prefersTypes) ?? [],
      )[0];
    });
  }

  /** A folder with a package.json of its own. */
  #mainOf(folder: string, prefersTypes: boolean): string | undefined {
    const file = path.join(folder, 'package.json');
    if (this.#files.kind(file) !== 'file') return undefined;
    const { types, typings, main } = readMapping(this.#files, file);
    const named = toText((prefersTypes ? (types ?? typings) : undefined) ?? main);
    return named ? resolveScript(this.#files, path.join(folder, named), prefersTypes) : undefined;
  }

  importedScope(scope: Scope, specifier: string): Scope | undefined {
    const file = this.fileFor(scope, specifier);
    return file && isScript(file) ? this.scopeOf(file) : undefined;
  }

  /** What is inside a `namespace` or `declare module` block. */
  innerScope(scope: Scope, node: Node & { type: 'TSModuleDeclaration' }): Scope {
    const { source } = scope;
    const isAmbient = node.declare || scope.isAmbient;
    return remembered(this.#namespaces, node, () => new Scope(source, node.body?.body ?? [], scope, isAmbient));
  }
}
