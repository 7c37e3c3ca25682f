/** Converts what other tools write anywhere in the project, and says what became of each tool. */
import path from 'node:path';
import { fail, placeAt, warning } from '../../base/diagnostics.ts';
import { quietly } from '../../base/values.ts';
import type { Project } from '../../config/project.ts';
import { isWithin, realPath } from '../../files/files.ts';
import { ancestors } from '../../package/packages.ts';
import { isTemplateName } from '../../plan/lookup.ts';
import { markdownIn } from '../../plan/markdown-in-folder.ts';
import type { Plan } from '../../render/document-plan.ts';
import type { Rendered } from '../../write/rendered.ts';
import { convertMarkers } from './convert-markers.ts';
import { convertRun } from './convert-templates.ts';
import { type Claim, type MarkedPage, findMarkers } from './converters/index.ts';
import { type Run, jsdocToMarkdown, runsOf } from './converters/jsdoc-to-markdown.ts';
import { type Tool, useOf } from './converters/tool-use.ts';
import { leftoversOf } from './leftovers.ts';
import { existingReadme } from './readme-template.ts';

export interface Switched {
  /** Files that now have in-place blocks. */
  edited: Rendered[];
  /** New templates, by the path of their output. */
  templates: Map<string, Rendered>;
  /** The names of the tools that still write into a file, by its path. */
  writers: Map<string, string[]>;
  notes: string[];
}

/** What became of one block, or of a whole document. */
interface Outcome {
  tool: Tool;
  file: string;
  isConverted: boolean;
}

export async function switchTools(project: Project, plans: Plan[]): Promise<Switched> {
  const built = plans.filter(({ kind, role }) => kind !== 'in-place' && role !== 'starter');
  const runs = runsOf(project).filter(({ output }) => !built.some((plan) => plan.path === output));
  const templates = new Map<string, Rendered>();
  const outcomes: Outcome[] = [];
  const pages = markedPages(project, built, runs);
  const edited = await convertMarkers(project, pages);
  for (const run of runs) {
    const { template, claims } = await convertRun(project, run);
    if (template) templates.set(run.output, template);
    outcomes.push({ tool: jsdocToMarkdown, file: run.output, isConverted: template !== undefined });
    outcomes.push(...outcomesOf(project, run.output, claims));
  }
  outcomes.push(
    ...pages.flatMap(({ path: file, claims }) => outcomesOf(project, file, claims)),
    ...unknownRuns(project, runs),
  );

  const writers = new Map<string, string[]>();
  for (const { file, tool } of outcomes.filter(({ isConverted }) => !isConverted))
    writers.set(file, [...new Set([...(writers.get(file) ?? []), tool.name])]);
  const tools = new Set(outcomes.filter(({ isConverted }) => isConverted).map(({ tool }) => tool));
  const notes = [...tools].flatMap((tool) =>
    summaryOf(
      project,
      tool,
      outcomes.filter((each) => each.tool === tool),
      runs,
    ),
  );
  if (edited.some(({ traced }) => traced.text.includes('*generated with [DocToc]')))
    notes.push('The credit to DocToc above the contents is ordinary text now, which you can remove.');
  return { edited, templates, writers, notes };
}

/** The README first. In a file that cannot be updated in place from here, every block is left. */
function markedPages(project: Project, built: Plan[], runs: Run[]): MarkedPage[] {
  const { files, folders } = project;
  const readme = existingReadme(project).file;
  const others = markdownIn(files, files.root).filter((file) => realPath(file) !== realPath(readme));
  const isPartial = (file: string): boolean =>
    built.length > 0 &&
    [...folders.docs, ...folders.templates].some((folder) => folder !== files.root && isWithin(folder, file));
  const isSource = (file: string): boolean =>
    isTemplateName(file) ||
    path.basename(file).startsWith('.') ||
    isPartial(file) ||
    runs.some(({ output, template }) => file === output || file === files.resolve(template ?? ''));
  const candidates = [readme, ...others].filter((file) => files.kind(file) && !isSource(file));
  const pages = candidates.flatMap(
    (file) => (file === readme ? findMarkers(project, file) : quietly(() => findMarkers(project, file))) ?? [],
  );
  const isInputOf = (page: MarkedPage, { tool }: Claim): boolean =>
    useOf(project, tool).commands.some(
      ({ words, output }) => output && words.some((word) => files.resolve(word) === page.path),
    );
  return pages
    .filter((page) => !page.claims.slice(0, 1).some((claim) => isInputOf(page, claim)))
    .map((page) => {
      const claims = page.claims.map((claim): Claim => {
        if (claim.kind === 'unclosed' && page.path === readme) {
          const message = `This block of ${claim.tool.name} is never closed. End it with ${claim.closer}, and run init again.`;
          fail('marker', message, placeAt(files.name(readme), page.markdown.text, claim.start));
        }
        const reason = obstacleTo(page, claim, built);
        return reason ? { ...claim, kind: 'left', reason } : claim;
      });
      return { ...page, claims };
    });
}

function obstacleTo(
  { project: { files }, path: file, claims }: MarkedPage,
  claim: Claim,
  built: Plan[],
): string | undefined {
  if (claim.kind === 'unclosed') return `it is never closed with ${claim.closer}`;
  if (claim.kind !== 'block') return undefined;
  if (claims.some(({ kind }) => kind === 'unclosed')) return 'another block of the file is never closed';
  const [source] = built.find((plan) => plan.path === file)?.sources ?? [];
  if (source)
    return `the file is built from ${files.name(source)}. There, replace the block with {%= ${claim.expressions[0]} %}`;
  const below = ancestors(path.dirname(file)).filter((folder) => folder !== files.root && isWithin(files.root, folder));
  const owner = below.find((folder) => files.kind(path.join(folder, 'package.json')));
  return owner && `the file belongs to another package. Run "readwright init --cwd ${files.name(owner)}"`;
}

/** Also warns of each block that is left. */
function outcomesOf({ files, warnings }: Project, file: string, claims: Claim[]): Outcome[] {
  return claims.flatMap((claim) => {
    if (claim.kind === 'left') {
      const { line } = placeAt(file, files.read(file), claim.start);
      const message = `This block of ${claim.tool.name} stays as it is: ${claim.reason}.`;
      warnings.add(warning('not-converted', message, { file: files.name(file), line }));
    }
    return claim.kind === 'credit' ? [] : { tool: claim.tool, file, isConverted: claim.kind === 'block' };
  });
}

/** A README that looks like jsdoc-to-markdown's, where no command shows how it is made. */
function unknownRuns(project: Project, runs: Run[]): Outcome[] {
  const { file, text } = existingReadme(project);
  const isItsOutput = /^\*\*Kind\*\*: /m.test(text) && useOf(project, jsdocToMarkdown).isNamed;
  if (!isItsOutput || runs.some(({ output }) => output === file)) return [];
  const message =
    'The reference from jsdoc-to-markdown stays as it is: no script has the command "jsdoc2md … > README.md". _.api can take its place.';
  project.warnings.add(warning('not-converted', message, { file: project.files.name(file) }));
  return [{ tool: jsdocToMarkdown, file, isConverted: false }];
}

function summaryOf(project: Project, tool: Tool, outcomes: Outcome[], runs: Run[]): string[] {
  const namesOf = (some: Outcome[]): string =>
    [...new Set(some.map(({ file }) => project.files.name(file)))].join(', ');
  const [done, left] = [true, false].map((wanted) => outcomes.filter(({ isConverted }) => isConverted === wanted)) as [
    Outcome[],
    Outcome[],
  ];
  const isTemplated = tool === jsdocToMarkdown;
  const what = isTemplated
    ? `the template of ${tool.name} for`
    : `${done.length} ${done.length > 1 ? 'blocks' : 'block'} of ${tool.name} in`;
  const sources = isTemplated ? runs.flatMap(({ template }) => template ?? []) : [];
  const rest =
    left.length > 0 ? [`Keep ${tool.name} for what is left in ${namesOf(left)}.`] : leftoversOf(project, tool, sources);
  return [`Converted ${what} ${namesOf(done)}.`, ...rest];
}
