/** Turns other tools' markers into in-place blocks. Each block is rendered before it is accepted. */
import type { Diagnostic } from '../../base/contract.ts';
import { diffHunks, formatHunk } from '../../base/diff.ts';
import { fail, lineEnd, lineStart, placeAt, toDiagnostic, warning } from '../../base/diagnostics.ts';
import { type Edit, applyEdits } from '../../base/traced.ts';
import type { Project } from '../../config/project.ts';
import { findBlocks } from '../../markdown/markers.ts';
import { Markdown } from '../../markdown/parse.ts';
import { editedSource } from '../../write/edited.ts';
import type { Rendered } from '../../write/rendered.ts';
import { runPreview } from '../preview.ts';
import type { Block, Page, Range } from './converters/contract.ts';
import type { Claim, MarkedPage } from './converters/index.ts';
import { readsTheSame, tidied } from './converters/likeness.ts';
import { indentAt, left, unindented } from './converters/pairs.ts';

type BlockClaim = Claim & Block;

/** The rendered body of each block: all that lies between its new markers. */
type Bodies = Map<Claim, string>;

/** Gives the edited files. A block that fails its trial is changed, within `pages`, to one that is left. */
export async function convertMarkers(project: Project, pages: MarkedPage[]): Promise<Rendered[]> {
  for (;;) {
    const converted = pages.filter((page) => blocksOf(page).length > 0);
    const bodies = converted.length > 0 ? await tryOut(project, converted) : new Map();
    if (!bodies) continue;
    for (const page of converted) reportChanges(page, bodies);
    return converted.map((page) => editedSource(project.files, page.path, () => editsOf(page, bodies)));
  }
}

function blocksOf({ claims }: MarkedPage): BlockClaim[] {
  return claims.filter((claim) => claim.kind === 'block');
}

/** Undefined if some block had to give up its first expression, so that another trial is needed. */
async function tryOut(project: Project, pages: MarkedPage[]): Promise<Bodies | undefined> {
  const drafts = new Map(pages.map((page) => [page, applyEdits(page.markdown.text, editsOf(page, new Map()))]));
  const result = await runPreview({
    kind: 'targets',
    targets: pages.map(({ path }) => ({ sources: [path], blocks: 'itself' })),
    options: {
      ...project.options,
      cwd: project.files.root,
      alt: undefined,
      test: undefined,
      html: undefined,
      format: 'markdown',
    },
    host: { supplied: new Map([...drafts].map(([{ path }, text]) => [path, Buffer.from(text)])) },
  }).catch((error: unknown) => blame(toDiagnostic(error), drafts) || Promise.reject(error));
  // A warning would fail every later check.
  if (result === true || result.diagnostics.some((found) => blame(found, drafts))) return undefined;

  const bodies: Bodies = new Map();
  let isSettled = true;
  for (const page of pages) {
    const { text = '' } = result.documents.find(({ path }) => path === project.files.name(page.path)) ?? {};
    for (const [claim, { start, end }] of newBlocksIn(page, text)) {
      bodies.set(claim, text.slice(start, end));
      const objection = claim.objection?.(valueOf(page, claim, bodies));
      if (objection) giveUp(page, claim, objection);
      isSettled &&= !objection;
    }
  }
  return isSettled ? bodies : undefined;
}

/** Pairs each claim with its block in a converted text, which may also have blocks from before. */
function newBlocksIn(page: MarkedPage, text: string): [BlockClaim, Range & { at: number }][] {
  const name = page.project.files.name(page.path);
  const inOrder = [...blocksOf(page), ...findBlocks(page.markdown, name)].toSorted((a, b) => a.start - b.start);
  const found = findBlocks(new Markdown(text, { mdx: page.markdown.mdx }), name);
  if (found.length !== inOrder.length)
    fail('marker', 'The converted blocks would not be found again, so nothing was changed.', { file: name });
  return found.flatMap((block, index) => {
    const claim = inOrder[index];
    return claim && 'kind' in claim ? [[claim, block]] : [];
  });
}

/** Whether the error lies in a new block, which then gives up its expression. */
function blame(error: Diagnostic, drafts: Map<MarkedPage, string>): boolean {
  for (const [page, text] of drafts) {
    const name = page.project.files.name(page.path);
    const lines = [error, ...(error.trace ?? [])].flatMap(({ file, line }) => (file === name ? line : []));
    const [claim] = newBlocksIn(page, text).find(([, { at }]) => lines.includes(placeAt(name, text, at).line)) ?? [];
    if (!claim) continue;
    giveUp(
      page,
      claim,
      error.message.replace(/\.$/, '').replace(/^\p{Lu}\p{Ll}+ /u, (word) => word.toLowerCase()),
    );
    return true;
  }
  return false;
}

function giveUp({ claims }: MarkedPage, claim: BlockClaim, reason: string): void {
  const expressions = claim.expressions.slice(1);
  const next = expressions.length > 0 ? { ...claim, expressions } : { ...left(claim, reason), tool: claim.tool };
  claims[claims.indexOf(claim)] = next;
}

function valueOf({ markdown }: Page, claim: Claim, bodies: Bodies): string {
  return unindented(bodies.get(claim) ?? '', indentAt(markdown.text, claim.start));
}

function editsOf(page: MarkedPage, bodies: Bodies): Edit[] {
  const { text, mdx } = page.markdown;
  const marker = (content: string): string => (mdx ? `{/* ${content} */}` : `<!-- ${content} -->`);
  const isFinished = (tool: Claim['tool']): boolean =>
    page.claims.every((claim) => claim.tool !== tool || claim.kind !== 'left');
  return page.claims.flatMap((claim): Edit | Edit[] => {
    if (claim.kind === 'credit' && isFinished(claim.tool)) return removal(text, claim);
    if (claim.kind !== 'block') return [];
    const { start, end, above, below, isInline, announcement, expressions } = claim;
    const indent = indentAt(text, start);
    const indented = (lines: string): string =>
      lines.replace(/\n(?!\n)/g, `\n${indent}`).replace(/\n(?=\n)/g, `\n${indent.trimEnd()}`);
    // Text that leaves the block must not run into the paragraph or HTML beside it, which a marker kept apart.
    const isBlank = (offset: number): boolean =>
      /^[\s>]*$/.test(text.slice(lineStart(text, offset), lineEnd(text, offset)));
    const isAfterText = lineStart(text, start) > 0 && !isBlank(lineStart(text, start) - 1);
    const isBeforeText = !isBlank(lineEnd(text, end) + 1);
    const lead = above ? indented(`${isAfterText ? '\n' : ''}${above}\n\n`) : '';
    const trail = below ? indented(`\n\n${below}`) + (isBeforeText ? `\n${indent.trimEnd()}` : '') : '';
    // The body is an edit of its own, so that later builds know it for text that readwright wrote.
    return [
      ...(announcement ? [removal(text, announcement)] : []),
      { start, end: start, text: lead + marker(`readwright: ${expressions[0]}`) },
      { start, end, text: bodies.get(claim) ?? (isInline ? '' : `\n${indent}`) },
      { start: end, end, text: marker('/readwright') + trail },
    ];
  });
}

/** Takes the whole lines if the range is alone on them, and then one of two blank lines that would meet. */
function removal(text: string, { start, end }: Range): Edit {
  const [first, last] = [lineStart(text, start), lineEnd(text, end)];
  if (!/^[\s>]*$/.test(text.slice(first, start) + text.slice(end, last))) return { start, end, text: '' };
  const isBetweenBlanks = text.endsWith('\n\n', first) && /^\n?(?:\n|$)/.test(text.slice(last, last + 2));
  return { start: first - Number(isBetweenBlanks), end: Math.min(text.length, last + 1), text: '' };
}

function reportChanges(page: MarkedPage, bodies: Bodies): void {
  const { files, warnings } = page.project;
  for (const claim of blocksOf(page)) {
    const value = valueOf(page, claim, bodies);
    if (claim.old === '' || readsTheSame(claim.old, value)) continue;
    const place = { file: files.name(page.path), line: page.markdown.lineAt(claim.start) + 1 };
    if (claim.isLaidOutAnew) {
      warnings.add(warning('converted', 'This reference is converted. It has a new layout and other anchors.', place));
      continue;
    }
    const detail = diffHunks(`${tidied(claim.old)}\n`, `${tidied(value)}\n`)
      .map(formatHunk)
      .join('\n');
    const message = `This block is converted, and its text differs from what ${claim.tool.name} last wrote.`;
    warnings.add(warning('converted', message, { ...place, detail }));
  }
}
