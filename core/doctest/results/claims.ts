/** Finds the results that an example states, and the statement that each is about. */
import type { Comment, Node } from 'oxc-parser';
import { countLines, lineStart } from '../../base/diagnostics.ts';
import { type Broken, type Fragment, blank } from '../examples/fragment.ts';
import { bindingsOf, usedNames, walk } from '../examples/syntax-tree.ts';
import { type Stated, readStated } from './stated.ts';

export interface Claim extends Stated {
  statement: Node | Broken;
  comment: Comment;
}

export const LOG_CALL = /\bconsole\s*\.\s*(?:log|info|debug|warn|error|dir)\b/;
const PLATFORM = /\b(?:platform|windows|win32|posix|unix|linux|macos|os ?x|browsers?)\b/i;
const ON_PLATFORM = new RegExp(
  `(?:^\\W*|\\b(?:on|in|under) (?:an? |the )?)${PLATFORM.source}(?![ -]?(?:style|path))`,
  'i',
);
const SAMPLE =
  /\b(?:random\w*|var(?:y|ies)|(?:be|is) different|(?:may|will) differ|approx\w*|roughly|about|something like|or similar|for example|e\.g)\b/i;
const FOR_PLATFORM = 'it is stated for one platform';
const COMPOUND = /^(?:For|ForIn|ForOf|While|If|Try)Statement$/;

export function claimsOf(fragment: Fragment): Claim[] {
  const { code, comments } = fragment;
  const text = commentText(fragment);
  const ends = statementsByEnd(fragment);
  const claims: Claim[] = [];
  let leads = false;
  for (const run of runsOf(comments, code)) {
    const [first, last] = [run[0] as Comment, run.at(-1) as Comment];
    const brokenEnds = fragment.broken.map(({ end }) => end).filter((end) => end <= first.start);
    const endBefore = Math.max(code.slice(0, first.start).trimEnd().length, ...brokenEnds);
    const gap = countLines(code, endBefore, first.start);
    const statement = ends.get(endBefore);
    const precedesCode = /^[ \t]*\n[ \t]*[^\s})\]]/.test(code.slice(last.end));
    const stated = statedIn(run, text.slice(0, last.end));
    if (!statement || (gap > 1 && precedesCode)) {
      leads ||= gap !== 0 && precedesCode && stated.length > 0;
      continue;
    }
    for (const each of stated) {
      if (each.isBare && (gap > 1 || !mayHaveBareResult(statement, code))) continue;
      const isAmbiguous = leads && precedesCode && (gap > 0 || each.comment !== first);
      const doubt = isAmbiguous
        ? 'the comment may be about the next line'
        : (remarkDoubt(each, text, last.end) ?? headingDoubt(fragment, statement));
      claims.push({ ...each, statement, ...(doubt && { doubt }) });
    }
  }
  return claims;
}

/** The rest of the line, or a line in brackets below it, may say that the value is not the only possible one. */
function remarkDoubt({ end }: Stated, text: string, endOfRun: number): string | undefined {
  const [remark = ''] = /^.*(?:\n\s*\(.*)?/.exec(text.slice(end, endOfRun)) ?? [];
  if (PLATFORM.test(remark)) return FOR_PLATFORM;
  return SAMPLE.test(remark) ? 'the remark says that the value is a sample' : undefined;
}

/** A comment such as "On Windows" holds for the paragraph of statements that it opens, or stands above. */
function headingDoubt({ code, comments }: Fragment, statement: Claim['statement']): string | undefined {
  const paragraph = code.lastIndexOf('\n\n', statement.start);
  const isHeading = ({ start, end, value }: Comment): boolean =>
    code.slice(end, Math.max(end, paragraph)).trim() === '' &&
    end <= statement.start &&
    code.slice(lineStart(code, start), start).trim() === '' &&
    ON_PLATFORM.test(value);
  return comments.some(isHeading) ? FOR_PLATFORM : undefined;
}

/** A bare value counts only in the first comment, or below another result. Further down it is part of some prose. */
function statedIn(run: Comment[], text: string): (Stated & { comment: Comment })[] {
  const found: (Stated & { comment: Comment })[] = [];
  let allowsBare = true;
  for (const comment of run) {
    if (comment.start < (found.at(-1)?.end ?? 0)) continue;
    const own = comment.type === 'Block' ? text.slice(0, comment.end) : text;
    const stated = comment.value.trim() === '' ? undefined : readStated(own, comment.start);
    if (stated && (allowsBare || !stated.isBare)) found.push({ ...stated, comment });
    allowsBare &&= stated !== undefined;
  }
  return found;
}

/** Comments with no code and no empty line between them. */
function runsOf(comments: Comment[], code: string): Comment[][] {
  const runs: Comment[][] = [];
  for (const comment of comments) {
    const run = runs.at(-1);
    if (run && /^[ \t]*\n?[ \t]*$/.test(code.slice(run.at(-1)?.end, comment.start))) run.push(comment);
    else runs.push([comment]);
  }
  return runs;
}

/** The code with spaces for all but the words of its comments, so that offsets stay those of the code. */
function commentText({ code, comments }: Fragment): string {
  let text = '';
  for (const { type, value, start } of comments) {
    const words = type === 'Line' ? value : `${value.replace(/^[ \t]*\*+/gm, blank)}  `;
    text += blank(code.slice(text.length, start + 2)) + words;
  }
  return text;
}

/** The statements that can have a result. Of several that end together, as in `if (a) f()`, the innermost. */
function statementsByEnd({ statements, broken, code }: Fragment): Map<number, Claim['statement']> {
  const ends = new Map<number, Claim['statement']>();
  for (const top of statements) {
    walk(top, (node) => {
      const prints = COMPOUND.test(node.type) && LOG_CALL.test(code.slice(node.start, node.end));
      const value = bindingsOf(node).length === 0 ? valueOf(node) : undefined;
      if (prints || value) ends.set(node.end, node);
      // In the style without semicolons, the one that opens the next line ends this statement.
      if (value && code.slice(value.end, node.end).includes('\n')) ends.set(value.end, node);
    });
  }
  return new Map([...ends, ...broken.map((each) => [each.end, each] as const)]);
}

/** The expression whose value is that of the statement. */
export function valueOf(statement: Claim['statement']): Node | undefined {
  if (statement.type === 'ExpressionStatement') return statement.expression;
  if (statement.type === 'ReturnStatement') return statement.argument ?? undefined;
  return statement.type === 'VariableDeclaration' ? (statement.declarations.at(-1)?.init ?? undefined) : undefined;
}

/** In `const delay = 5 * 1000 // 5`, the comment explains a constant. */
function mayHaveBareResult(statement: Claim['statement'], code: string): boolean {
  const value = valueOf(statement);
  if (!value) return statement.type === 'Broken' || LOG_CALL.test(code.slice(statement.start, statement.end));
  const assigned = value.type === 'AssignmentExpression' ? value.right : value;
  if (/Function/.test(assigned.type)) return false;
  const isStored = assigned !== value || statement.type !== 'ExpressionStatement';
  return !isStored || usedNames(assigned).length > 0 || assigned.type === 'CallExpression';
}
