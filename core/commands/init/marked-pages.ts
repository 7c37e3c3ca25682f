/** The project's Markdown files that hold another tool's markers. */
import path from 'node:path';
import { fail, placeAt } from '../../base/diagnostics.ts';
import { quietly } from '../../base/values.ts';
import type { Project } from '../../config/project.ts';
import { isWithin, realPath } from '../../files/files.ts';
import { findUsualFile } from '../../files/usual-files.ts';
import { ancestors } from '../../package/packages.ts';
import { isTemplateName } from '../../plan/lookup.ts';
import { markdownIn } from '../../plan/markdown-in-folder.ts';
import type { Plan } from '../../render/document-plan.ts';
import { type Claim, type MarkedPage, findMarkers } from './converters/index.ts';
import { useOf } from './converters/tool-use.ts';
import { existingReadme } from './readme-template.ts';

/**
 * The README first. In a file that cannot be updated in place from here, every block is left.
 * `built` are the documents that have templates, and `skipped` the files that are converted in another way.
 */
export function findMarkedPages(project: Project, built: Plan[], skipped: string[]): MarkedPage[] {
  const { files } = project;
  const readme = existingReadme(project).file;
  const all = new Set([markdownIn(files, files.root), findUsualFile(files, 'changelog') ?? []].flat());
  const others = [...all].filter((file) => realPath(file) !== realPath(readme));
  const isWanted = (file: string): boolean =>
    files.kind(file) === 'file' &&
    !isTemplateName(file) &&
    !path.basename(file).startsWith('.') &&
    !skipped.includes(file);
  // Some other file that cannot be read is no reason to stop.
  const read = (file: string): MarkedPage | undefined =>
    file === readme ? findMarkers(project, file) : quietly(() => findMarkers(project, file));
  const pages = [readme, ...others].filter(isWanted).flatMap((file) => read(file) ?? []);
  for (const page of pages) if (page.path === readme) refuseUnclosed(page);
  return pages
    .filter((page) => !pages.some((other) => other !== page && isWrittenFrom(other, page.path)))
    .map((page) => ({ ...page, claims: page.claims.map((claim) => leftIfBlocked(page, claim, built)) }));
}

function refuseUnclosed({ project, path: file, markdown, claims }: MarkedPage): void {
  for (const claim of claims) {
    if (claim.kind !== 'unclosed') continue;
    const message = `This block of ${claim.tool.name} is never closed. End it with ${claim.closer}, and run init again.`;
    fail('marker', message, placeAt(project.files.name(file), markdown.text, claim.start));
  }
}

/** As by `embedme --stdout SOURCE > PAGE`. Only the page is converted. */
function isWrittenFrom({ project, path: file, claims }: MarkedPage, source: string): boolean {
  const { files } = project;
  return [...new Set(claims.map(({ tool }) => tool))]
    .flatMap((tool) => useOf(project, tool).commands)
    .some(
      ({ words, output = '' }) =>
        files.resolve(output) === file && words.some((word) => files.resolve(word) === source),
    );
}

function leftIfBlocked(page: MarkedPage, claim: Claim, built: Plan[]): Claim {
  const reason = obstacleTo(page, claim, built);
  return reason ? { ...claim, kind: 'left', reason } : claim;
}

function obstacleTo({ project, path: file, claims }: MarkedPage, claim: Claim, built: Plan[]): string | undefined {
  const { files } = project;
  if (claim.kind === 'unclosed') return `it is never closed with ${claim.closer}`;
  if (claim.kind !== 'block') return undefined;
  if (claims.some(({ kind }) => kind === 'unclosed')) return 'another block of the file is never closed';
  const tag = `{%= ${claim.expressions[0]} %}`;
  const [source] = built.find((plan) => plan.path === file)?.sources ?? [];
  if (source) return `the file is built from ${files.name(source)}. There, replace the block with ${tag}`;
  if (mayBePartial(project, file, built)) return `the file may be a partial. If so, replace the block with ${tag}`;
  const below = ancestors(path.dirname(file)).filter((folder) => folder !== files.root && isWithin(files.root, folder));
  const owner = below.find((folder) => files.kind(path.join(folder, 'package.json')));
  return owner && `the file belongs to another package. Run "readwright init --cwd ${files.name(owner)}"`;
}

/** Judged without rendering, since a render may run the project's programs. */
function mayBePartial({ files, folders }: Project, file: string, built: Plan[]): boolean {
  const sources = built.flatMap((plan) => plan.sources);
  if (sources.includes(file)) return true;
  const isInReach = [...folders.docs, ...folders.templates].some((folder) => isWithin(folder, file));
  return isInReach && sources.some((source) => /\b(?:doc|include|contrib)\(/.test(files.read(source)));
}
