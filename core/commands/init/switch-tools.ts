/** Converts what other tools write anywhere in the project, and says what became of each tool. */
import { placeAt, warning } from '../../base/diagnostics.ts';
import type { Project } from '../../config/project.ts';
import type { Plan } from '../../render/document-plan.ts';
import type { Rendered } from '../../write/rendered.ts';
import { convertMarkers } from './convert-markers.ts';
import { convertRun } from './convert-templates.ts';
import type { Claim } from './converters/index.ts';
import { type Run, jsdocToMarkdown, runsOf } from './converters/jsdoc-to-markdown.ts';
import { type Tool, useOf } from './converters/tool-use.ts';
import { leftoversOf } from './leftovers.ts';
import { findMarkedPages } from './marked-pages.ts';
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
  const ofRuns = runs.flatMap(({ output, template }) => [output, project.files.resolve(template ?? output)]);
  const pages = findMarkedPages(project, built, ofRuns);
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
  const notes = [...tools].flatMap((tool) => summaryOf(project, tool, outcomes, runs));
  if (edited.some(({ traced }) => traced.text.includes('*generated with [DocToc]')))
    notes.push('The credit to DocToc above the contents is ordinary text now, which you can remove.');
  return { edited, templates, writers, notes };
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
  const { files } = project;
  const namesOf = (paths: string[]): string => [...new Set(paths.map((file) => files.name(file)))].join(', ');
  const filesWhere = (wanted: boolean): string[] =>
    outcomes.filter((each) => each.tool === tool && each.isConverted === wanted).map(({ file }) => file);
  const done = filesWhere(true);
  // Its commands may also write whole files, which have no markers.
  const otherOutputs = useOf(project, tool)
    .commands.flatMap(({ output }) => (output && /\.\w+$/.test(output) ? files.resolve(output) : []))
    .filter((output) => !done.some((file) => file.toLowerCase() === output.toLowerCase()));
  const left = [...filesWhere(false), ...otherOutputs];
  const isTemplated = tool === jsdocToMarkdown;
  const count = `${done.length} ${done.length > 1 ? 'blocks' : 'block'}`;
  const what = isTemplated ? `the template of ${tool.name} for` : `${count} of ${tool.name} in`;
  const sources = isTemplated ? runs.flatMap(({ template }) => template ?? []) : [];
  return [
    `Converted ${what} ${namesOf(done)}.`,
    ...(left.length > 0
      ? [`Keep ${tool.name} for what is left in ${namesOf(left)}.`]
      : leftoversOf(project, tool, sources)),
  ];
}
