/** A package's exports as a reader meets them: the public ones, and which of them the package is about. */
import { escapeRegExp, toText } from '../../base/values.ts';
import { isCommand } from '../../package/command-package.ts';
import { withoutScope } from '../../package/computed.ts';
import { documentedEntries } from '../../package/documented-entries.ts';
import { isDeclarationFile } from '../../package/scripts.ts';
import type { ApiSymbol } from '../../reference/model.ts';
import type { ApiReader } from '../../reference/reader/read.ts';
import type { TypeLookup } from '../../reference/reader/type-lookup.ts';
import { isWholeExport, mainExportOf } from '../../reference/symbols.ts';
import type { HelperCall } from '../context.ts';
import { type Section, readExports, select } from '../reference/sources.ts';
import { firstExample } from './comment-examples.ts';
import { type Importing, importing } from './import-line.ts';
import { isCallable, isDescribed, isValue } from './kinds.ts';
import { identifierFor, isIdentifier, lettersOf, shortName } from './names.ts';
import { PublicSymbols } from './public-symbols.ts';

export interface MainExport extends Importing {
  /** The exports that exist at run time. */
  values: ApiSymbol[];
  types: ApiSymbol[];
  /** The default export, the export with the package's name, or the only one. It is among `values`. */
  main: ApiSymbol | undefined;
  /** The comments of the entry point itself. */
  introductions: ApiSymbol[];
  /** The other entry points that export something of their own. */
  subpaths: Section[];
  reader: ApiReader;
  lookUp: TypeLookup;
  publicOnly: (symbols: ApiSymbol[]) => ApiSymbol[];
}

/** Subpaths that are open to those who know what they are doing. */
const INTERNAL = /\/(?:_|(?:unsafe|unstable|internals?|private|dist|lib|src|build|esm|cjs|bin)(?:[/.]|$))/;
const MANY_FUNCTIONS = 8;
const SAYS_NOTHING = /^_*(?:default|exports?|index|main|plugin|module|factory|lib|api)\d*$/i;

export function mainExport(call: HelperCall): MainExport | undefined {
  const { files, project } = call;
  if (documentedEntries(files, project.manifest).length === 0) return undefined;
  const name = toText(project.manifest.name);
  const reference = readExports(call, undefined);
  const [first, ...subpaths] = select(reference, undefined, undefined).filter(
    ({ specifier = '' }) => !INTERNAL.test(specifier.slice(name.length)),
  );
  if (!first) return undefined;
  const { reader } = reference;
  const chooser = new PublicSymbols(files);
  const specifier = importedName(first.specifier ?? '');
  const symbols = chooser.among(first.symbols).filter(({ kind }) => kind !== 'import');
  const lookUp = reader.typeLookup();
  const values = symbols.filter((each) => isValue(each) && !onlyGathers(each, symbols, lookUp));
  // A command's module that has no word of comment and no types is not meant for others.
  if (isCommand(files, project.manifest) && !values.some(isMeantForUsers)) return undefined;
  const found = mainAmong(values, specifier);
  // What `module.exports` is set to has the other exports as its properties.
  const attached = found?.modifiers.includes('main') ? values.filter((each) => each !== found) : [];
  const main = found && {
    ...found,
    name: isWholeExport(found) ? localName(found, specifier) : found.name,
    members: [...found.members, ...attached.filter((each) => isNewTo(found, each)).map(asStatic)],
  };
  const others = values.filter((each) => each !== found && !attached.includes(each) && !isSame(each, found));
  return {
    ...importing(files, project.manifest, specifier, main),
    values: main ? [main, ...others] : others,
    types: symbols.filter((each) => !isValue(each)),
    main,
    introductions: first.files.flatMap((file) => reader.introduction(file) ?? []),
    subpaths,
    reader,
    lookUp,
    publicOnly: (each) => chooser.among(each),
  };
}

/** A default export that is an object of the named exports. */
function onlyGathers(symbol: ApiSymbol, all: ApiSymbol[], lookUp: TypeLookup): boolean {
  if (!symbol.modifiers.includes('default') || isCallable(symbol) || symbol.kind === 'class') return false;
  const members = symbol.members.length > 0 ? symbol.members : lookUp.fields(symbol.type ?? '', symbol.file);
  return members.length > 0 && members.every(({ name }) => all.some((each) => each.name === name));
}

function isMeantForUsers(symbol: ApiSymbol): boolean {
  return isDescribed(symbol) || isDeclarationFile(symbol.file) || symbol.members.some(isDescribed);
}

function mainAmong(values: ApiSymbol[], specifier: string): ApiSymbol | undefined {
  const exact = values.find(({ name }) => name === identifierFor(shortName(specifier)));
  const named = values.find(isWholeExport) ?? exact ?? mainExportOf(values, specifier);
  // Among many functions, a class that is named like the package is what they work with.
  const isBehind =
    named?.kind === 'class' &&
    !isWholeExport(named) &&
    values.filter(({ kind }) => kind === 'function').length > MANY_FUNCTIONS;
  return values.length === 1 ? values[0] : isBehind ? undefined : named;
}

/** `@types/a__b` declares the package `@a/b`. */
function importedName(specifier: string): string {
  return specifier.replace(/^@types\/(?:([^/]+?)__)?/, (_all, scope?: string) => (scope ? `@${scope}/` : ''));
}

function isSame(one: ApiSymbol, other: ApiSymbol | undefined): boolean {
  return one.file === other?.file && one.line === other.line && one.kind === other.kind && one.name === other.name;
}

function isNewTo(owner: ApiSymbol, member: ApiSymbol): boolean {
  return member.name !== owner.name && !owner.members.some(({ name }) => name === member.name);
}

function asStatic(member: ApiSymbol): ApiSymbol {
  return { ...member, modifiers: [...member.modifiers, 'static'] };
}

/** The name in the source is private to it. It serves if the example or the types use it, or if it fits the package. */
function localName(symbol: ApiSymbol, specifier: string): string {
  const { name, kind, file } = symbol;
  const code = firstExample(symbol)?.code ?? '';
  const binding = String.raw`(?:import|const|let|var) ([\w$]+)(?:,.*)? (?:from |= require\()['"]${escapeRegExp(specifier)}['"]\)?;?$`;
  const imported = new RegExp(binding, 'm').exec(code)?.[1];
  if (imported) return imported;
  if (isIdentifier(name) && new RegExp(`(?<![\\w$'"])${escapeRegExp(name)}[(.]`).test(code)) return name;
  const [own, whole] = [lettersOf(name), lettersOf(withoutScope(specifier))];
  const isTelling = name.length > 2 && !SAYS_NOTHING.test(name) && !/^_|\$\d/.test(name);
  const fits = isTelling && (kind === 'class' || whole.includes(own) || isDeclarationFile(file));
  const isChosen = fits && (own !== whole || withoutScope(specifier) === shortName(specifier));
  const identifier = identifierFor(isChosen ? name : shortName(specifier), specifier);
  return kind === 'class' ? identifier.replace(/^./, (letter) => letter.toUpperCase()) : identifier;
}
