/** How a package is used: an example of its authors, else calls from its tests, else its import. */
import { countLines } from '../../base/diagnostics.ts';
import { once, toText } from '../../base/values.ts';
import { fence } from '../../markdown/escape.ts';
import { knowsHelp } from '../../package/command-help.ts';
import { commandsOf } from '../../package/entry-points.ts';
import { findExample } from '../../package/example-file.ts';
import { findHost } from '../../package/plugin-hosts.ts';
import type { ApiSymbol } from '../../reference/model.ts';
import type { HelperCall } from '../context.ts';
import { currentHeadingLevel } from '../heading-level.ts';
import { optional } from '../optional.ts';
import { commentUsage, followingSymbols, leadingSymbols } from './comment-usage.ts';
import { linkTo, pointerTo, shownFile } from './file-usage.ts';
import { testedUsage } from './from-tests/tested-usage.ts';
import { noteGap } from './gaps.ts';
import { importLine, namespaceImport } from './import-line.ts';
import { isAlias } from './kinds.ts';
import { type MainExport, mainExport } from './main-export.ts';
import { isIdentifier } from './names.ts';
import { Origins } from './origins.ts';

const MOST_IMPORTS = 6;
/** No one function stands for a collection. */
const MOST_EXAMPLES = 3;
/** In lines, for an example after the first. */
const LONGEST_FURTHER = 12;

export function usage(this: HelperCall): string {
  const { files, project } = this;
  const found = findExample(files, toText(project.manifest.name));
  const host = findHost(project.manifest);
  const origins = new Origins();
  const readExports = once(() => (optional.call(this, () => mainExport(this)) || undefined) as MainExport | undefined);
  const fromFile = (): string => (found ? origins.note(shownFile(this, found), { file: found.file, line: 1 }) : '');
  const fromComments = (choose: (exported: MainExport) => ApiSymbol[], most: number) => (): string => {
    const exported = readExports();
    if (!exported) return '';
    return choose(exported)
      .map((symbol) => ({ symbol, text: commentUsage(exported, symbol, currentHeadingLevel(this)) }))
      .filter(({ text }, index, all) => text !== '' && all.findIndex((each) => each.text === text) === index)
      .slice(0, most)
      .filter(({ text }, index) => index === 0 || countLines(text) <= LONGEST_FURTHER)
      .map(({ symbol, text }) => origins.note(this.escapeForMdx(this.atTag(text)).text, symbol))
      .join('\n\n');
  };
  const fromCode = (): string => {
    // Nobody imports a private package.
    if (this.state.merged.private) return '';
    const isForHost = host !== undefined && !host.isCalledByUser;
    const exported = isForHost ? undefined : readExports();
    const tested = exported && fromTests(this, exported);
    if (tested) return tested;
    if (!found && (exported || host || needsExample(project.manifest))) noteGap(this, host ? 'setUp' : 'example');
    return exported ? bareImport(exported) : '';
  };
  if (commandsOf(project.manifest).some(([, file]) => files.kind(file) && !knowsHelp(files, file)))
    noteGap(this, 'help');
  const fromMain = fromComments(leadingSymbols, 1);
  // A guess among several files cannot claim to stand for the package.
  const first = found?.isGuess ? [fromMain, fromFile] : [fromFile, fromMain];
  const sources = [...first, fromComments(followingSymbols, MOST_EXAMPLES), fromCode];
  const text = sources.reduce((result, source) => result || toText(optional.call(this, source)), '');
  return origins.deliver(this, [text, found && pointerTo(this, found)].filter(Boolean).join('\n\n'));
}

/** A package of which no export can be read, such as a bundle or data. A command has its help instead. */
function needsExample({ main, exports, bin }: Record<string, unknown>): boolean {
  return !bin && Boolean(main ?? exports);
}

function fromTests(call: HelperCall, exported: MainExport): string {
  const tested = testedUsage(call.files, call.project.manifest, exported);
  return tested ? `${fence(tested.code, 'js')}\n\nThese calls are from the tests in ${linkTo(call, tested.file)}.` : '';
}

/** No call is shown, since its arguments would have to be made up. */
function bareImport(exported: MainExport): string {
  const { main, values } = exported;
  const chosen = main ? [main] : values.filter((each) => !isAlias(each));
  const canBeListed = chosen.length <= MOST_IMPORTS && chosen.every(({ name }) => isIdentifier(name));
  const line = canBeListed ? importLine(exported, chosen) : namespaceImport(exported);
  return line && fence(line, 'js');
}
