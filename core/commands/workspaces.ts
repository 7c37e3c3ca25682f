/** One job for each package of a monorepo. */
import path from 'node:path';
import type { Diagnostic, Hint, Place, Result } from '../base/contract.ts';
import { fail, toDiagnostic } from '../base/diagnostics.ts';
import { loadMonorepo } from '../config/monorepo.ts';
import { type Project, projectFiles } from '../config/project.ts';
import { type Files, isWithin } from '../files/files.ts';
import { PNPM_LIST, findWorkspaces } from '../package/workspaces.ts';
import type { Job, ProjectJob, ProjectRequest } from '../plan/job.ts';
import type { Plan } from '../render/document-plan.ts';
import { GitBatch } from '../write/git-batch.ts';
import type { Writing } from '../write/safeguards.ts';
import { announceParts } from '../files/workload.ts';
import { BuildOrder } from './workspace-order.ts';

/** Its paths start from the monorepo's root. */
export interface WorkspaceResult extends Result {
  folder: string;
  /** Its place among the workspaces, counted from 1. The root's is past the last. */
  position: number;
  total: number;
}

export type Runner = (job: Job, writing?: Writing) => Promise<Result>;

/**
 * In the order of the list, with the root last. If `writes` is set, a package whose output another reads comes before
 * that one. A package that has nothing to build has no documents.
 */
export async function* runWorkspaces(
  request: ProjectRequest,
  run: Runner,
  writes: boolean,
): AsyncGenerator<WorkspaceResult> {
  const files = projectFiles(request.options);
  files.observer = request.host?.observer;
  const folders = findWorkspaces(files);
  if (!folders) fail('no-workspaces', `Neither package.json nor ${PNPM_LIST} in this folder lists workspaces.`);
  if (folders.length === 0) fail('no-workspaces', 'None of the listed workspaces is a folder with a package.json.');
  announceParts(folders.length);
  const { config, ...options } = request.options;
  // The root's own turn reports its warnings.
  const monorepo = await loadMonorepo(files, config, () => undefined);
  const movedRoots = new Map<string, string>();
  const jobFor = (folder: string): ProjectJob => {
    const host = { ...request.host, onMove: (root: string) => void movedRoots.set(folder, root) };
    return folder === files.root
      ? { ...request, kind: 'project', host, wants: rootHasSources }
      : {
          ...request,
          kind: 'project',
          options: { ...options, cwd: folder },
          host: { ...host, monorepo },
          wants: workspaceHasSources,
        };
  };
  const all = [...folders, files.root];
  const git = new GitBatch(all.map((folder) => path.join(folder, 'README.md')));
  const runOne = (job: Job): Promise<Result> => run(job, { git }).catch(failure);
  const results = writes
    ? new BuildOrder(files, all, jobFor, runOne).run()
    : inTurn(all, (folder) => runOne(jobFor(folder)));
  let position = 0;
  for await (const [folder, result] of results) {
    const isRoot = folder === files.root;
    const isIdle = !isRoot && result.documents.length === 0 && result.diagnostics.every(isWarning);
    const shown = isIdle
      ? { ok: true, documents: [], diagnostics: [], hints: [] }
      : fromRoot(files, movedRoots.get(folder) ?? folder, result);
    yield { folder: files.name(folder), position: isRoot ? all.length : ++position, total: folders.length, ...shown };
  }
  git.stage();
}

async function* inTurn(folders: string[], run: (folder: string) => Promise<Result>): AsyncGenerator<[string, Result]> {
  for (const folder of folders) yield [folder, await run(folder)];
}

const isWarning = ({ severity }: Diagnostic): boolean => severity === 'warning';

function failure(error: unknown): Result {
  return { ok: false, documents: [], diagnostics: [toDiagnostic(error)], hints: [] };
}

function workspaceHasSources(project: Project, [readme]: Plan[]): boolean {
  return isOwn(project.files, readme) || project.isConfigured;
}

function isOwn(files: Files, plan: Plan | undefined): boolean {
  const [source] = plan?.sources ?? [];
  if (source === undefined || plan?.role === 'starter') return false;
  // A package that `readmeTemplate` names is the project's choice, wherever it is installed.
  return (
    (plan?.kind === 'template' && plan.dialect === 'literal') ||
    (isWithin(files.root, source) && !files.name(source).includes('node_modules/'))
  );
}

/** The root's configuration and its folder of templates may be there for the workspaces alone. */
function rootHasSources({ files, options, folders }: Project, [readme]: Plan[]): boolean {
  if (options.documents || options.readme) return true;
  const folder = path.dirname(readme?.sources[0] ?? '');
  const isForAll = folders.templates.includes(folder) && !folders.docs.includes(folder) && folder !== files.root;
  return isOwn(files, readme) && !isForAll;
}

function fromRoot(files: Files, folder: string, { ok, documents, diagnostics, hints }: Result): Result {
  const named = (file: string): string => files.name(files.resolve(folder, file));
  const moved = (place: Place): Place => ({ ...place, file: named(place.file) });
  const placed = <Found extends Diagnostic | Hint>(found: Found): Found => ({
    ...found,
    file: found.file === undefined && folder === files.root ? undefined : named(found.file ?? '.'),
    trace: found.trace?.map(moved),
  });
  return {
    ok,
    documents: documents.map((each) => ({
      ...each,
      path: named(each.path),
      inputs: each.inputs.map(named).toSorted(),
    })),
    diagnostics: diagnostics.map(placed),
    hints: hints.map(placed),
  };
}
