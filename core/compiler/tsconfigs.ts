/** Which tsconfig.json governs a file. */
import path from 'node:path';
import { fail, messageOf } from '../base/diagnostics.ts';
import { once, remembered } from '../base/values.ts';
import type { Files } from '../files/files.ts';
import { ancestors } from '../package/packages.ts';
import { pathsMatcher, readTsconfig } from '../package/tsconfig.ts';

interface Settings {
  compilerOptions: Record<string, unknown>;
  includes(file: string): boolean;
  aliasesOf(specifier: string): string[];
}

const library = (): typeof import('get-tsconfig') => require('get-tsconfig');

export class Tsconfigs {
  readonly #files: Files;
  readonly #read = new Map<string, Settings>();
  readonly #byFolder = new Map<string, Settings | undefined>();
  /** The one that tsx would use: the nearest to the working folder, unless another is named. */
  readonly #main: () => Settings | undefined;

  constructor(files: Files, cwd: string, named?: string) {
    this.#files = files;
    this.#main = once(() => (named ? this.#settingsIn(path.resolve(cwd, named)) : this.#nearest(cwd)));
  }

  /** A file that no configuration includes gets none. No `include` can name a tested block, so it needs none. */
  compilerOptionsFor(file: string, isBlock: boolean): Record<string, unknown> {
    const main = this.#main();
    if (main && (isBlock || main.includes(file))) return main.compilerOptions;
    const own = this.#nearest(path.dirname(file));
    return own && (isBlock || own.includes(file)) ? own.compilerOptions : {};
  }

  /** Where `paths` and `baseUrl` may lead an import. */
  aliasesOf(specifier: string, from: string): string[] {
    const [main, own] = [this.#main(), this.#nearest(path.dirname(from))];
    const inOrder = own === main || main?.includes(from) ? [main, own] : [own, main];
    return [...new Set(inOrder)].flatMap((settings) => settings?.aliasesOf(specifier) ?? []);
  }

  /** With `allowJs`, the imports of JavaScript files are resolved as those of TypeScript are. */
  allowsJavaScript(): boolean {
    return Boolean(this.#main()?.compilerOptions.allowJs);
  }

  #nearest(folder: string): Settings | undefined {
    return remembered(this.#byFolder, folder, () => {
      const candidates = ancestors(folder).map((each) => path.join(each, 'tsconfig.json'));
      const file = candidates.find((each) => this.#files.kind(each) === 'file');
      return file === undefined ? undefined : this.#settingsIn(file);
    });
  }

  #settingsIn(file: string): Settings {
    return remembered(this.#read, file, () => {
      const tsconfig = readTsconfig(this.#files, file);
      this.#demandExtended(file);
      const matches = library().createFilesMatcher(tsconfig, process.platform === 'linux');
      return {
        compilerOptions: { ...tsconfig.config.compilerOptions },
        includes: (each) => matches(each) !== undefined,
        aliasesOf: pathsMatcher(this.#files, tsconfig),
      };
    });
  }

  /** `readTsconfig` skips a missing `extends`, but code that is compiled without it may compute other values. */
  #demandExtended(file: string): void {
    try {
      library().parseTsconfig(file);
    } catch (error) {
      const missing = /^File '(.*)' not found/.exec(messageOf(error))?.[1];
      if (missing !== undefined)
        fail('missing-file', `It extends ${missing}, which is not there.`, { file: this.#files.name(file), line: 1 });
    }
  }
}
