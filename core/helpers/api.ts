/** The reference of a module, and tables of its types. */
import type { ApiSignature, ApiSymbol } from '../api/model.ts';
import { callNotation } from '../api/notation.ts';
import { publishedTypes } from '../api/published-types.ts';
import { ApiReader } from '../api/read.ts';
import { type Entry, entriesOf, renderEntry } from '../api/render/entries.ts';
import type { Linker } from '../api/render/prose.ts';
import { type TypeTableOptions, renderType, typeAnchor } from '../api/render/type-tables.ts';
import { findSymbols, fullName, symbolPath, withoutHidden } from '../api/symbols.ts';
import { fail } from '../base/diagnostics.ts';
import { libraries } from '../base/libraries.ts';
import { Traced } from '../base/traced.ts';
import { isRecord, toArray, toText } from '../base/values.ts';
import { inlineCode } from '../markdown/escape.ts';
import { entryPoints, isScript } from '../project/entry-points.ts';
import { globAll, isGlob } from '../project/glob.ts';
import { BOOLEAN, STRING, STRINGS, integer } from '../project/options.ts';
import type { Call } from './context.ts';
import { type Target, createCrossReferences } from './cross-references.ts';
import { currentHeadingLevel } from './heading-level.ts';

interface Selection {
  only?: string | string[];
  private?: boolean;
}

interface ApiOptions extends Selection {
  level?: number;
  /** Gives a symbol's Markdown in place of ours, which it gets as well. */
  render?: (symbol: ApiSymbol, given: { level: number; text: string }) => unknown;
}

/** The symbols of one entry point, or of all the named files. */
interface Group {
  specifier?: string;
  symbols: ApiSymbol[];
}

const SELECTION_RULES = { only: STRINGS, private: BOOLEAN };
const API_RULES = {
  ...SELECTION_RULES,
  level: integer(1, 6),
  render: { expected: 'a function', accepts: (value: unknown) => typeof value === 'function' },
};

function readerFor(call: Call): ApiReader {
  return new ApiReader(call.files, call.project.manifest.name, (message) => call.warn(message, 'missing-file'));
}

function filesNamed(call: Call, given: unknown): string[] {
  const patterns = toArray(given).map((each) => call.text(each, 'a path or glob'));
  for (const pattern of patterns.filter((each) => !each.startsWith('!') && globAll(call.files, [each]).length === 0)) {
    fail(
      'missing-file',
      isGlob(pattern) ? `No file matches ${pattern}.` : `There is no file ${pattern}.${call.files.suggest(pattern)}`,
    );
  }
  return globAll(call.files, patterns);
}

function readGroups(call: Call, source: unknown, { only, private: showsPrivate }: Selection): Group[] {
  const reader = readerFor(call);
  const isModel = toArray(source).every(isRecord) && source !== undefined && source !== null;
  let groups: Group[];
  if (isModel) groups = [{ symbols: toArray(source as ApiSymbol[]) }];
  else if (source) groups = [{ symbols: reader.read(filesNamed(call, source)) }];
  else {
    groups = entryPoints(call.files, call.project.manifest).flatMap(({ specifier, files }) => {
      // Declarations without a word of comment say less than the commented source beside them.
      const scripts = files.filter(isScript);
      const file = scripts.find((each) => call.files.read(each).includes('/**')) ?? scripts[0];
      return file ? { specifier, symbols: reader.read([file]) } : [];
    });
    if (groups.length === 0)
      fail('missing-file', 'package.json names no entry point that is there. Give _.api a path.');
  }
  const visible = groups.map((group) => ({
    ...group,
    symbols: showsPrivate ? group.symbols : withoutHidden(group.symbols),
  }));
  if (only === undefined) return visible.filter(({ symbols: found }) => found.length > 0);
  const where = typeof source === 'string' ? source : 'the exports';
  const all = visible.flatMap((group) => group.symbols);
  return [
    {
      symbols: toArray(only).flatMap((name) =>
        findSymbols(all, name, where).map((symbol) =>
          all.includes(symbol) ? symbol : { ...symbol, namespace: symbolPath(name).replace(/\.[^.]*$/, '') },
        ),
      ),
    },
  ];
}

/** Options may stand first, when there is no path. */
function argumentsOf(first: unknown, second: unknown): [source: unknown, options: unknown] {
  return isRecord(first) && !('kind' in first) ? [undefined, first] : [first, second];
}

export function symbols(this: Call, first?: unknown, second?: unknown): ApiSymbol[] {
  const [source, given] = argumentsOf(first, second);
  return readGroups(this, source, this.options<Selection>(given, SELECTION_RULES)).flatMap((group) => group.symbols);
}

/** Declares this call's entries, and gives the linker for the text of each symbol. */
function linkerFor(call: Call, targets: Target[]): (symbol: ApiSymbol, scope?: string) => Linker {
  const { project, session, step } = call;
  step.markVolatile();
  const find = project.store(createCrossReferences).declare(session.path, step.key, targets);
  return (symbol, scope = '') =>
    (written) => {
      const name = symbolPath(written).replace(/^\./, '');
      if (
        new RegExp(`[<,]\\s*${name.replace(/\W/g, '\\$&')}\\b`).test(
          [symbol, ...symbol.signatures].map((each) => each.typeParameters).join(),
        )
      )
        return undefined;
      const outer = scope
        .split('.')
        .map((_part, index, parts) => `${parts.slice(0, parts.length - index).join('.')}.${name}`);
      for (const candidate of [name, ...(scope ? outer : [])]) {
        const url = find(candidate, symbol.file);
        if (url) return url;
      }
      return project.store(publishedTypes).get(name);
    };
}

function targetOf({ symbol, path, title }: Entry, anchor: string): Target {
  // A member that has only a row is found at its owner.
  const rows = symbol.members.filter(({ kind }) => kind === 'property').map(({ name }) => `${path}.${name}`);
  return {
    names: [path, ...(symbol.namespace ? [symbol.name] : []), ...rows],
    title,
    anchor,
    file: symbol.file,
    line: symbol.line,
  };
}

export function api(this: Call, first?: unknown, second?: unknown): string {
  const [source, given] = argumentsOf(first, second);
  const options = this.options<ApiOptions>(given, API_RULES);
  const level = options.level ?? currentHeadingLevel(this) + 1;
  const groups = readGroups(this, source, options);
  if (groups.length === 0 && !Array.isArray(source))
    this.warn(`${toText(source) || 'The package'} has no exports to document.`, 'no-exports');
  const hasHeadings = groups.length > 1;
  const sections = groups.map(({ specifier = '', symbols: found }) => ({
    specifier,
    trees: found.map((symbol) => entriesOf([symbol], level + Number(hasHeadings))),
  }));
  const entries = sections.flatMap(({ trees }) => trees.flat());
  const slugger = new (libraries.slugger().default)();
  const linker = linkerFor(
    this,
    entries.map((entry) => targetOf(entry, slugger.slug(entry.title))),
  );
  for (const { symbol, path, owner } of entries) {
    if (!owner && !symbol.description) this.project.note(`${symbol.file}:${symbol.line}: ${path} has no description`);
  }
  const gap = this.own('\n\n');
  const parts = sections.flatMap(({ specifier, trees }) => [
    ...(hasHeadings ? [this.own(`${'#'.repeat(Math.min(level, 6))} ${inlineCode(specifier)}`)] : []),
    ...trees.map((tree) => {
      const ours = Traced.join(
        tree.map((entry) => renderEntry(entry, linker(entry.symbol, entry.path))),
        gap,
      );
      const [top] = tree as [Entry];
      return options.render
        ? Traced.value(toText(options.render(top.symbol, { level: top.level, text: ours.text })), top.symbol)
        : ours;
    }),
  ]);
  return this.traced(
    Traced.join(
      parts.filter(({ text }) => text !== ''),
      gap,
    ),
    'block',
  );
}

export function types(this: Call, path: unknown, second?: unknown, third?: unknown): string {
  const [name, given] = isRecord(second) ? [undefined, second] : [second ?? undefined, third];
  const options = this.options<TypeTableOptions & Pick<Selection, 'private'>>(given, {
    narrow: BOOLEAN,
    title: BOOLEAN,
    private: BOOLEAN,
  });
  const reader = readerFor(this);
  const read = filesNamed(this, path).flatMap((file) => reader.types(file));
  const all = options.private ? read : withoutHidden(read);
  const isType = ({ kind, file, modifiers }: ApiSymbol): boolean =>
    /\.xml$/i.test(file) || (['interface', 'type', 'enum'].includes(kind) && !modifiers.includes('local'));
  const shown =
    name === undefined
      ? all.filter(isType)
      : toArray(name).flatMap((each) => findSymbols(all, this.text(each, "a type's name"), toText(path)));
  const targets = shown.map((symbol) => ({
    names: [...new Set([fullName(symbol), symbol.name])],
    anchor: typeAnchor(symbol),
    file: symbol.file,
    line: symbol.line,
  }));
  const linker = linkerFor(this, options.title === false ? [] : targets);
  const external = (written: string): string | undefined =>
    all.find((symbol) => symbol.link && [fullName(symbol), symbol.name].includes(written))?.link;
  const parts = shown.map((symbol) =>
    renderType(symbol, options, (written) => external(written) ?? linker(symbol)(written)),
  );
  return this.traced(Traced.join(parts, this.own('\n\n')), 'block');
}

interface Described {
  name: string;
  /** Each is `[name, type]`; a type that ends in `=` is optional. */
  args?: unknown[];
  returns?: string;
  async?: boolean;
  level?: number;
}

export function signature(this: Call, source: unknown, name?: unknown, given?: unknown): string {
  const rules = {
    name: STRING,
    args: { expected: 'a list', accepts: Array.isArray },
    returns: STRING,
    async: BOOLEAN,
    level: integer(1, 6),
  };
  const described = isRecord(source) ? this.options<Described>(source, rules) : undefined;
  const { level = currentHeadingLevel(this) + 1 } =
    described ?? this.options<Pick<Described, 'level'>>(given, { level: rules.level });
  const title = this.text(described ? described.name : name, "a method's name");
  const [symbol] = described ? [] : findSymbols(readerFor(this).read(filesNamed(this, source)), title, toText(source));
  const found = described
    ? signatureFrom(described)
    : (symbol?.signatures[0] ?? fail('missing-symbol', `${title} is not a function.`));
  const text = callNotation(`${found.async ? 'async ' : ''}${title}`, found, false);
  if (symbol)
    linkerFor(this, [
      {
        names: [symbolPath(title)],
        title: text,
        anchor: libraries.slugger().slug(text),
        file: symbol.file,
        line: symbol.line,
      },
    ]);
  return this.traced(this.own(`${'#'.repeat(Math.min(level, 6))} ${inlineCode(text)}`), 'block');
}

function signatureFrom({ args = [], returns, async }: Described): ApiSignature {
  const typeOf = (type: unknown): string =>
    isRecord(type)
      ? `{ ${Object.entries(type)
          .map(([key, value]) => `${key}: ${typeOf(toArray(value)[0])}`)
          .join(', ')} }`
      : toText(type);
  const parameters = args.map((arg) => {
    const [name = '', type = ''] = toArray(arg).map(typeOf);
    return {
      name: name.replace(/^\.\.\.|[=?]$/g, ''),
      type: type.replace(/=$/, ''),
      description: '',
      optional: /[=?]$/.test(name) || type.endsWith('='),
      rest: name.startsWith('...'),
    };
  });
  return {
    description: '',
    parameters,
    returns: returns ? { type: returns, description: '' } : undefined,
    throws: [],
    async,
  };
}
