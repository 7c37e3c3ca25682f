/** The lines of a doc comment: which of them start a tag, and which only look as if they did. */

/** Stands in for an `@` that starts no tag while the comment is parsed. */
export const MASK = '\uE040';

export const KNOWN_TAG = new RegExp(
  `^@(?:${[
    'abstract|access|alias|alpha|api|arg|argument|async|augments|author|beta|callback|category|class|classdesc|const',
    'constant|constructor|copyright|default|defaultValue|deprecated|desc|description|emits|enum|event|example|exception',
    'experimental|extends|fires|function|group|hidden|ignore|implements|inheritDoc|interface|internal|license|link',
    'member|memberof|method|module|name|namespace|note|option|overload|override|packageDocumentation|param|private|prop',
    'property|protected|public|readonly|remarks|returns?|satisfies|see|since|static|summary|template|this|throws|todo',
    'type|typedef|typeParam|usage|version|yields?',
  ].join('|')})(?:[\\s{:]|$)`,
  'i',
);
const FENCE = /^(?:@\w+ +|[-*+] +|\d+[.)] +)?(`{3,}(?=[^`]*$)|~{3,})/;

interface Line {
  margin: string;
  indent: number;
  text: string;
}

/** Masks each `@` that starts a line of code: in a fence, or in an example, such as a decorator's. */
export function maskCode(comment: string): string {
  if (!/```|~~~|@example|@usage|@[\w-]+\//.test(comment)) return comment;
  const lines = comment.split('\n').map((line): Line => {
    const [margin = '', spaces = ''] = /^\s*(?:\/\*\*|\*(?!\/))?(\s*)/.exec(line) ?? [];
    return { margin, indent: spaces.replaceAll('\t', '    ').length, text: line.slice(margin.length) };
  });
  const fenced = fencedLines(lines.map(({ text }) => text.replace(/\s*\*\/$/, '')));
  let example: { indent: number; openBraces: number } | undefined;
  const masked = lines.map((line, index) => {
    const { margin, indent, text } = line;
    const isCode =
      fenced[index] ||
      /^@[\w-]+\/[\w-]/.test(text) ||
      (example !== undefined && continuesExample(line, lines[index + 1], example));
    if (text.startsWith('@') && !isCode)
      example = /^@(?:example|usage)\b/.test(text) ? { indent, openBraces: 0 } : undefined;
    if (example) example.openBraces += text.split('{').length - text.split('}').length;
    return margin + (isCode ? text.replace(/^@/, MASK) : text);
  });
  return masked.join('\n');
}

/** For each line, whether it lies after the opening of a fence, up to its closing. A fence that never closes is none. */
export function fencedLines(texts: string[]): boolean[] {
  const fenced = texts.map(() => false);
  let open: { from: number; fence: string } | undefined;
  for (const [index, text] of texts.map((each) => each.trim()).entries()) {
    const fence = FENCE.exec(text)?.[1];
    if (!open) open = fence ? { from: index + 1, fence } : undefined;
    else if (text === fence && text.startsWith(open.fence)) {
      fenced.fill(true, open.from, index + 1);
      open = undefined;
    }
  }
  return fenced;
}

function continuesExample(
  { text, indent }: Line,
  next: Line | undefined,
  example: { indent: number; openBraces: number },
): boolean {
  const isIndented = indent >= example.indent + 2;
  if (KNOWN_TAG.test(text)) return isIndented && example.openBraces > 0;
  const decoratesNext = /^@\w+$/.test(text) && /^[^@*]/.test(next?.text ?? '');
  return isIndented || example.openBraces > 0 || decoratesNext || /^@(?:[A-Z]|[\w$-]+[(.])|[{;]$/.test(text);
}

/** Takes the hanging indent from the lines of a tag's text. Code keeps its indent, and so does the rest of a list item. */
export function withoutHangingIndent(text: string): string {
  if (!/\n[ \t]/.test(text)) return text;
  const lines = text.split('\n');
  const fenced = fencedLines(lines);
  const hasMargin = lines.slice(1).some((line) => /^\S/.test(line));
  let [isInList, cut] = [false, 0];
  const shifted = lines.map((line, index) => {
    if (fenced[index]) return line.replace(/^[ \t]*/, (indent) => indent.slice(cut));
    const startsBlock = lines[index - 1]?.trim() === '' || fenced[index + 1];
    if (/^\s*(?:[-*+]|\d+[.)]) /.test(line)) isInList = true;
    else if (startsBlock && /^\S/.test(line)) isInList = false;
    const bare = isInList && hasMargin && startsBlock ? line : line.replace(/^[ \t]+(?![-*\d ])/, '');
    cut = line.length - bare.length;
    return bare;
  });
  return shifted.join('\n');
}

/** A tag's value, and the prose that follows it. A value goes on for as long as a bracket or fence is open. */
export function splitValue(text: string): [value: string, prose: string] {
  const lines = text.split('\n');
  const fenced = fencedLines(lines);
  let depth = 0;
  const last = lines.findIndex((line, index) => {
    const bare = line.replace(/'[^']*'|"[^"]*"/g, '');
    depth += (bare.match(/[[({]/g)?.length ?? 0) - (bare.match(/[\])}]/g)?.length ?? 0);
    if (fenced[index] || fenced[index + 1]) return !fenced[index + 1];
    const isLiteral = /^(?:[-\w.$]+|'[^']*'|"[^"]*"|`[^`]*`\.?|[[{].*[\]}])$/.test(line.trim());
    const next = lines[index + 1]?.trim() ?? '';
    return depth <= 0 && (next === '' || (index === 0 && isLiteral && /^\p{Lu}/u.test(next)));
  });
  const end = last < 0 ? lines.length : last + 1;
  const value = lines.slice(0, end);
  return [
    (fenced[1] && !lines[0]?.match(/^[^`~]/) ? value.slice(1, -1) : value).join('\n').trim(),
    lines.slice(end).join('\n').trim(),
  ];
}
