import { escapeUrl, inlineCode } from '../../markdown/escape.ts';
import { formatTable } from '../../markdown/table.ts';
import type { ApiParameter, ApiSymbol } from '../model.ts';
import { hasProseDefault, isProse, memberLabel, parameterName, typeOfMember } from '../notation.ts';
import { type Linker, proseLines, typeText } from './prose.ts';

export interface Row {
  name: string;
  type: string;
  value: string;
  description: string;
}

/** Leaves out each column in which no row has anything. */
export function tableOf(header: string[], rows: string[][]): string {
  const used = header.map((_title, column) => column === 0 || rows.some((row) => row[column]));
  return rows.length === 0
    ? ''
    : formatTable([header, ...rows].map((row) => row.filter((_cell, column) => used[column])));
}

export function rowsTable(first: string, valueTitle: string, rows: Row[]): string {
  return tableOf(
    [first, 'Type', valueTitle, 'Description'],
    rows.map(({ name, type, value, description }) => [name, type, value, description]),
  );
}

export function parameterRow(parameter: ApiParameter, link: Linker, hasOptions: boolean): Row {
  const { type = '', description, default: value = '' } = parameter;
  return {
    name: inlineCode(parameterName(parameter)),
    // Its members have rows of their own.
    type: typeText(hasOptions && type.startsWith('{') ? 'object' : type, link),
    value: hasOptions && value === '{}' ? '' : isProse(value) ? proseLines(value, link) : inlineCode(value),
    description: proseLines(description, link),
  };
}

export function memberRow(member: ApiSymbol, link: Linker): Row {
  const { kind, tags, description, value = '' } = member;
  const notes = [
    tags.deprecated && `**Deprecated.** ${tags.deprecated[0]}`.trim(),
    description,
    kind === 'import' && `From ${inlineCode(member.type ?? '')}.`,
    tags.since && `Since ${tags.since[0]}.`,
    ...(tags.see ?? []).map((text) => `See ${asReference(text)}`),
  ];
  return {
    name: inlineCode(memberLabel(member)),
    type: kind === 'import' ? '' : typeText(typeOfMember(member) ?? '', link),
    value: hasProseDefault(member) ? proseLines(value, link) : inlineCode(value),
    description: proseLines(notes.filter(Boolean).join('\n\n'), link),
  };
}

/** The row of a member whose entry is at `url`: a link, and the first paragraph. */
export function summaryRow(member: ApiSymbol, url: string | undefined, link: Linker): Row {
  const [description = ''] = member.description.split(/\n\s*\n|^\s*(?:```|~~~|<)/m);
  const row = memberRow({ ...member, description }, link);
  return url ? { ...row, name: `[${row.name}](${escapeUrl(url)})` } : row;
}

/** `@see name` means that symbol. */
export function asReference(text: string): string {
  return /^[\w$.#]+$/.test(text) ? `{@link ${text}}` : text;
}
