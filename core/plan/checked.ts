/** Decides what `check` looks at: the documents to build and compare, and the files to take as they stand. */
import path from 'node:path';
import { type ReadwrightError, fail } from '../base/diagnostics.ts';
import { quietly, remembered } from '../base/values.ts';
import type { Project } from '../config/project.ts';
import { Files, isWithin } from '../files/files.ts';
import { isMarkdownFile } from '../files/sections.ts';
import { mayHoldBlocks } from '../markdown/markers.ts';
import type { Plan } from '../render/document-plan.ts';
import { isHandWritten } from '../write/safeguards.ts';
import type { Job, Target } from './job.ts';
import { isTemplateName, readmePath } from './lookup.ts';
import { type NamedFiles, attempt, expandNames } from './named-files.ts';
import { mayInclude } from './named-partials.ts';
import { planDocuments } from './plan.ts';
import { planInPlace, planTarget, readInPlaceFile } from './targets.ts';

export interface Selection {
  plans: Plan[];
  /** Files that are kept by hand, unless rendering shows one to be a partial. */
  byHand: string[];
  /** Those of `byHand` that are checked even then. */
  insisted: Set<string>;
  /** The texts that were read on the way, so that none is read twice. */
  texts: Map<string, string>;
  /** Files that could not be planned. The rest are checked all the same. */
  failures: ReadwrightError[];
}

export function selectChecked(project: Project, job: Job): Selection {
  const selection: Selection = { plans: [], byHand: [], insisted: new Set(), texts: new Map(), failures: [] };
  const isConverted = (project.options.format ?? 'markdown') !== 'markdown';
  if (isConverted || job.kind === 'text' || (job.kind !== 'targets' && job.output !== undefined))
    return { ...selection, plans: planDocuments(project, job, 'check') };

  if (job.kind === 'project') return { ...selection, ...ownDocuments(project, job) };
  if (job.kind === 'plain')
    return { ...selection, byHand: expandNames(project.files, job.sources, selection.failures).found };
  if (job.kind === 'named') return selectNamed(project, job, job.names, selection);
  const named = job.targets.filter((target) => standsForItself(project, target));
  const targets = job.targets.filter((target) => !named.includes(target));
  if (targets.length > 0) selection.plans = planDocuments(project, { ...job, targets }, 'check');
  return named.length > 0
    ? selectNamed(
        project,
        job,
        named.flatMap(({ sources }) => sources),
        selection,
      )
    : selection;
}

/** A README that is kept by hand takes the place of the starter, so that nothing runs for it. */
function ownDocuments(project: Project, job: Job): Pick<Selection, 'plans' | 'byHand'> {
  const plans = planDocuments(project, job, 'check');
  const starter = plans.find(({ role }) => role === 'starter');
  // A workspace with nothing to build has no plans.
  const readme = plans.length === 0 || (starter && !project.options.force) ? findReadme(project.files) : undefined;
  const text = readme && quietly(() => project.files.fork(readme).read(readme));
  if (!readme || (starter && text !== undefined && !isHandWritten(text))) return { plans, byHand: [] };
  const kept = plans.filter((plan) => plan !== starter && !(plan.kind === 'page' && plan.shows === starter?.path));
  return { plans: kept, byHand: [readme] };
}

function findReadme(files: Files): string | undefined {
  if (files.kind(readmePath(files)) === 'file') return readmePath(files);
  const names = ['README.md', 'README.markdown', 'README.mdx', 'README.mdown', 'README.mkd'];
  return files.find('.', ...names) ?? files.find('.github', ...names) ?? files.find('docs', ...names);
}

/** A source that Grunt or Gulp passes with no other place to write it. */
function standsForItself(project: Project, { sources, output, dialect, blocks }: Target): boolean {
  const { files } = project;
  const [source = ''] = sources.map((each) => files.resolve(each));
  if (sources.length !== 1 || dialect || isTemplateName(source)) return false;
  if (files.kind(source) === 'folder') return output === undefined;
  const text = quietly(() => files.fork(source).read(source)) ?? '';
  if (output === undefined || files.resolve(output) === source) return true;
  if (mayHoldBlocks(text)) return blocks === 'itself';
  // Gulp gives every file an output, and only one with tags is a template.
  return blocks === 'itself' && !text.replace(/(`+)[^]*?\1/g, '').includes('{%');
}

function selectNamed(project: Project, job: Job, names: string[], selection: Selection): Selection {
  const { files } = project;
  const { failures, insisted, byHand } = selection;
  const given = expandNames(files, names, failures);
  const needsOwn = given.folders.length > 0 || given.found.some((file) => !isTemplateName(file));
  const own = needsOwn ? ownPlans(project, job, failures) : [];
  const plans = new Map(selection.plans.map((plan) => [plan.path, plan]));
  const choose = (chosen: Plan[]): void => {
    for (const plan of chosen) if (!plans.has(plan.path)) plans.set(plan.path, plan);
  };
  const reader = new Files(files.root, files);
  const read = (file: string): string => remembered(selection.texts, file, () => reader.read(file));
  const known = [...selection.plans, ...own];
  for (const file of given.found) {
    const related = known.filter(
      ({ path: output, sources }) => output === file || sources.some((each) => each === file),
    );
    const found = related.length > 0 ? related : attempt(failures, () => planFile(project, read, file, given));
    if (found !== 'by hand') choose(found ?? []);
    else if (given.outright.has(file) || !isAmongTemplates(project, own, file)) {
      byHand.push(file);
      if (given.outright.has(file) && !isInPartialsFolder(project, file)) insisted.add(file);
      choose(own.filter((plan) => !plans.has(plan.path) && mayInclude(project, plan, file)));
    }
  }
  // A folder also stands for the documents in it that are not built yet, or are not Markdown.
  const unlisted = own.filter((plan) => !files.kind(plan.path) || !isMarkdownFile(plan.path));
  choose(unlisted.filter((plan) => plan.kind !== 'copy' && given.folders.some((each) => isWithin(each, plan.path))));
  const copies = plans.size > 0 ? own.filter((plan) => plan.kind === 'copy' && !plans.has(plan.path)) : [];
  return { ...selection, plans: [...copies, ...plans.values()] };
}

/** The project's own documents. The starter counts only if it has been built. */
function ownPlans(project: Project, { options, host }: Job, failures: ReadwrightError[]): Plan[] {
  const faults: ReadwrightError[] = [];
  const plans = attempt(faults, () => ownDocuments(project, { kind: 'project', options, host }).plans) ?? [];
  // A fault in a Markdown file is reported if that file is checked.
  failures.push(...faults.filter(({ diagnostic }) => !isMarkdownFile(diagnostic.file ?? '')));
  return plans.filter((plan) => plan.role !== 'starter' || project.files.kind(plan.path));
}

/** For a file that is none of the project's own documents, nor the source of one. */
function planFile(
  project: Project,
  read: (file: string) => string,
  file: string,
  { named }: NamedFiles,
): Plan[] | 'by hand' {
  const name = project.files.name(file);
  if (isTemplateName(file)) {
    if (named.has(file)) return [planTarget(project, { sources: [file] })];
    project.note(`${name} is not checked: it is a template, but none of the project's documents is built from it.`);
    return [];
  }
  const inPlaceFile = mayHoldBlocks(quietly(() => read(file)) ?? '') && readInPlaceFile(project, file);
  if (inPlaceFile) return [planInPlace(file, inPlaceFile)];
  const isMarkdown = isMarkdownFile(file) || path.extname(file) === '';
  return isMarkdown ? 'by hand' : fail('bad-argument', 'This is not a Markdown file.', { file: name });
}

/** The folders of templates hold nothing but partials, whether or not a document uses them. */
function isAmongTemplates({ folders }: Project, own: Plan[], file: string): boolean {
  return folders.templates.some((folder) => isWithin(folder, file)) && own.some(({ kind }) => kind === 'template');
}

function isInPartialsFolder({ folders }: Project, file: string): boolean {
  return [...folders.docs, ...folders.templates].some((folder) => isWithin(folder, file));
}
