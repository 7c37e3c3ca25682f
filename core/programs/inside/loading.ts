/** What we add to both of Node's loaders. The compiler is loaded only when a program needs it. */
import type { Compiler } from '../../compiler/compiler.ts';
import { TYPESCRIPT, isInstalled } from '../../compiler/file-kinds.ts';
import { type ImportRequest, withOwnName } from '../../compiler/own-name.ts';
import type { Reporter } from './reporter.ts';
import type { ProgramSettings } from './settings.ts';

/** The build makes this chunk for the loading of configuration, and programs share it. */
const compilerModule = (): typeof import('../../compiler/index.ts') => require('./core-compiler-index.js');

export class Loading {
  readonly settings: ProgramSettings;
  readonly reporter: Reporter;
  readonly #cwd = process.cwd();
  #compiler: Compiler | undefined;

  constructor(settings: ProgramSettings, reporter: Reporter) {
    this.settings = settings;
    this.reporter = reporter;
  }

  withCompiler<Value>(work: (compiler: Compiler) => Value): Value {
    return this.reporter.silently(() => {
      try {
        return work((this.#compiler ??= this.#createCompiler()));
      } catch (error) {
        throw compilerModule().forProgram(error);
      }
    });
  }

  /** The request as the program made it, and as Node is to see it. */
  redirect(specifier: string, parent: string): [asked: ImportRequest, redirected: ImportRequest] {
    const { standIn, root } = this.settings;
    const asked = { specifier, from: parent === standIn?.[0] ? standIn[1] : parent };
    const redirected = withOwnName(this.settings, asked);
    this.reporter.send('request', specifier, redirected.from);
    const prefersSource = (this.settings.isTypeScript || TYPESCRIPT.test(parent)) && !isInstalled(root, parent);
    const preferred = prefersSource && this.withCompiler(({ resolver }) => resolver.preferred(asked));
    return [asked, preferred ? { ...asked, specifier: preferred } : redirected];
  }

  /** The file for a request on which Node failed with `error`, which is thrown again if there is none. */
  fallback(request: ImportRequest, error: unknown): string {
    const applies = this.settings.isTypeScript || !isInstalled(this.settings.root, request.from);
    const file = applies && this.withCompiler(({ resolver }) => resolver.fallback(request, error));
    if (!file) throw error;
    return file;
  }

  #createCompiler(): Compiler {
    this.reporter.sendOwn('variable', 'TSX_TSCONFIG_PATH');
    const settings = { ...this.settings, cwd: this.#cwd, tsconfig: process.env.TSX_TSCONFIG_PATH };
    return compilerModule().createCompiler(settings, ({ aspect, path: file, names }) => {
      if (aspect === 'entries' && names) this.reporter.sendOwn('entries', file, [names.source, names.flags]);
      else this.reporter.sendOwn(aspect === 'kind' ? 'presence' : aspect, file);
    });
  }
}
