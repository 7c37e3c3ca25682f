/** Loads the modules of users: configuration, plugins and metadata. */
import { createRequire } from 'node:module';
import { pathToFileURL } from 'node:url';
import { ReadwrightError, fail, messageOf } from '../base/diagnostics.ts';
import { builtScript } from '../base/own-files.ts';
import { escapeRegExp, isRecord, once, quietly, toText } from '../base/values.ts';
import { commonJsLoader } from '../compiler/commonjs-loader.ts';
import type { Compiler, CompilerSettings } from '../compiler/compiler.ts';
import { TYPESCRIPT } from '../compiler/file-kinds.ts';
import type { Scope } from '../compiler/scoped-hooks.ts';
import { readManifest } from '../files/data-file.ts';
import { type Files, realPath } from '../files/files.ts';
import { type ModuleGraph, moduleGraphOf } from './module-graph.ts';
import { ModuleHistory } from './module-history.ts';

const compilerModule = (): typeof import('../compiler/index.ts') => require('../compiler/index.ts');

/** A module's default export, or else all that it exports. It is loaded again if it, or what it imports, was edited. */
export async function loadModule(files: Files, file: string): Promise<unknown> {
  const start = realPath(file);
  const root = realPath(files.root);
  const { name: ownName, exports } = readManifest(files);
  const settings: CompilerSettings = { root, cwd: root, name: toText(ownName), hasExports: Boolean(exports) };
  const compiler = once(() => new (compilerModule().Compiler)(files, settings));
  const history = ModuleHistory.ofProcess();
  const graph = moduleGraphOf(root, start, (specifier, from) =>
    TYPESCRIPT.test(from) ? compiler().resolver.required({ specifier, from }) : createRequire(from).resolve(specifier),
  );
  const use = (modules: Set<string>): void => modules.forEach((each) => files.use(each === start ? file : each));
  use(graph.modules);
  history.prepare(root, start, graph);
  try {
    const exported = await load(start, graph, history, compiler, settings);
    use(history.complete(root, graph));
    // A module compiled from ES syntax keeps its default export one level further down.
    return isRecord(exported) && exported.__esModule ? (exported.default ?? { ...exported }) : exported;
  } catch (error) {
    // Node remembers a failure too, though the cause may be a package that is about to be installed.
    history.forget();
    if (error instanceof ReadwrightError) throw error;
    const { file: culprit = file, line } = await placeOf(error, start, graph, compiler);
    const reason = messageOf(error).split('\n')[0];
    const name = files.name(culprit === start ? file : culprit);
    return fail('bad-module', `Cannot load this module: ${reason}`, { file: name, line }, error);
  }
}

async function load(
  start: string,
  graph: ModuleGraph,
  history: ModuleHistory,
  compiler: () => Compiler,
  settings: CompilerSettings,
): Promise<unknown> {
  const modules = [...graph.modules];
  const isAgain = history.generation > 0;
  const hasTypeScript = modules.some((file) => TYPESCRIPT.test(file));
  const query = `?readwright=${history.generation}`;
  const addHooks = (): void => {
    if (!history.hooked.has(start)) registerHooks({ ...settings, query, files: modules });
    history.hooked.add(start);
  };
  const importsMore = graph.usesImport || graph.isOpenEnded;
  // Node can neither compile nor forget an ES module that `require` has loaded.
  const needsCompiler = hasTypeScript || (isAgain && modules.slice(1).some((file) => compiler().compiles(file)));
  if (needsCompiler && runsAsCommonJs(compiler(), start)) {
    if (modules.some((file) => compiler().importsDynamically(file))) addHooks();
    return compilerModule().requireCompiled(compiler(), start, graph.modules);
  }
  if (hasTypeScript || (isAgain && importsMore)) addHooks();
  const { nativeImport } = require('./native-import.js') as typeof import('./native-import.ts');
  const url = pathToFileURL(start).href + (hasTypeScript || isAgain ? query : '');
  const loaded = (await nativeImport(url)) as Record<string, unknown>;
  return loaded.default ?? { ...loaded };
}

function runsAsCommonJs(compiler: Compiler, file: string): boolean {
  return TYPESCRIPT.test(file) ? compiler.formatOf(file) === 'commonjs' : !compiler.compiles(file);
}

/** Hooks in a thread leave the host's `require` alone, but Node is retiring them from version 25. */
function registerHooks(scope: Scope): void {
  if (commonJsLoader.registerHooks && Number.parseInt(process.versions.node) >= 25)
    return commonJsLoader.registerHooks(compilerModule().createScopedHooks(scope));
  const chunk = JSON.stringify(builtScript('core-compiler-index.js'));
  const source = `import { createRequire } from 'node:module';
    export const { resolve, load } = createRequire(${chunk})(${chunk}).createScopedHooks(${JSON.stringify(scope)});`;
  commonJsLoader.register(new URL(`data:text/javascript,${encodeURIComponent(source)}`));
}

/** The line of the module that failed, or else of a file that it imports. */
async function placeOf(
  error: unknown,
  start: string,
  graph: ModuleGraph,
  compiler: () => Compiler,
): Promise<{ file?: string; line?: number }> {
  for (const file of graph.modules) {
    const [line, column] = positionIn(error, file);
    if (line === undefined) continue;
    // An error from the compiler has no column, and names the line of the source.
    if (column === undefined || !TYPESCRIPT.test(file) || process.sourceMapsEnabled) return { file, line };
    const isModule = !runsAsCommonJs(compiler(), start);
    const compiled = quietly(() => (isModule ? compiler().module(file) : compiler().commonJs(file)));
    return { file, line: compiled ? compilerModule().originalLine(compiled, line, column) : undefined };
  }
  return { line: error instanceof SyntaxError && !TYPESCRIPT.test(start) ? await syntaxErrorLine(start) : undefined };
}

/** The first place in `file` that the error's stack names. */
function positionIn(error: unknown, file: string): [line?: number, column?: number] {
  const forms = [file, pathToFileURL(file).href].map(escapeRegExp).join('|');
  const pattern = new RegExp(`(?:${forms})(?:\\?readwright=\\d+)?:(\\d+)(?::(\\d+))?`);
  const [, line, column] = pattern.exec(error instanceof Error ? (error.stack ?? '') : String(error)) ?? [];
  return [line ? Number(line) : undefined, column ? Number(column) : undefined];
}

/** A syntax error in an ES module carries no position, but `node --check` prints one. */
async function syntaxErrorLine(file: string): Promise<number | undefined> {
  const { spawnSync } = await import('node:child_process');
  return positionIn(spawnSync(process.execPath, ['--check', file], { encoding: 'utf8' }).stderr, file)[0];
}
