/** How a package is used: its example file, else an `@example`, else calls from its tests, else the line that imports it. */
import path from 'node:path';
import { countLines } from '../../base/diagnostics.ts';
import { escapeRegExp, toText } from '../../base/values.ts';
import { relativeLink } from '../../files/files.ts';
import { fence, link, pathToUrl } from '../../markdown/escape.ts';
import { type ExampleFile, classicExample, findExample } from '../../package/example-file.ts';
import type { ApiSymbol } from '../../reference/model.ts';
import { isWholeExport } from '../../reference/symbols.ts';
import type { HelperCall } from '../context.ts';
import { example } from '../example.ts';
import { currentHeadingLevel } from '../heading-level.ts';
import { optional } from '../optional.ts';
import { run } from '../programs/run-and-exec.ts';
import { type MainExport, firstExample, mainExport } from './main-export.ts';
import { Origins } from './origins.ts';
import { testedCalls } from './tested-calls.ts';

const TIMEOUT = 20_000;
const LONGEST_EXAMPLE = 80;
const LONGEST_OUTPUT = 40;
const MOST_IMPORTS = 4;
const RUNNABLE = /\.[cm]?[jt]s$/;
/** A program that waits for a client or for input, or that needs arguments or a browser, prints nothing worth showing. */
const NEEDS_MORE = /\.listen\(|\bprocess\.(?:stdin|argv)\b|\breadline\b|\b(?:document|window)\.\w/;

/** `main` stands for the module and its main export, and `any` for their members and the other exports. */
type Whose = 'main' | 'any';

export function usage(this: HelperCall): string {
  const { files } = this;
  const found = findExample(files);
  const isClassic = found?.file === classicExample(files);
  const isShort = found && (isClassic || countLines(files.read(found.file)) <= LONGEST_EXAMPLE);
  const tried = (work: () => string): string => toText(optional.call(this, work));
  const origins = new Origins();
  const fromFile = (): string =>
    found && isShort ? tried(() => origins.note(shownFile(this, found, isClassic), { file: found.file, line: 1 })) : '';
  const fromCommentOf = (whose: Whose): string => tried(() => fromComment(this, whose, origins));
  // The author chose an `@example` to stand for the package, which a guess among several files cannot claim.
  const text = found?.isGuess
    ? fromCommentOf('main') || fromFile() || fromCommentOf('any')
    : fromFile() || fromCommentOf('main') || fromCommentOf('any');
  const more = found && (found.isGuess ? path.posix.dirname(found.file) : !isShort && found.file);
  const pointer = more && link(more, pathToUrl(relativeLink(this.state.path, files.resolve(more))));
  const sentence = found?.isGuess ? `More examples are in ${pointer}.` : `A full example is in ${pointer}.`;
  return origins.deliver(this, [text, pointer && sentence].filter(Boolean).join('\n\n'));
}

function shownFile(call: HelperCall, { file, isGuess }: ExampleFile, isClassic: boolean): string {
  const code = example.call(call, file, { replace: [/^(?:#!.*\n+)?(?:['"]use strict['"];?\n+)?/, ''] });
  const isRun = RUNNABLE.test(file) && !isGuess && (isClassic || !NEEDS_MORE.test(call.files.read(file)));
  const output = isRun ? run.call(call, file, { cwd: path.posix.dirname(file), timeout: TIMEOUT }) : '';
  // An empty fence has two lines.
  const lines = countLines(output) - 1;
  if (lines < 1) return code;
  if (lines <= LONGEST_OUTPUT) return `${code}\n\nThis prints:\n\n${output}`;
  return `${code}\n\n<details>\n<summary>What this prints</summary>\n\n${output}\n\n</details>`;
}

function fromComment(call: HelperCall, whose: Whose, origins: Origins): string {
  const exported = mainExport(call);
  if (!exported) return '';
  const { introductions, main, values } = exported;
  const leading = [...introductions, ...(main ? [main] : [])];
  const candidates = whose === 'main' ? leading : [...(main?.members ?? []), ...values];
  const level = currentHeadingLevel(call);
  const symbol = candidates.find((each) => firstExample(each, level));
  if (!symbol)
    return whose === 'any' && !call.state.merged.private ? fromTests(call, exported) || bareImport(call, exported) : '';
  return origins.note(withImport(call, exported, firstExample(symbol, level)), symbol);
}

function fromTests(call: HelperCall, exported: MainExport): string {
  const tested = testedCalls(call.files, call.project.manifest, exported);
  const line = tested && importLine(call, exported, [...new Set(tested.calls.map(({ symbol }) => symbol))]);
  if (!line) return '';
  const lines = tested.calls.map(({ symbol, rest, result }) => `${localName(symbol, exported)}${rest}; //=> ${result}`);
  const source = link(tested.file, pathToUrl(relativeLink(call.state.path, call.files.resolve(tested.file))));
  return `${fence([line, '', ...lines].join('\n'), 'js')}\n\nThese calls are from the tests in ${source}.`;
}

function localName(symbol: ApiSymbol, { identifier }: MainExport): string {
  return /^(?!default$|exports$)[\p{L}_$][\p{L}\d_$]*$/u.test(symbol.name) ? symbol.name : identifier;
}

function withImport(call: HelperCall, exported: MainExport, text: string): string {
  const shown = call.escapeForMdx(call.atTag(text)).text;
  if (/\bimport\b.*\bfrom\b|\brequire\(|^\} from /m.test(text)) return shown;
  const used = exported.values.filter(({ name }) =>
    new RegExp(`(?<![\\w$.])${escapeRegExp(name)}(?![\\w$])`).test(text),
  );
  const line = importLine(call, exported, used);
  return line
    ? shown.replace(/^```+(?:[cm]?[jt]sx?|javascript|typescript)\n/m, (opening) => `${opening}${line}\n\n`)
    : shown;
}

function bareImport(call: HelperCall, exported: MainExport): string {
  const { main, values, identifier, sections } = exported;
  if (values.length === 0) return '';
  call.project.note('Usage shows only the import. For more, add example.js or an @example comment.');
  const specifier = sections[0]?.specifier;
  const asNamespace = isModule(call)
    ? `import * as ${identifier} from '${specifier}';`
    : `const ${identifier} = require('${specifier}');`;
  const chosen = main && isWholeExport(main) ? [main] : values;
  const line = chosen.length <= MOST_IMPORTS ? importLine(call, exported, chosen) : asNamespace;
  return line && fence(line, 'js');
}

function isModule({ project: { manifest } }: HelperCall): boolean {
  return (
    manifest.type === 'module' ||
    manifest.module !== undefined ||
    JSON.stringify(manifest.exports ?? '').includes('"import"')
  );
}

function importLine(call: HelperCall, exported: MainExport, symbols: ApiSymbol[]): string {
  const specifier = exported.sections[0]?.specifier;
  if (!specifier || symbols.length === 0) return '';
  const whole = symbols.find(isWholeExport);
  const local = whole && localName(whole, exported);
  const names = symbols.filter((symbol) => symbol !== whole).map(({ name }) => name);
  const bindings = [local, names.length > 0 && `{ ${names.join(', ')} }`].filter(Boolean);
  // `require` gives no default export, only what `module.exports` was set to.
  const isImported = isModule(call) || (whole && !whole.modifiers.includes('main'));
  return isImported
    ? `import ${bindings.join(', ')} from '${specifier}';`
    : bindings.map((binding) => `const ${binding} = require('${specifier}');`).join('\n');
}
