/** A type as a title line and a table of its properties. */
import { Traced } from '../../base/traced.ts';
import { escapeRegExp } from '../../base/values.ts';
import { fence, inlineCode, link as markdownLink } from '../../markdown/escape.ts';
import { ENTRY_ATTRIBUTE } from '../../markdown/headings.ts';
import { oneLine } from '../../markdown/inline.ts';
import type { ApiSymbol } from '../model.ts';
import { callNotation } from '../notation.ts';
import { fullName, isImplicit } from '../symbols.ts';
import { instantiatedSignature } from '../type-text.ts';
import { type Linker, exampleBlock, proseBlocks, typeText } from './prose.ts';
import { signatureBlocks, tagBlocks } from './signature-blocks.ts';
import { memberRow, tableOf } from './tables.ts';

export interface TypeTableOptions {
  narrow?: boolean;
  /** False gives the table alone. */
  title?: boolean;
  /** A namespace of types.xml to leave out of the names. */
  namespace?: string;
}

/** As typal makes it, so that links into older READMEs keep working. */
export function typeAnchor(symbol: ApiSymbol): string {
  return `type-${fullName(symbol)
    .toLowerCase()
    .replace(/[^\p{L}\p{N}_-]/gu, '')}`;
}

/** The symbol as typal's `rootNamespace` gives it: without that prefix in its name, and in any type that it mentions. */
export function withoutNamespace(symbol: ApiSymbol, namespace: string): ApiSymbol {
  const prefix = new RegExp(`'[^']*'|"[^"]*"|(?<![\\w$]\\.?)(${escapeRegExp(namespace)}\\.)`, 'g');
  const bare = (type: string): string => type.replace(prefix, (all, found?: string) => (found ? '' : all));
  const typed = <Part extends { type?: string }>(part: Part): Part => ({ ...part, type: part.type && bare(part.type) });
  return {
    ...typed(symbol),
    namespace: symbol.namespace && (bare(`${symbol.namespace}.`).slice(0, -1) || undefined),
    extends: symbol.extends?.map(bare),
    signatures: symbol.signatures.map((signature) => ({
      ...signature,
      parameters: signature.parameters.map(typed),
      returns: signature.returns && typed(signature.returns),
    })),
    members: symbol.members.map((member) => withoutNamespace(member, namespace)),
  };
}

export function renderType(symbol: ApiSymbol, { narrow, title = true }: TypeTableOptions, link: Linker): Traced {
  const { kind, type, signatures, description, modifiers, tags } = symbol;
  const listing = kind === 'import' || modifiers.includes('unlisted') ? '' : ` ${ENTRY_ATTRIBUTE}=""`;
  const heading = [
    `**<a id="${typeAnchor(symbol)}"${listing}>${inlineCode(fullName(symbol))}</a>**`,
    symbol.extends?.length && `extends ${symbol.extends.map((base) => typeText(base, link)).join(', ')}`,
    type && `= ${typeText(type.replace(/\s+/g, ' ').replace(/^[|&] /, ''), link)}`,
    symbol.link && `(${markdownLink('documentation', symbol.link)})`,
  ];
  const [signature] = signatures.map((each) => instantiatedSignature(each));
  const blocks = [
    ...(title ? [heading.filter(Boolean).join(' '), proseBlocks(description, 5, link)] : []),
    signature && !type && fence(callNotation(symbol.name, signature), 'ts'),
    ...(signature ? signatureBlocks(signature, link) : []),
    ...(title ? tagBlocks(symbol, link) : []),
    propertyTable(symbol, narrow, link),
    ...(tags.example ?? []).map((example) => exampleBlock(example, 'js', 5, link)),
  ];
  return Traced.value(blocks.filter(Boolean).join('\n\n'), symbol);
}

function propertyTable({ kind, members }: ApiSymbol, narrow: boolean | undefined, link: Linker): string {
  const rows = members
    .filter((member) => !isImplicit(member))
    .map((member) => {
      const { type, value, description } = memberRow(member, link);
      const isRequired = kind !== 'class' && kind !== 'enum' && !member.modifiers.includes('optional');
      const name =
        inlineCode(member.modifiers.includes('static') ? `static ${member.name}` : member.name) +
        (isRequired ? '\\*' : '');
      return narrow
        ? [name, [type, oneLine(description)].filter(Boolean).join('<br>'), value]
        : [name, type, description, value];
    });
  const last = { class: 'Initial', enum: 'Value' }[kind as string] ?? 'Default';
  const table = tableOf(narrow ? ['Name', 'Type and description', last] : ['Name', 'Type', 'Description', last], rows);
  return rows.some(([name]) => name?.endsWith('*')) ? `${table}\n\n\\* Required.` : table;
}
