import {
  type ApiSymbol,
  type CheckOptions,
  type CheckResult,
  type Options,
  ReadwrightError,
  type Result,
  type TestOptions,
  type TestResult,
  fail,
  load,
  runBuild,
  runPreview,
} from '../core/index.ts';

export type { ApiParameter, ApiSignature, ApiSymbol, SymbolKind } from '../core/index.ts';
export type {
  BlockTest,
  Check,
  CheckContext,
  CheckOptions,
  CheckResult,
  CheckSummary,
  Finding,
  FolderItem,
  DocumentHeading,
  OptionRule,
  OptionRules,
  PackageEntry,
  Diagnostic,
  Document,
  DocumentContext,
  Format,
  Helper,
  HelperContext,
  Hint,
  Options,
  Page,
  Plugin,
  Result,
  Stage,
  StageContext,
  StageDefinition,
  Stages,
  TestOptions,
  TestResult,
} from '../core/index.ts';

/**
 * Renders the project's documents and writes those that changed. If one fails, none is written.
 * @param options Laid over the project's configuration.
 * @returns `ok` is false only when `strict` met a warning.
 * @throws An error with a `diagnostic`, for any fault in a template, in data or in the options.
 */
export async function build(options: Options = {}): Promise<Result> {
  return runBuild({ kind: 'project', options: checked(options) });
}

/**
 * Compares built documents with their sources, and looks for dead links and other faults in any Markdown. Writes nothing.
 * @param options Laid over the project's configuration.
 * @returns `ok` is false if a document is stale or missing, or on any error or warning. Hints do not count.
 * @throws As {@link build} does. With `files`, a file that cannot be read or rendered is a diagnostic instead.
 * @example
 * const { ok, summary } = await check({ cwd: 'examples/house-style', files: 'templates/includes/support.md' });
 * ok; //=> true
 * summary.files; //=> 1
 */
export async function check(options: CheckOptions = {}): Promise<CheckResult> {
  const { files, ...rest } = checked(options);
  const { runCheck } = load.check();
  if (files === undefined) return runCheck({ kind: 'project', options: rest }, { failures: 'throw' });
  const names = [files].flat();
  if (!names.every((name) => typeof name === 'string'))
    fail('bad-option', 'The option "files" must be a path or glob, or a list of them.');
  return runCheck({ kind: 'named', names, options: rest }, { failures: 'report' });
}

/**
 * Renders template text with the project's data and helpers. Writes nothing.
 * @param text The template.
 * @param options Laid over the project's configuration.
 * @throws As {@link build} does; with `strict`, also on a warning.
 * @example
 * await render('{%= _.shortname("grunt-tide") %}'); //=> 'tide'
 * await render('{%= 1 + %}'); // throws ReadwrightError
 */
export async function render(text: string, options: Options = {}): Promise<string> {
  if (typeof text !== 'string') fail('bad-argument', 'render needs the text of a template, as a string.');
  const { ok, documents, diagnostics } = await runPreview({
    kind: 'text',
    label: '<text>',
    content: Buffer.from(text),
    readAs: 'template',
    options: checked(options),
  });
  if (!ok && diagnostics[0]) throw new ReadwrightError({ ...diagnostics[0], severity: 'error' });
  return documents[0]?.text ?? '';
}

/**
 * Tests the code in documents, as `readwright test` does: marked blocks, and with `results` or `types` also stated
 * results and types.
 * @returns `ok` is false if a test failed.
 * @throws If a file is missing, or an annotation cannot be read.
 * @example
 * await test({ files: 'no-such-page.md' }); // throws ReadwrightError
 */
export async function test(options: TestOptions = {}): Promise<TestResult> {
  return load.test().runBlockTests({ options: checked(options) });
}

/**
 * Reads what a file exports, without running it: JavaScript, TypeScript, or tagged comments in another language.
 * @param file The path, from `cwd`.
 * @param options.cwd The project root.
 * @param options.private Keep private and `@internal` symbols.
 * @throws If the file is missing, or has a syntax error.
 * @example
 * const symbols = await readSource('index.js', { cwd: 'examples/tide' });
 * const height = symbols.find(({ name }) => name === 'height');
 * height?.signatures[0]?.parameters.map(({ name }) => name); //=> ['port', 'hours']
 */
export async function readSource(
  file: string,
  options: { cwd?: string; private?: boolean } = {},
): Promise<ApiSymbol[]> {
  return load.readSource().readSymbols(file, checked(options));
}

/**
 * Reads the text of a types.xml file into the same model as {@link readSource}.
 * @param text The file's content.
 * @param file Its name, for symbols and errors.
 * @throws If an element is not closed, or lacks its name.
 * @example
 * const [port] = await readTypesXml('<types><type name="Port" /></types>');
 * port.name; //=> 'Port'
 */
export async function readTypesXml(text: string, file = 'types.xml'): Promise<ApiSymbol[]> {
  return load.readSource().readXmlSymbols(text, file);
}

function checked<Given extends Options>(options: Given): Given {
  const isObject = typeof options === 'object' && options !== null && !Array.isArray(options);
  return isObject ? options : fail('bad-option', 'The options must be an object.');
}
