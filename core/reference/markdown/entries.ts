/** The reference: a heading for each symbol, and what there is to say under it. */
import path from 'node:path';
import { Traced } from '../../base/traced.ts';
import { escapeRegExp } from '../../base/values.ts';
import { fence, inlineCode } from '../../markdown/escape.ts';
import { oneLine } from '../../markdown/inline.ts';
import { isScript } from '../../package/entry-points.ts';
import type { ApiSignature, ApiSymbol } from '../model.ts';
import {
  callHead,
  callNotation,
  declarationOf,
  hasProseDefault,
  instanceOf,
  ownParameters,
  withStackedTypeParameters,
} from '../notation.ts';
import { languageOf } from '../source/language.ts';
import { fullName, isImplicit } from '../symbols.ts';
import { instantiatedSignature } from '../type-text.ts';
import { type Linker, exampleBlock, hasHtmlBlock, proseBlocks, proseLines, typeText } from './prose.ts';
import { describedTypeParameters, linksToTypes, signatureBlocks, tagBlocks } from './signature-blocks.ts';
import { asReference, memberRow, rowsTable, summaryRow } from './tables.ts';

export interface Entry {
  symbol: ApiSymbol;
  owner?: ApiSymbol;
  /** Its dotted name. */
  path: string;
  title: string;
  level: number;
  /** Set if it is not the symbol's whole entry: all but the table of properties, only that, or a heading among members. */
  part?: 'head' | 'properties' | 'label';
  /** It is part of a page that is arranged as by hand. */
  isGrouped?: boolean;
}

const MOST_BARE_ROWS = 20;

/** A member with more to say than a table's row can hold. */
export function hasOwnEntry(member: ApiSymbol, owner: ApiSymbol): boolean {
  const { kind, signatures, description, tags } = member;
  const isDetailed = signatures.some(
    ({ parameters, returns }) => returns?.description || parameters.some((each) => each.description),
  );
  // A class can be constructed without saying so. A type cannot.
  if (kind === 'constructor' && owner.kind !== 'class') return true;
  if (kind === 'constructor' && !description && !signatures.some(({ parameters }) => parameters.length > 0))
    return false;
  if (tags.example || /^[ \t]*(?:```|~~~)/m.test(description) || hasHtmlBlock(description) || isDetailed) return true;
  if (kind === 'property' && tags.param?.some((tag) => tag.includes(' '))) return true;
  if (tags.yields || tags.fires || describedTypeParameters(tags).length > 0) return true;
  if (kind === 'property' || kind === 'constant' || kind === 'variable')
    return (
      (owner.kind === 'namespace' && description !== '') ||
      member.members.some((each) => each.signatures.length > 0 && each.description)
    );
  return kind !== 'import' && ((owner.kind !== 'interface' && owner.kind !== 'type') || signatures.length > 1);
}

export function entriesOf(symbols: ApiSymbol[], level: number, parent?: Entry): Entry[] {
  return symbols.flatMap((symbol) => {
    const owner = parent?.symbol;
    if (owner && (!hasOwnEntry(symbol, owner) || (parent.isGrouped && isShownAbove(symbol, owner)))) return [];
    const name = fullName(symbol);
    const dotted = parent ? `${parent.path}.${name}` : name;
    const isInstance =
      owner &&
      ['class', 'interface', 'type'].includes(owner.kind) &&
      ['method', 'property'].includes(symbol.kind) &&
      !symbol.modifiers.includes('static');
    const receiver = isInstance ? instanceOf(owner.name) : parent?.path;
    const written = receiver ? `${receiver}${/^[[(]/.test(name) ? '' : '.'}${name.replace('()', '')}` : name;
    const title =
      symbol.kind === 'constructor' ? `new ${parent?.path ?? name}()` : `${written}${isCalled(symbol) ? '()' : ''}`;
    const entry = { symbol, owner, path: dotted, title, level: Math.min(level, 6), isGrouped: parent?.isGrouped };
    return [entry, ...entriesOf(symbol.members, level + 1, entry)];
  });
}

/** Its origin is the symbol's declaration, which is where an edit belongs. */
export function renderEntry(entry: Entry, link: Linker): Traced {
  const { symbol, title, level, part } = entry;
  const { tags } = symbol;
  if (part === 'label') return Traced.value(`${'#'.repeat(level)} ${title}`, symbol);
  if (part === 'properties')
    return Traced.value(`${'#'.repeat(level)} ${title}\n\n${membersTable(entry, link)}`, symbol);
  const line = (text: string): string => oneLine(proseLines(text, link));
  const language = languageOfDeclarations(symbol);
  const [table, examples] = [part !== 'head' && membersTable(entry, link), exampleBlocks(symbol, level, link)];
  const blocks = [
    `${'#'.repeat(level)} ${inlineCode(title)}`,
    deprecation(tags, link),
    ...declarationBlocks(entry, link),
    ...tagBlocks(symbol, link),
    symbol.kind === 'import' && `From ${inlineCode(symbol.type ?? '')}.`,
    isCalled(symbol) ? symbol.type && `**Type** ${typeText(symbol.type, link)}` : relatedTypes(symbol, link),
    hasProseDefault(symbol) && `**Default** ${line(symbol.value ?? '')}`,
    ...(entry.isGrouped ? [...examples, table] : [table, ...examples]),
    tags.since && `**Since** ${line(tags.since[0] ?? '')}`,
    tags.see && `**See** ${tags.see.map((text) => line(asReference(text))).join(', ')}`,
  ];
  const shown = blocks.filter(Boolean);
  if (shown.length === 1 && symbol.members.every((member) => !hasOwnEntry(member, symbol)))
    shown.push(
      fence(
        `${symbol.kind === 'constant' ? 'const' : symbol.kind === 'variable' ? 'let' : symbol.kind} ${symbol.name}`,
        language,
      ),
    );
  return Traced.value(shown.join('\n\n'), symbol);
}

export function exampleBlocks({ file, tags }: Pick<ApiSymbol, 'file' | 'tags'>, level: number, link: Linker): string[] {
  if (!tags.example) return [];
  const language = path.extname(file) === '.xml' ? 'js' : languageOf(file);
  const examples = tags.example.map((example) => exampleBlock(example, language, level, link));
  return [`**Example${examples.length > 1 ? 's' : ''}**`, ...examples];
}

function isCalled({ kind }: ApiSymbol): boolean {
  return kind === 'function' || kind === 'method' || kind === 'constructor';
}

function languageOfDeclarations({ file }: ApiSymbol): string {
  return isScript(file) || file.endsWith('.xml') ? 'ts' : '';
}

function deprecation(tags: ApiSignature['tags'], link: Linker): string {
  return tags?.deprecated ? `> **Deprecated.** ${oneLine(proseLines(tags.deprecated[0] ?? '', link))}`.trimEnd() : '';
}

/** The code, the description and the parameters. Overloads with comments of their own are shown one by one. */
function declarationBlocks({ symbol, owner, level, isGrouped }: Entry, link: Linker): string[] {
  const { description, tags } = symbol;
  const laidOut = <Generic extends { typeParameters?: string }>(each: Generic): Generic =>
    isGrouped ? withStackedTypeParameters(each) : each;
  const signatures = symbol.signatures.map((each) => laidOut(instantiatedSignature(each)));
  const language = languageOfDeclarations(symbol);
  const prose = (text: string): string => proseBlocks(text, level, link);
  const call = (signature: ApiSignature): string =>
    callNotation(language ? callHead(symbol, signature, owner).replace(/^\(\)$/, '') : symbol.name, signature);
  const warning = (signature: ApiSignature): string => (tags.deprecated ? '' : deprecation(signature.tags, link));
  const wordsOf = (signature: ApiSignature): string =>
    [
      signature.description,
      ownParameters(signature)
        .map((each) => each.description)
        .join(''),
    ].join('\0');
  const comments = new Set(signatures.map(wordsOf).filter((words) => words !== '\0'));
  if (isCalled(symbol) && (comments.size > 1 || signatures.some(warning)))
    return [
      signatures.every((each) => each.description !== description) ? prose(description) : '',
      ...signatures.flatMap((each) => [
        fence(call(each), language),
        warning(each),
        prose(each.description),
        ...signatureBlocks(each, link),
      ]),
    ];
  const code = isCalled(symbol)
    ? signatures.map(call).join('\n')
    : symbol.kind === 'import'
      ? ''
      : declarationOf(laidOut(symbol));
  const described =
    signatures.find((each) => each.description || each.parameters.some((parameter) => parameter.description)) ??
    signatures.find((each) => each.returns?.description) ??
    signatures[0];
  // The comment of a call signature, where the value that has it has another.
  const more =
    isCalled(symbol) && described && !description.includes(described.description) ? described.description : '';
  return [
    code && fence(code, language),
    prose(description),
    prose(more),
    ...(described ? signatureBlocks(described, link) : []),
  ];
}

function relatedTypes({ kind, name, type, signatures, ...symbol }: ApiSymbol, link: Linker): string {
  const mentioned = [type, ...(symbol.extends ?? []), ...(symbol.implements ?? [])];
  return kind === 'import' || signatures.length > 0 ? '' : linksToTypes(mentioned, link, name);
}

/** An alias's declaration may spell a member out, and then only a comment would add to it. */
function isShownAbove(member: ApiSymbol, { kind, type = '', file }: ApiSymbol): boolean {
  const { name, description, signatures, tags } = member;
  if (kind !== 'type' || member.file !== file || description || Object.keys(tags).length > 0) return false;
  if (name === '()') return type.includes('{') && signatures.every((each) => !each.description);
  return new RegExp(`[{;,\\s]${escapeRegExp(name)}\\??[:(<]`).test(type);
}

/** In a grouped page, a property that has an entry also has a row, so that one table shows all the options. */
export function membersTable({ symbol, path: dotted, isGrouped }: Entry, link: Linker): string {
  const members = symbol.members.filter(
    (member) => member.kind !== 'constructor' && !(isGrouped ? isShownAbove(member, symbol) : isImplicit(member)),
  );
  const listed = members.filter((member) => !hasOwnEntry(member, symbol));
  // The value above shows them all, and a long constant without a word of comment is data.
  const isData = symbol.value || (symbol.kind === 'constant' && listed.length > MOST_BARE_ROWS);
  if (isData && listed.every(({ description }) => !description)) return '';
  const rows = members.flatMap((member) => {
    if (!hasOwnEntry(member, symbol)) return memberRow(member, link);
    const isIndexed = isGrouped && listed.length > 0 && member.kind === 'property';
    return isIndexed ? summaryRow(member, link(`${dotted}.${member.name}`), link) : [];
  });
  if (rows.length > 0 && rows.every(({ type, value, description }) => !type && !value && !description))
    return `**Properties** ${rows.map(({ name }) => name).join(', ')}`;
  if (symbol.kind === 'enum') return rowsTable('Member', 'Value', rows);
  return rowsTable('Property', ['interface', 'type', 'class'].includes(symbol.kind) ? 'Default' : 'Value', rows);
}
