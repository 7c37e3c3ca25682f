/** Reads `<!-- !test … -->` comments, and the code blocks that they speak of. */
import type { Diagnostic } from '../base/contract.ts';
import { countLines, fail, placeAt, warning } from '../base/diagnostics.ts';
import { didYouMean } from '../base/suggest.ts';
import { containerPrefix } from '../markdown/container.ts';
import { mdxComments } from '../markdown/markers.ts';
import type { Markdown, Token } from '../markdown/parse.ts';
import { leavesOf, scanText } from '../markdown/scan.ts';
import { dedentText } from '../reference/source/excerpt.ts';

export interface Located {
  text: string;
  /** The lines that it covers: for a block, its fences too. */
  first: number;
  last: number;
}

export interface Code extends Located {
  language: string;
  /** The line on which `text` starts. */
  line: number;
  token?: Token;
}

const ROLES = { in: 'input', out: 'output', err: 'error', check: 'check' } as const;
export type Role = (typeof ROLES)[keyof typeof ROLES];

export interface Spec extends Record<Role, Code[]> {
  name: string;
  program?: Located;
  exit: Located[];
  only: boolean;
  skip: boolean;
  /** The test whose code runs before this one's. */
  continues?: Spec;
  setup?: Code;
}

export interface Block {
  code: Pick<Code, 'text' | 'language' | 'line'>;
  /** `test` for a block that is part of a test, and `skip` for one that is exempt from all of them. */
  mark?: 'test' | 'skip';
}

export interface Marks {
  markdown: Markdown;
  specs: Spec[];
  /** Every code block, marked or not. */
  blocks: Block[];
}

interface Annotation extends Located {
  command: string;
  offset: number;
}

const COMMANDS = ['program', ...Object.keys(ROLES), 'exit', 'only', 'skip', 'continue', 'setup'];

/** Blocks that can share a set-up. */
export function familyOf(language: string): string {
  if (/^(?:[cm]?[jt]s|javascript|typescript|node|tsx)$/i.test(language)) return 'node';
  return /^(?:sh|bash|zsh|shell)$/i.test(language) ? 'shell' : language;
}

export function readMarks(markdown: Markdown, file: string, warn: (diagnostic: Diagnostic) => void): Marks {
  const refuse = (reason: string, { offset }: Pick<Annotation, 'offset'>): never =>
    fail('annotation', reason, placeAt(file, markdown.text, offset));
  const specs = new Map<string, Spec>();
  const setups = new Map<string, Code>();
  const blocks: Block[] = [];
  let [program, setup, pending, skip]: (Annotation | undefined)[] = [];
  let modifiers: Annotation[] = [];
  let previous: Spec | undefined;

  const attach = ({ command, text: name }: Annotation, code: Code): void => {
    const spec = specs.get(name) ?? {
      name,
      input: [],
      output: [],
      error: [],
      check: [],
      exit: [],
      only: false,
      skip: false,
    };
    specs.set(name, spec);
    spec[ROLES[command as keyof typeof ROLES]].push(code);
    spec.skip ||= skip !== undefined;
    spec.program = program?.text ? program : undefined;
    for (const modifier of modifiers.splice(0)) {
      if (modifier.command === 'exit') spec.exit.push(modifier);
      else if (modifier.command === 'only') spec.only = true;
      else
        spec.continues =
          previous && previous !== spec ? previous : refuse('there is no earlier test to continue', modifier);
    }
    if (command !== 'in' && command !== 'check') return;
    const family = familyOf(code.language);
    if (setup)
      setups.set(family, {
        ...setup,
        text: `${setup.text}\n`,
        language: code.language,
        line: setup.last - countLines(setup.text),
      });
    [spec.setup, setup, previous] = [setups.get(family), undefined, spec];
  };

  for (const item of itemsOf(markdown, refuse)) {
    if (!('command' in item)) {
      if (pending) attach(pending, item);
      blocks.push({ code: item, mark: skip ? 'skip' : pending && 'test' });
      pending = skip = undefined;
      continue;
    }
    const { command, text } = item;
    if (!COMMANDS.includes(command))
      refuse(
        `'${command}': unknown command type.${didYouMean(command, COMMANDS)} There are: ${COMMANDS.join(', ')}`,
        item,
      );
    if (pending && command !== 'skip')
      refuse(`'${command}': unexpected command (expected ${ROLES[pending.command as keyof typeof ROLES]} text)`, item);
    if (command === 'exit' && !/^(?:\d+|nonzero)$/.test(text)) refuse(`'exit ${text}': bad exit code specified`, item);
    if (command === 'program') program = item;
    else if (command === 'setup') setup = item;
    else if (command === 'skip') skip = item;
    else if (command in ROLES) pending = item;
    else modifiers = [...modifiers, item];
  }
  const unused = pending ?? modifiers[0] ?? skip;
  if (unused)
    warn(warning('annotation', 'No code block follows this annotation.', placeAt(file, markdown.text, unused.offset)));
  return { markdown, specs: [...specs.values()], blocks };
}

/** Annotations and code blocks, in order. */
function itemsOf(markdown: Markdown, refuse: (reason: string, at: { offset: number }) => never): (Annotation | Code)[] {
  const leaves = new Map(leavesOf(markdown).map((leaf) => [leaf.token, leaf]));
  return markdown.tokens.flatMap((token): (Annotation | Code)[] => {
    const [from, last] = token.map ?? [0, 0];
    if (token.type === 'fence' || token.type === 'code_block') {
      const language = token.info.trim().split(/\s/)[0] ?? '';
      const line = from + (token.type === 'fence' ? 2 : 1);
      return [{ text: token.content.replace(/(?<=[^\n])$/, '\n'), language, line, first: from + 1, last, token }];
    }
    const leaf = leaves.get(token);
    const source = leaf ? markdown.text.slice(leaf.start, leaf.end) : '';
    if (!leaf || !/<!(?:--|\[CDATA\[)|\{\/\*/.test(source)) return [];
    const isHtml = token.type === 'html_block';
    const text = isHtml
      ? withoutCdata(source, (at) => refuse('unterminated HTML CDATA section', { offset: leaf.start + at }))
      : source;
    const comments = [
      ...scanText(text, isHtml).filter((found) => found.kind === 'comment'),
      ...(markdown.mdx ? mdxComments(text) : []),
    ].toSorted((a, b) => a.start - b.start);
    const unclosed =
      isHtml && !/^\s*<(?:script|style|textarea)/i.test(text) ? text.indexOf('<!--', comments.at(-1)?.end) : -1;
    if (unclosed >= 0) refuse('unterminated HTML comment', { offset: leaf.start + unclosed });
    const isQuoted = containerPrefix(text).includes('>');
    let [first, counted] = [from + 1, 0];
    return comments.flatMap(({ start, content }): Annotation[] => {
      first += countLines(text, counted, (counted = start));
      const match = /!test\s+(\S*)/.exec(content);
      if (!match) return [];
      const rest = content.slice(match.index + match[0].length);
      const argument = (isQuoted ? rest.replace(/^(?: *>)+ ?/gm, '') : rest).trimEnd();
      const isSetup = match[1] === 'setup';
      const last = first + countLines(isSetup ? content.trimEnd() : content);
      const words = isSetup ? dedentText(argument) : argument.trim();
      return [{ command: match[1] ?? '', text: words.replaceAll('#-', '-'), first, last, offset: leaf.start + start }];
    });
  });
}

/** Blanks out CDATA sections, since comments in them do not count. */
function withoutCdata(html: string, refuse: (offset: number) => never): string {
  return html.replace(
    /<!--[^]*?(?:-->|$)|<!\[CDATA\[[^]*?(\]\]>|$)/g,
    (found, closer: string | undefined, offset: number) => {
      if (closer === '') refuse(offset);
      return closer ? found.replace(/[^\n]/g, ' ') : found;
    },
  );
}
