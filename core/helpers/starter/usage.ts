/** How a package is used: an example of its authors, else calls from its tests, else its import. */
import { once, toText } from '../../base/values.ts';
import { fence } from '../../markdown/escape.ts';
import { findExample } from '../../package/example-file.ts';
import { findHost } from '../../package/plugin-hosts.ts';
import type { ApiSymbol } from '../../reference/model.ts';
import type { HelperCall } from '../context.ts';
import { currentHeadingLevel } from '../heading-level.ts';
import { optional } from '../optional.ts';
import { commentUsage, followingSymbols, leadingSymbols } from './comment-usage.ts';
import { linkTo, pointerTo, shownFile } from './file-usage.ts';
import { importLine, namespaceImport } from './import-line.ts';
import { type MainExport, mainExport } from './main-export.ts';
import { identifierFor, shortName } from './names.ts';
import { Origins } from './origins.ts';
import { testedCalls } from './tested-calls.ts';

const MOST_IMPORTS = 6;
const ADVICE = 'To show one under Usage, add example.js, or an @example to the main export.';

export function usage(this: HelperCall): string {
  const { files, project } = this;
  const found = findExample(files, toText(project.manifest.name));
  const host = findHost(project.manifest);
  const origins = new Origins();
  const readExports = once(() => (optional.call(this, () => mainExport(this)) || undefined) as MainExport | undefined);
  const fromFile = (): string => (found ? origins.note(shownFile(this, found), { file: found.file, line: 1 }) : '');
  const fromComments = (choose: (exported: MainExport) => ApiSymbol[]) => (): string => {
    const exported = readExports();
    for (const symbol of exported ? choose(exported) : []) {
      const text = commentUsage(exported as MainExport, symbol, currentHeadingLevel(this));
      if (text) return origins.note(this.escapeForMdx(this.atTag(text)).text, symbol);
    }
    return '';
  };
  const fromCode = (): string => {
    // Nobody imports a private package.
    if (this.state.merged.private) return '';
    const isForHost = host !== undefined && !host.isCalledByUser;
    const exported = isForHost ? undefined : readExports();
    const tested = exported && fromTests(this, exported);
    if (tested) return tested;
    const wanted = host ? `example of the set-up in ${host.title}` : 'example';
    if (!found && (exported || host || needsExample(project.manifest)))
      project.note(`No ${wanted} was found. ${ADVICE}`, !files.isBundled(this.site.place.file));
    return exported ? bareImport(exported) : '';
  };
  const fromMain = fromComments(leadingSymbols);
  // A guess among several files cannot claim to stand for the package.
  const first = found?.isGuess ? [fromMain, fromFile] : [fromFile, fromMain];
  const sources = [...first, fromComments(followingSymbols), fromCode];
  const text = sources.reduce((result, source) => result || toText(optional.call(this, source)), '');
  return origins.deliver(this, [text, found && pointerTo(this, found)].filter(Boolean).join('\n\n'));
}

/** A package of which no export can be read, such as a bundle or data. A command has its help instead. */
function needsExample({ main, exports, bin }: Record<string, unknown>): boolean {
  return !bin && Boolean(main ?? exports);
}

function fromTests(call: HelperCall, exported: MainExport): string {
  const tested = testedCalls(call.files, call.project.manifest, exported);
  const line = tested && importLine(exported, [...new Set(tested.calls.map(({ symbol }) => symbol))]);
  if (!line) return '';
  const lines = tested.calls.map(({ symbol, rest, result }) => `${symbol.name}${rest}; //=> ${result}`);
  return `${fence([line, '', ...lines].join('\n'), 'js')}\n\nThese calls are from the tests in ${linkTo(call, tested.file)}.`;
}

/** No call is shown, since its arguments would have to be made up. */
function bareImport(exported: MainExport): string {
  const { main, values, specifier } = exported;
  const chosen = main ? [main] : values;
  const line =
    chosen.length <= MOST_IMPORTS
      ? importLine(exported, chosen)
      : namespaceImport(exported, identifierFor(shortName(specifier), specifier));
  return line && fence(line, 'js');
}
