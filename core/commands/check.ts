/** `readwright check`. */
import type { CheckResult, Diagnostic, Hint } from '../base/contract.ts';
import { ReadwrightError, formatDiagnostic } from '../base/diagnostics.ts';
import { compare } from '../checks/compare.ts';
import { checksInForce } from '../checks/in-force.ts';
import type { KnownTexts } from '../checks/parsed-file.ts';
import { Checker, type Reported } from '../checks/run.ts';
import type { Project } from '../config/project.ts';
import { Files } from '../files/files.ts';
import { isMarkdownFile } from '../files/sections.ts';
import { type Selection, selectChecked } from '../plan/checked.ts';
import type { Job } from '../plan/job.ts';
import { markdownIn } from '../plan/markdown-in-folder.ts';
import { mayInclude } from '../plan/named-partials.ts';
import { planOthers } from '../plan/plan.ts';
import type { Plan } from '../render/document-plan.ts';
import { renderAll } from '../render/schedule.ts';
import { isDeadLinkWarning } from '../stages/absolute-links.ts';
import { changeOf } from '../write/existing.ts';
import type { Rendered } from '../write/rendered.ts';
import { refuseStarterOverProse } from '../write/safeguards.ts';
import { announceParts } from '../files/workload.ts';
import { openProject, resultOf } from './prepare.ts';

export interface CheckSettings {
  /**
   * What happens when a file cannot be planned or rendered. By default its error is thrown if there is nothing else
   * to report, and is otherwise one of the diagnostics.
   */
  failures?: 'throw' | 'report';
}

export async function runCheck(job: Job, settings: CheckSettings = {}): Promise<CheckResult> {
  const project = await openProject(job, job.kind === 'plain' || (job.kind === 'text' && job.readAs === 'plain'));
  project.store(checksInForce);
  const selection = selectChecked(project, job);
  const { plans, failures } = selection;
  announceParts(plans.length + selection.byHand.length);
  const failed: Plan[] = [];
  const onFailure = (plan: Plan, error: unknown): void => {
    if (!(error instanceof ReadwrightError)) throw error;
    failures.push(error);
    failed.push(plan);
  };
  const rendered = await renderAll(project, plans, () => planOthers(project, job, plans), onFailure);
  if (failures[0] && settings.failures === 'throw') throw failures[0];
  const built = rendered.filter(({ role }) => role !== 'scaffold');
  const byHand = keptByHand(project, selection, built, failed);
  // Taken now: comparing may render again with made-up dates, and warnings from that are not real.
  const findings: Reported[][] = [
    failures.map(({ diagnostic }) => diagnostic),
    foundInRendering(project, byHand.length > 0),
  ];

  const known: KnownTexts = new Map(selection.texts);
  for (const { path, traced } of built) known.set(path, traced);
  const checker = new Checker(project, known);
  const isStale: boolean[] = [];
  for (const document of built) {
    const change = changeOf(document);
    refuseStarterOverProse(change, project.options.force);
    const differences = await compare(change);
    isStale.push(differences.length > 0);
    findings.push(differences, isMarkdownFile(document.path) ? (await checker.check(document.path)).reported : []);
  }
  const { documents } = resultOf(true, built, (index) => isStale[index] === true, []);
  for (const file of byHand) {
    const { text, reported } = await checker.check(file);
    documents.push({ path: project.files.name(file), text, inputs: [], changed: false });
    findings.push(reported);
  }

  const reported = findings.flat();
  const diagnostics = byFile(reported.filter((found): found is Diagnostic => found.severity !== 'hint'));
  const hints = byFile(reported.filter((found): found is Hint => found.severity === 'hint'));
  if (settings.failures !== 'report') throwIfAlone(failures, diagnostics, hints);
  const otherFiles = job.kind === 'project' && !job.wants && plans.length === 0 ? countOthers(project, byHand) : 0;
  const summary = { files: documents.length, links: checker.linksFollowed, otherFiles };
  return { ok: diagnostics.length === 0, documents, diagnostics, hints, summary };
}

/** A partial is checked only as a part of its document, where its links lead somewhere else. */
function keptByHand(project: Project, { byHand, insisted }: Selection, built: Rendered[], failed: Plan[]): string[] {
  const sources = new Set<string>();
  for (const { traced, markdown = traced } of byHand.length > 0 ? built : [])
    for (const { file } of markdown.pieces) sources.add(file);
  const isPartial = (file: string): boolean =>
    sources.has(project.files.name(file)) || failed.some((plan) => mayInclude(project, plan, file));
  // A file with a block that fails is still worth checking for the rest of its text.
  const withBlocks = failed.flatMap(({ kind, path, sources: [source] }) =>
    kind === 'in-place' && path === source ? path : [],
  );
  return [...withBlocks, ...byHand.filter((file) => insisted.has(file) || !isPartial(file))];
}

function foundInRendering(project: Project, hasReadmeByHand: boolean): Reported[] {
  const checks = project.store(checksInForce);
  return [...project.warnings.list(), ...project.hints.list()].flatMap((found): Reported | [] => {
    // The starter did not run, and the check of links reports a dead one itself, with its line.
    if ((found.code === 'other-readme' && hasReadmeByHand) || isDeadLinkWarning(found)) return [];
    const { severity = found.severity } = checks.get(found.code) ?? {};
    return severity ? { ...found, severity } : [];
  });
}

/** Grouped by file, in the order in which the files first come up, and without repeats. */
function byFile<Found extends Reported>(all: Found[]): Found[] {
  const groups = new Map<string | undefined, Map<string, Found>>();
  for (const found of all) {
    const group = groups.get(found.file) ?? new Map<string, Found>();
    groups.set(found.file, group.set(formatDiagnostic(found), found));
  }
  return [...groups.values()].flatMap((group) => [...group.values()]);
}

function throwIfAlone([failure]: ReadwrightError[], diagnostics: Diagnostic[], hints: Hint[]): void {
  const errors = diagnostics.filter(({ severity }) => severity === 'error');
  if (failure && errors.length === 1 && hints.length === 0) throw failure;
}

function countOthers({ files }: Project, checked: string[]): number {
  // Not through the project's own record: under --watch, no other folder matters.
  return markdownIn(new Files(files.root), files.root).filter((file) => !checked.includes(file)).length;
}
