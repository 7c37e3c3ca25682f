/** A package's reference at a length that suits a README: entries for the main exports, and a list of the others. */
import { Traced } from '../../base/traced.ts';
import { toText } from '../../base/values.ts';
import { type Host, findHost } from '../../package/plugin-hosts.ts';
import { proseBlocks } from '../../reference/markdown/prose.ts';
import type { ApiSymbol } from '../../reference/model.ts';
import type { HelperCall } from '../context.ts';
import { BriefEntries, linesIn } from './brief-entries.ts';
import { eslintRules } from './eslint-rules.ts';
import { noteGap } from './gaps.ts';
import { gruntTasks } from './grunt-tasks.ts';
import { isAlias, isCallable, isDescribed, isErrorClass } from './kinds.ts';
import { listing, optionsTable } from './listing.ts';
import { type MainExport, mainExport } from './main-export.ts';
import { prominentAmong } from './prominence.ts';
import { membersOf, pluginOptionsOf, typedOptionsOf } from './related-types.ts';
import { subpathList } from './subpath-list.ts';

/** In lines, for the entries of all exports but the main one. */
const ROOM = 150;
/** So few functions get an entry each, even without a comment. */
const FEW = 3;
const LEVEL = 3;

/** An example that the text `shownAbove` holds is not repeated. */
export function briefApi(this: HelperCall, shownAbove?: unknown): string {
  const exported = mainExport(this);
  const host = findHost(this.project.manifest);
  const parts =
    host && !host.isCalledByUser
      ? [this.atTag(pluginReference(this, host, exported))]
      : exported
        ? libraryParts(this, exported, () => new BriefEntries(this, exported, toText(shownAbove)))
        : [];
  const text = Traced.join(
    parts.filter((part) => part.text !== ''),
    this.atTag('\n\n'),
  );
  return this.traced(this.escapeForMdx(text), 'block');
}

/** The function that such a plugin exports is for its host to call. */
function pluginReference(call: HelperCall, { offers }: Host, exported: MainExport | undefined): string {
  if (offers === 'rules') return eslintRules(call, exported);
  if (offers === 'tasks') return gruntTasks(call.files);
  const table = exported && optionsTable(pluginOptionsOf(exported));
  return table ? `### Options\n\n${table}` : '';
}

function libraryParts(call: HelperCall, exported: MainExport, createEntries: () => BriefEntries): Traced[] {
  const { main, values, types, introductions } = exported;
  const { manifest } = call.project;
  const hasWords = (symbol: ApiSymbol): boolean => isDescribed(symbol) || membersOf(exported, symbol).some(isDescribed);
  if (values.length > 0 && !values.some(hasWords)) noteGap(call, 'comments');
  // A default export often gathers the named ones.
  const others = values.filter((each) => each !== main && !main?.members.some(({ name }) => name === each.name));
  const leading = withEntries(exported, others, createEntries);
  const entries = createEntries();
  const whole = [...(main ? [main] : []), ...leading].flatMap((symbol) => entries.whole(symbol, LEVEL));
  const rest = values.length > 0 ? others.filter((symbol) => !leading.includes(symbol)) : types;
  const listed = entries.text(listing(values.length > 0 ? 'Export' : 'Type', rest), rest);
  const subpaths = subpathList(exported, toText(manifest.name));
  const heading = (title: string): Traced => call.atTag(`${'#'.repeat(LEVEL)} ${title}`);
  return [
    ...introductions.flatMap((module) => {
      const { description } = entries.withoutRepeats(module);
      const isNew = !toText(manifest.description).startsWith(description.replace(/\.$/, ''));
      return isNew
        ? entries.text(
            proseBlocks(description, LEVEL - 1, () => undefined),
            [module],
          )
        : [];
    }),
    ...whole,
    ...(whole.length > 0 && listed.length > 0 ? [heading('Other exports')] : []),
    ...listed,
    ...(subpaths ? [heading('Other entry points'), call.atTag(subpaths)] : []),
  ];
}

/** All that have something to say, if they fit; else the most prominent. In the order of the source. */
function withEntries(exported: MainExport, symbols: ApiSymbol[], createEntries: () => BriefEntries): ApiSymbol[] {
  const hasMore = (symbol: ApiSymbol): boolean =>
    symbol.kind === 'class'
      ? !isErrorClass(symbol) && symbol.members.length > 0
      : isCallable(symbol)
        ? isDescribed(symbol) || (!exported.main && symbols.length <= FEW && !isAlias(symbol))
        : !symbol.value && symbol.members.some(isCallable) && symbol.members.some(isDescribed);
  const fitting = (candidates: ApiSymbol[]): ApiSymbol[] => {
    const entries = createEntries();
    let room = ROOM;
    return candidates.filter((symbol) => {
      const lines = linesIn(entries.whole(symbol, LEVEL));
      if (lines > room) return false;
      room -= lines;
      return true;
    });
  };
  const all = symbols.filter(hasMore);
  const first = prominentAmong(symbols);
  const leading = first.filter((symbol) => hasMore(symbol) || typedOptionsOf(exported, symbol).length > 0);
  const wanted = [...new Set([...leading, ...all])];
  if (fitting(wanted).length === wanted.length) return symbols.filter((symbol) => wanted.includes(symbol));
  const chosen = fitting(leading);
  // Without a main export, a class that leads is what the package is for, however long its entry.
  return chosen.length > 0 || exported.main ? chosen : leading.slice(0, 1).filter(({ kind }) => kind === 'class');
}
