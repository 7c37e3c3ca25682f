/** embedme has no closing marker. It fills a fence, which a comment above it or its own first line points to a file. */
import { escapeRegExp } from '../../../base/values.ts';
import { containerPrefix } from '../../../markdown/container.ts';
import type { Token } from '../../../markdown/parse.ts';
import { readmePath } from '../../../plan/lookup.ts';
import { pageOf } from './page.ts';
import type { ToolUse } from './tool-use.ts';
import type { Comment, Converter, Found, Page, Range } from './contract.ts';
import { codeCall, textOf } from './embedded-code.ts';
import { pathFromRoot } from './expression.ts';
import { indentAt, left, unindented } from './pairs.ts';

/** The languages in which it reads a first line, by how a comment opens there. */
const LANGUAGES: Record<string, string> = {
  '//': 'txt c cpp cs go ino java js jsx json5 kotlin objectivec php proto re rust scala scss swift ts tsx',
  '#': 'bash cmake cr py rb sh yaml',
  '<!--': 'html md xml',
  '--': 'hs sql',
  "'": 'puml',
  '%%': 'mermaid',
};
const ANNOUNCEMENT = /^\s*embedme\s+(?!ignore-next)(\S+)\s*$/;
const EXEMPTION = /^\s*embedme[ -]ignore-next\s*$/;

interface Fence extends Range {
  token: Token;
  /** Those between the fence before and this one. */
  comments: Comment[];
}

function fencesOf({ markdown, comments }: Page): Fence[] {
  let previous = 0;
  return markdown.tokens
    .filter(({ type, markup }) => type === 'fence' && markup === '```')
    .map((token) => {
      const [from, to] = markdown.rangeOf(token);
      const lines = markdown.text.slice(from, to);
      const above = comments.filter(({ start }) => start >= previous && start < from);
      previous = to;
      return {
        token,
        start: from + containerPrefix(lines).length,
        end: from + lines.trimEnd().length,
        comments: above,
      };
    });
}

function announcementOf({ comments }: Fence): Comment | undefined {
  return comments.findLast(({ content }) => ANNOUNCEMENT.test(content));
}

function pathInFirstLine({ info, content }: Token): string | undefined {
  const opener = Object.keys(LANGUAGES).find((each) => LANGUAGES[each]?.split(' ').includes(info.trim()));
  return opener && new RegExp(String.raw`^\s*${escapeRegExp(opener)} ?(\S+?)(?: ?-->)? *\n`).exec(content)?.[1];
}

/** The fences of the file that `embedme --stdout` makes this one from. They keep the comments that it strips. */
function fencesOfSource(page: Page, use: ToolUse, count: number): Fence[] | undefined {
  const { files } = page.project;
  const command = use.commands.find(({ output }) => output && files.resolve(output) === page.path);
  const source = command?.words.find((word) => /\.md\b/i.test(word) && files.kind(word) === 'file');
  const fences = source ? fencesOf(pageOf(page.project, files.resolve(source))) : undefined;
  return fences?.length === count ? fences : undefined;
}

function convertFence(page: Page, use: ToolUse, fence: Fence, source: Fence): Found | [] {
  const { files } = page.project;
  const { token, start, end } = fence;
  if (source.comments.some(({ content }) => EXEMPTION.test(content))) return [];
  const announced = ANNOUNCEMENT.exec(announcementOf(source)?.content ?? '')?.[1];
  const [, written, from, to] =
    /^(.+?)(?:#L(\d+)-L(\d+))?$/.exec(announced ?? pathInFirstLine(source.token) ?? '') ?? [];
  if (!written) return [];
  const root = use.flag(page.path, '--source-root');
  const file = root ? files.name(files.resolve(root, written)) : pathFromRoot(page, written);
  const range = from ? { from: Number(from), to: Number(to) } : {};
  const text = textOf(page, file);
  if (text === undefined) return announced ? left(fence, `there is no file ${file}`) : [];
  const [firstLine = '', ...rest] = token.content.split('\n');
  const shown = text.split('\n').slice((range.from ?? 1) - 1, range.to);
  const holdsFile = rest.join('').replace(/\s/g, '') === shown.join('').replace(/\s/g, '');
  // A path in a comment is also an ordinary label for code. embedme leaves a blank line under it.
  const gap = rest[0]?.trim() ? '' : '\n';
  const isFilled = use.isNamed && (gap !== '' || page.path === readmePath(files));
  if (!announced && !holdsFile && !isFilled) return [];
  const header = !announced && pathInFirstLine(token) === pathInFirstLine(source.token) ? firstLine + gap : undefined;
  return {
    kind: 'block',
    start,
    end,
    expressions: [codeCall(page, { file, lang: token.info.trim(), header, ...range })],
    old: unindented(page.markdown.text.slice(start, end), indentAt(page.markdown.text, start)),
    announcement: announcementOf(fence),
  };
}

export const embedme: Converter = {
  name: 'embedme',
  packages: /^embedme$/,
  command: /^embedme$/,
  sign: /```/,
  find(page, use) {
    const fences = fencesOf(page);
    const sources = fencesOfSource(page, use, fences.length) ?? fences;
    return fences.flatMap((fence, index) => convertFence(page, use, fence, sources[index] ?? fence));
  },
};
