/** The reference: a heading for each symbol, and what there is to say under it. */
import path from 'node:path';
import { Traced } from '../../base/traced.ts';
import { fence, inlineCode } from '../../markdown/escape.ts';
import { oneLine } from '../../markdown/inline.ts';
import { isScript } from '../../package/entry-points.ts';
import type { ApiSignature, ApiSymbol } from '../model.ts';
import { callHead, callNotation, declarationOf, ownParameters } from '../notation.ts';
import { languageOf } from '../source/language.ts';
import { fullName } from '../symbols.ts';
import { type Linker, exampleBlock, proseBlocks, proseLines, typeText } from './prose.ts';
import { asReference, memberRow, parameterRow, rowsTable } from './tables.ts';

export interface Entry {
  symbol: ApiSymbol;
  owner?: ApiSymbol;
  /** Its dotted name. */
  path: string;
  title: string;
  level: number;
}

const MOST_BARE_ROWS = 20;

/** A member with more to say than a table's row can hold. */
function hasOwnEntry(member: ApiSymbol, owner: ApiSymbol): boolean {
  const { kind, signatures, description, tags } = member;
  const isDetailed = signatures.some(
    ({ parameters, returns }) => returns?.description || parameters.some((each) => each.description),
  );
  if (kind === 'constructor' && !description && !signatures.some(({ parameters }) => parameters.length > 0))
    return false;
  if (tags.example || /^[ \t]*```/m.test(description) || isDetailed) return true;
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
    if (owner && !hasOwnEntry(symbol, owner)) return [];
    const name = fullName(symbol);
    const dotted = parent ? `${parent.path}.${name}` : name;
    const isInstance =
      owner &&
      ['class', 'interface', 'type'].includes(owner.kind) &&
      ['method', 'property'].includes(symbol.kind) &&
      !symbol.modifiers.includes('static');
    const receiver = isInstance
      ? owner.name.replace(/^\p{Lu}+(?!\p{Ll})|^./u, (start) => start.toLowerCase())
      : parent?.path;
    const written = receiver ? `${receiver}${/^[[(]/.test(name) ? '' : '.'}${name.replace('()', '')}` : name;
    const isCalled = symbol.kind === 'function' || symbol.kind === 'method';
    const title = symbol.kind === 'constructor' ? `new ${parent?.path ?? name}()` : `${written}${isCalled ? '()' : ''}`;
    const entry = { symbol, owner, path: dotted, title, level: Math.min(level, 6) };
    return [entry, ...entriesOf(symbol.members, level + 1, entry)];
  });
}

/** Its origin is the symbol's declaration, which is where an edit belongs. */
export function renderEntry(entry: Entry, link: Linker): Traced {
  const { symbol, title, level } = entry;
  const { description, signatures, tags } = symbol;
  const prose = (text: string): string => proseBlocks(text, level, link);
  const line = (text: string): string => oneLine(proseLines(text, link));
  const isCalled = ['function', 'method', 'constructor'].includes(symbol.kind);
  const language = isScript(symbol.file) || symbol.file.endsWith('.xml') ? 'ts' : '';
  const call = (signature: ApiSignature): string =>
    callNotation(language ? callHead(symbol, signature, entry.owner).replace(/^\(\)$/, '') : symbol.name, signature);
  // Overloads with comments of their own are shown one by one.
  const showsEach =
    isCalled &&
    new Set(
      signatures
        .map((each) =>
          JSON.stringify([
            each.description,
            ownParameters(each)
              .map((parameter) => parameter.description)
              .join(''),
          ]),
        )
        .filter((key) => key !== '["",""]'),
    ).size > 1;
  const code = isCalled ? signatures.map(call).join('\n') : symbol.kind === 'import' ? '' : declarationOf(symbol);
  const described =
    signatures.find((each) => each.description || each.parameters.some((parameter) => parameter.description)) ??
    signatures[0];
  const exampleLanguage = path.extname(symbol.file) === '.xml' ? 'js' : languageOf(symbol.file);

  const blocks = [
    `${'#'.repeat(level)} ${inlineCode(title)}`,
    tags.deprecated && `> **Deprecated.** ${line(tags.deprecated[0] ?? '')}`.trimEnd(),
    ...(showsEach
      ? [
          signatures.every((each) => each.description !== description) && prose(description),
          ...signatures.flatMap((each) => [
            fence(call(each), language),
            prose(each.description),
            ...signatureBlocks(each, link),
          ]),
        ]
      : [code && fence(code, language), prose(description), ...(described ? signatureBlocks(described, link) : [])]),
    symbol.kind === 'import' && `From ${inlineCode(symbol.type ?? '')}.`,
    isCalled ? symbol.type && `**Type** ${typeText(symbol.type, link)}` : relatedTypes(symbol, link),
    membersTable(symbol, link),
    tags.example && `**Example${tags.example.length > 1 ? 's' : ''}**`,
    ...(tags.example ?? []).map((example) => exampleBlock(example, exampleLanguage, level, link)),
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

/** Only what the declaration above cannot show: words, defaults, options and links. */
export function signatureBlocks({ parameters, returns, throws }: ApiSignature, link: Linker): string[] {
  const rows = parameters.map((parameter) =>
    parameterRow(
      parameter,
      link,
      parameters.some(({ name }) => name.startsWith(`${parameter.name}.`)),
    ),
  );
  const hasTable =
    rows.some(({ value, description }) => description || value) || parameters.some(({ name }) => name.includes('.'));
  const sentence = (label: string, type: string | undefined, description: string): string =>
    `**${label}** ${[type && typeText(type, link), oneLine(proseLines(description, link))].filter(Boolean).join(' – ')}`;
  const [result, ...below] =
    returns?.description === returns?.type ? [] : (returns?.description.split(/\n\s*\n/) ?? []);
  const unshown = [...(hasTable ? [] : parameters.map(({ type }) => type)), result ? '' : returns?.type];
  return [
    hasTable ? rowsTable('Parameter', 'Default', rows) : '',
    result ? sentence('Returns', returns?.type, result) : '',
    proseBlocks(below.join('\n\n'), 5, link),
    ...throws.map(({ type, description }) => sentence('Throws', type, description)),
    linksToTypes(unshown, link),
  ];
}

/** A fence cannot hold links, so the types that it mentions are linked below it. */
function linksToTypes(types: (string | undefined)[], link: Linker, own?: string): string {
  const names = new Set(
    types
      .join(' ')
      .replace(/'[^'\n]*'|"[^"\n]*"|(?<![\w$])[\w$]+\??:/g, ' ')
      .match(/[\w$][\w$.]*/g),
  );
  const links = [...names]
    .filter((name) => name !== own)
    .map((name) => typeText(name, link))
    .filter((text) => text.startsWith('['));
  return links.length > 0 ? `**Uses** ${links.join(', ')}` : '';
}

function relatedTypes({ kind, name, type, signatures, ...symbol }: ApiSymbol, link: Linker): string {
  const mentioned = [type, ...(symbol.extends ?? []), ...(symbol.implements ?? [])];
  return kind === 'import' || signatures.length > 0 ? '' : linksToTypes(mentioned, link, name);
}

function membersTable(symbol: ApiSymbol, link: Linker): string {
  const listed = symbol.members.filter((member) => !hasOwnEntry(member, symbol) && member.kind !== 'constructor');
  // The value above shows them all.
  // A long constant without a word of comment is data.
  const isData = symbol.value || (symbol.kind === 'constant' && listed.length > MOST_BARE_ROWS);
  if (isData && listed.every(({ description }) => !description)) return '';
  const rows = listed.map((member) => memberRow(member, link));
  if (rows.length > 0 && rows.every(({ type, value, description }) => !type && !value && !description))
    return `**Properties** ${rows.map(({ name }) => name).join(', ')}`;
  if (symbol.kind === 'enum') return rowsTable('Member', 'Value', rows);
  return rowsTable('Property', ['interface', 'type', 'class'].includes(symbol.kind) ? 'Default' : 'Value', rows);
}
