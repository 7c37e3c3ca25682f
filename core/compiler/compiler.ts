/** Decides in which format each file runs, and gives Node's two loaders its code. */
import { isBuiltin } from 'node:module';
import path from 'node:path';
import { compileFunction } from 'node:vm';
import { isRecord, quietly, remembered } from '../base/values.ts';
import { readDataFile, readMapping } from '../files/data-file.ts';
import type { Files } from '../files/files.ts';
import { ancestors } from '../package/packages.ts';
import { TYPESCRIPT, isInstalled } from './file-kinds.ts';
import { type Exports, commonJsNamesFor, facadeOf, urlOf, withDefaultInterop } from './interop.ts';
import * as outline from './outline.ts';
import type { OwnPackage } from './own-name.ts';
import { Resolver } from './resolver.ts';
import { type Format, type Output, type Source, awaitsAtTopLevel, textOf, toCommonJs, toModule } from './transform.ts';
import { Tsconfigs } from './tsconfigs.ts';

export interface CompilerSettings extends OwnPackage {
  /** Where the search for tsconfig.json starts. */
  cwd: string;
  /** A configuration to use in its place. */
  tsconfig?: string;
  /** A scratch file, and the file whose place it takes. */
  standIn?: [scratch: string, original: string];
}

export class Compiler {
  readonly resolver: Resolver;
  readonly #files: Files;
  readonly #settings: CompilerSettings;
  readonly #tsconfigs: Tsconfigs;
  readonly #types = new Map<string, unknown>();
  readonly #commonJs = new Map<string, Output | undefined>();
  readonly #modules = new Map<string, Output>();
  /** Files that `require` can load, with all that they import. */
  readonly #requirable = new Set<string>();

  constructor(files: Files, settings: CompilerSettings) {
    this.#files = files;
    this.#settings = settings;
    this.#tsconfigs = new Tsconfigs(files, settings.cwd, settings.tsconfig);
    this.resolver = new Resolver(files, settings, this.#tsconfigs);
  }

  /** True for TypeScript, and for the project's JavaScript that is written as an ES module. */
  compiles(file: string): boolean {
    if (TYPESCRIPT.test(file)) return true;
    return /\.m?js$/i.test(file) && !isInstalled(this.#settings.root, file) && this.#hasModuleSyntax(file);
  }

  /** True if its ending, or else the `type` of its package, makes a file an ES module. */
  isDeclaredModule(file: string): boolean {
    const letter = /\.([cm])[jt]s$/i.exec(file)?.[1];
    return letter ? letter.toLowerCase() === 'm' : this.#typeAt(path.dirname(this.#placeOf(file))) === 'module';
  }

  /** As declared, unless the code can only run in the other format. */
  formatOf(file: string): Format {
    if (!this.isDeclaredModule(file)) return this.#needsModuleLoader(file) ? 'module' : 'commonjs';
    const assignsExports = /\bmodule\.exports\b|\bexports\.|\brequire\.main\b/.test(this.#files.read(file));
    return assignsExports && outline.wasCommonJs(this.#moduleForm(file).code) ? 'commonjs' : 'module';
  }

  /** True if a file that runs as CommonJS was written with `import` or `export`. */
  hasExportStatements(file: string): boolean {
    return outline.wasModule(this.#commonJsForm(file)?.code ?? '');
  }

  importsDynamically(file: string): boolean {
    return /\.[cm]?[jt]sx?$/i.test(file) && /\bimport\s*\(/.test(this.#files.read(file));
  }

  /** The code for `require`. */
  commonJs(file: string): string {
    const output = this.#commonJsForm(file);
    if (!output) {
      const message = `${file} awaits at its top level, so it can be imported but not required.`;
      throw Object.assign(new Error(message), { code: 'ERR_REQUIRE_ASYNC_MODULE' });
    }
    // In a function of its own, the code may declare `require` or `__dirname`, as ES modules often do.
    const opening = `(() => {${outline.wasModule(output.code) ? '"use strict";' : ''}`;
    const isStrict = output.code.startsWith('\n"use strict"');
    return textOf({ ...output, prelude: opening + (isStrict ? '"use strict";' : '') + output.prelude }, '})();');
  }

  /** The code for the loader of ES modules. */
  module(file: string): string {
    const compiled = this.#moduleForm(file);
    const isForeign = (specifier: string): boolean => !TYPESCRIPT.test(this.#target(specifier, file) ?? '');
    const output = this.isDeclaredModule(file) ? compiled : withDefaultInterop(compiled, isForeign);
    const code = outline.withoutExportedTypes(output.code, (specifier, name) => this.#lacks(file, specifier, name));
    return textOf({ ...output, code, prelude: commonJsNamesFor(code) + output.prelude });
  }

  /** An ES module that stands for a file which runs as CommonJS. */
  facade(url: string, file: string): string {
    return facadeOf(url, file, this.#exportsOf(file, new Set()));
  }

  /** An ES module whose default export is a JSON file's value, with an export for each of its fields. */
  json(url: string, file: string): string {
    const value = readDataFile(this.#files, file);
    return facadeOf(url, file, { names: isRecord(value) ? Object.keys(value) : [], others: [] }, true);
  }

  /** True if `require` would fail on the file or on something that it imports. */
  #needsModuleLoader(start: string): boolean {
    const reached = new Set([start]);
    for (const file of reached) {
      if (this.#requirable.has(file)) continue;
      if (!this.compiles(file)) {
        // Under Plug'n'Play, `require` cannot load an installed ES module at all.
        if (this.#isNativeModule(file) && (process.versions.pnp || awaitsAtTopLevel(file))) return true;
        continue;
      }
      const output = this.#commonJsForm(file);
      if (!output) return true;
      for (const specifier of outline.staticImportsOf(output.code).filter((each) => !isBuiltin(each))) {
        try {
          reached.add(this.resolver.required({ specifier, from: this.#placeOf(file) }));
        } catch {
          // Only `import` finds a package that exports nothing for `require`, a URL, or a path with a query.
          return true;
        }
      }
    }
    for (const file of reached) this.#requirable.add(file);
    return false;
  }

  #exportsOf(file: string, seen: Set<string>): Exports {
    seen.add(file);
    const { names, stars } = outline.commonJsExportsOf(this.#commonJsForm(file)?.code ?? '');
    const passedOn = stars.map((specifier): Exports => {
      const target = this.#target(specifier, file) ?? specifier;
      if (seen.has(target)) return { names: [], others: [] };
      if (isBuiltin(target)) return { names: [], others: [target] };
      if (this.compiles(target) && this.hasExportStatements(target)) return this.#exportsOf(target, seen);
      return { names: [], others: [urlOf(target)] };
    });
    return {
      names: [...new Set([...names, ...passedOn.flatMap((each) => each.names).filter((name) => name !== 'default')])],
      others: passedOn.flatMap((each) => each.others),
    };
  }

  /** True if an import leads to TypeScript that is known to export no value of this name. */
  #lacks(from: string, specifier: string, name: string, seen = new Set<string>()): boolean {
    const file = this.#target(specifier, from);
    if (file === undefined || !TYPESCRIPT.test(file)) return false;
    if (seen.has(`${file} ${name}`)) return true;
    const further = new Set(seen).add(`${file} ${name}`);
    const { code } = this.#moduleForm(file);
    if (outline.wasCommonJs(code)) return false;
    const values = outline.withoutExportedTypes(
      code,
      (next, imported) => outline.exportsAs(code, imported, name) && this.#lacks(file, next, imported, further),
    );
    const { names, stars } = outline.moduleExportsOf(values);
    return !names.includes(name) && stars.every((star) => this.#lacks(file, star, name, further));
  }

  #target(specifier: string, from: string): string | undefined {
    return quietly(() => this.resolver.required({ specifier, from: this.#placeOf(from) }));
  }

  #isNativeModule(file: string): boolean {
    return /\.m?js$/i.test(file) && this.isDeclaredModule(file);
  }

  #hasModuleSyntax(file: string): boolean {
    if (this.#isNativeModule(file)) return true;
    const text = this.#files.read(file);
    return /\b(?:import|export)\b/.test(text) && !quietly(() => compileFunction(text.replace(/^#!/, '//')));
  }

  #typeAt(folder: string): unknown {
    return remembered(this.#types, folder, () => {
      const manifests = ancestors(folder).map((each) => path.join(each, 'package.json'));
      const nearest = manifests.find((manifest) => this.#files.kind(manifest) === 'file');
      return nearest ? readMapping(this.#files, nearest).type : '';
    });
  }

  #placeOf(file: string): string {
    const [scratch, original = file] = this.#settings.standIn ?? [];
    return file === scratch ? original : file;
  }

  #commonJsForm(file: string): Output | undefined {
    return remembered(this.#commonJs, file, () => toCommonJs(this.#sourceOf(file)));
  }

  #moduleForm(file: string): Output {
    return remembered(this.#modules, file, () => toModule(this.#sourceOf(file)));
  }

  #sourceOf(file: string): Source {
    const place = this.#placeOf(file);
    const compilerOptions = isInstalled(this.#settings.root, place)
      ? {}
      : this.#tsconfigs.compilerOptionsFor(place, place !== file);
    return { file, place, text: this.#files.read(file), compilerOptions };
  }
}
