/** Gives each `@param` of a known type a line for every member of that type. */
import type { Comment } from 'oxc-parser';
import { lineStart } from '../../base/diagnostics.ts';
import type { Edit } from '../../base/traced.ts';
import { fencedLines } from '../comments/comment-lines.ts';
import type { ApiSymbol } from '../model.ts';
import { fullName } from '../symbols.ts';
import { type TypedefStyle, memberTag, typeWriter } from './jsdoc.ts';

/** The types under one `typal` line. */
export interface Block {
  symbols: ApiSymbol[];
  style: TypedefStyle;
}

interface KnownType {
  symbol: ApiSymbol;
  typeOf: (member: ApiSymbol) => string;
}

/** A tag with the lines that go on with its text, or the description before the first tag. Without margins. */
type Tag = string[];

const MARGIN = /^\s*\* ?/;
const NAMED_TYPE = /^@param +\{[!?]?([\w$.]+)=?\} +(\[([\w$]+)(?:=.*?)?\]|[\w$]+)(?: +(.*))?$/;
const NESTED = /^@param +(?:\{.*?\} +)?\[?([\w$]+)\.([^\s=\]]+)/;

export function paramEdits(text: string, comments: Comment[], blocks: Block[]): Edit[] {
  const known = new Map<string, KnownType>();
  for (const { symbols, style } of blocks) {
    const typeOf = typeWriter(symbols, style);
    for (const symbol of symbols) known.set(symbol.name, { symbol, typeOf }).set(fullName(symbol), { symbol, typeOf });
  }
  return comments.flatMap(({ type, value, start, end }) => {
    if (type !== 'Block' || !value.startsWith('*') || !value.includes('@param')) return [];
    const written = value.slice(1).split('\n');
    const lines = written.map((line, index) => (index === 0 ? line.trim() : line.replace(MARGIN, '').trimEnd()));
    const expanded = expandedTags(tagsIn(lines), known).flat();
    if (expanded.join('\n') === lines.join('\n')) return [];
    const indent = /^[ \t]*/.exec(text.slice(lineStart(text, start), start))?.[0] ?? '';
    const inner = expanded.filter((line, index) => line !== '' || (index > 0 && index < expanded.length - 1));
    const body = inner.map((line) => `${`${indent} * ${line.replaceAll('*/', '*\\/')}`.trimEnd()}\n`).join('');
    return { start, end, text: `/**\n${body}${indent} */` };
  });
}

/** Blank lines after a tag's text are a tag of their own, so that they stay where they are. */
function tagsIn(lines: string[]): Tag[] {
  const fenced = fencedLines(lines);
  const tags: Tag[] = [[]];
  for (const [index, line] of lines.entries()) {
    const endsText = line === '' && /^\s*@/.test(lines.slice(index).find(Boolean) ?? '@');
    if (!fenced[index] && (/^\s*@/.test(line) || endsText)) tags.push([]);
    tags.at(-1)?.push(line);
  }
  return tags;
}

function expandedTags(tags: Tag[], known: Map<string, KnownType>): Tag[] {
  /** By a parameter's name: the members of its type. */
  const expanded = new Map<string, string[]>();
  return tags.flatMap((tag): Tag[] => {
    const [first = '', ...below] = tag;
    const [, owner = '', path = ''] = NESTED.exec(first.trim()) ?? [];
    const members = expanded.get(owner);
    // The lines of an earlier run go. What the author wrote about a member's own fields stays.
    if (members) return !members.includes(path) && members.includes(path.replace(/[.[].*/, '')) ? [tag] : [];

    const [, typeName = '', written = '', name = written, words] = NAMED_TYPE.exec(first.trim()) ?? [];
    const type = known.get(typeName);
    if (!type || type.symbol.modifiers.includes('noExpand')) return [tag];
    const { symbol, typeOf } = type;
    const own = membersOf(symbol, known);
    const described = words || below.length > 0 ? tag : linesOf(`${first} ${symbol.description}`);
    if (own.length === 0) return [described];
    expanded.set(
      name,
      own.map((member) => member.name),
    );
    if (!symbol.modifiers.includes('spread'))
      return [described, ...own.map((member) => linesOf(`@param ${memberTag(member, typeOf(member), `${name}.`)}`))];
    const fields = own.map((each) => `${each.name}${each.modifiers.includes('optional') ? '?' : ''}: ${typeOf(each)}`);
    return [
      described.with(
        0,
        (described[0] ?? '').replace(/\{[!?]?[\w$.]+/, () => `{{ ${fields.join(', ')} }`),
      ),
    ];
  });
}

/** Its own, and then those that it inherits from known types. */
function membersOf(symbol: ApiSymbol, known: Map<string, KnownType>): ApiSymbol[] {
  const owners = new Set([symbol]);
  const members = new Map<string, ApiSymbol>();
  for (const owner of owners) {
    for (const member of owner.members) {
      const isOfInstance = member.kind !== 'constructor' && !member.modifiers.includes('static');
      if (isOfInstance && !members.has(member.name)) members.set(member.name, member);
    }
    for (const base of owner.extends ?? []) owners.add(known.get(base.replace(/^[!?]/, ''))?.symbol ?? symbol);
  }
  return [...members.values()];
}

function linesOf(text: string): Tag {
  return text.trimEnd().split('\n');
}
