/** The lines of a template as patterns, which tell what a build could print without running one. */
import { findFrontMatter } from '../../markdown/front-matter.ts';
import { TAG, withoutDestinations } from './source-changes.ts';

export interface SourceLine {
  /** The text round its tags, flattened. */
  parts: string[];
  /** Those that print. */
  tags: string[];
  /** It lies within the braces of a condition or a loop. */
  isConditional: boolean;
}

const TAG_OR_BREAK = new RegExp(String.raw`(\{\{!--[^]*?--\}\}|\{\{![^]*?\}\}|${TAG.source}|\n)`);

/** Without what rendering changes: white space, the marks of headings, the indent of a quote, and where links lead. */
export const flattened = (text: string): string => withoutDestinations(text).replace(/[\s#>]+/g, '');

/** The tag prints nothing, but decides what is printed. */
const isControl = (tag: string): boolean => /^.%(?![=-])/.test(tag) && !/\bprint\(/.test(tag);

export function sourceLines(template: string): SourceLine[] {
  const body = template.slice(findFrontMatter(template)?.end ?? 0);
  const lines: SourceLine[] = [];
  let depth = 0;
  let line: SourceLine = { parts: [''], tags: [], isConditional: false };
  for (const [index, piece] of `${body}\n`.split(TAG_OR_BREAK).entries()) {
    if (index % 2 === 0) {
      line.parts.push(line.parts.pop() + flattened(piece));
    } else if (piece === '\n') {
      lines.push(line);
      line = { parts: [''], tags: [], isConditional: depth > 0 };
    } else if (isControl(piece)) {
      depth += piece.split('{').length - piece.split('}').length;
      // Each branch of a condition is a line of its own, with anything before and after it.
      lines.push({ ...line, isConditional: true });
      line = { parts: [''], tags: [], isConditional: true };
    } else if (!piece.startsWith('{{!')) {
      line.tags.push(piece);
      line.parts.push('');
    }
  }
  return lines.filter(({ parts }) => parts.length > 1 || parts[0] !== '');
}

/** Whether the source's line can give that of the document, which is flattened. */
export function canPrint({ parts, isConditional }: SourceLine, line: string): boolean {
  const [first = '', ...rest] = isConditional ? ['', ...parts, ''] : parts;
  const last = rest.pop();
  if (last === undefined) return line === first;
  let at = first.length;
  for (const part of rest) {
    const found = line.indexOf(part, at);
    if (found < 0) return false;
    at = found + part.length;
  }
  return line.startsWith(first) && line.endsWith(last) && at <= line.length - last.length;
}
