/** `--workspaces`: a line for each package as it is done, and one summary. */
import {
  type Job,
  type ProjectRequest,
  type Result,
  type WorkspaceResult,
  formatDiagnostic,
  load,
} from '../core/index.ts';
import type { Flags } from './flags.ts';
import { type Mode, reportDiagnostic, reportOutput } from './report.ts';
import { log } from './terminal.ts';

const STATUSES = ['written', 'up to date', 'rendered', 'skipped', 'failed'] as const;
type Status = (typeof STATUSES)[number];

export async function runEachWorkspace(
  request: ProjectRequest,
  run: (job: Job) => Promise<Result>,
  mode: Mode,
  flags: Flags,
): Promise<Result> {
  const done: (WorkspaceResult & { status: Status })[] = [];
  const isSilent = flags.quiet || flags.json;
  // A fault in what the packages share would otherwise be told for each of them.
  const told = new Set<string>();
  for await (const result of load.workspaces().runWorkspaces(request, run, mode === 'build')) {
    const { folder, position, total, documents, diagnostics, hints } = result;
    const status = statusOf(result, mode);
    if (folder !== '.' || status !== 'skipped') done.push({ status, ...result });
    for (const diagnostic of [...diagnostics, ...hints]) {
      const text = formatDiagnostic(diagnostic);
      if (!told.has(text)) reportDiagnostic(diagnostic, flags, mode === 'preview');
      told.add(text);
    }
    if (isSilent || (status === 'skipped' && !flags.verbose)) continue;
    const written = status === 'written' ? documents.filter(({ changed }) => changed).map(({ path }) => path) : [];
    log(
      `[${folder === '.' ? 'root' : `${position}/${total}`}] ${written.length > 0 ? `Wrote ${written.join(', ')}` : `${folder}: ${status}`}`,
    );
    if (flags.verbose) for (const input of new Set(documents.flatMap(({ inputs }) => inputs))) log(`  from ${input}`);
  }
  const whole = {
    ok: done.every(({ ok }) => ok),
    documents: done.flatMap(({ documents }) => documents),
    diagnostics: done.flatMap(({ diagnostics }) => diagnostics),
    hints: done.flatMap(({ hints }) => hints),
    workspaces: done.map(({ folder, status }) => ({ path: folder, status })),
  };
  const sound = {
    ok: true,
    documents: done.flatMap(({ ok, documents }) => (ok ? documents : [])),
    diagnostics: [],
    hints: [],
  };
  reportOutput(flags.json ? whole : sound, mode, flags);
  if (!isSilent || !whole.ok) log(summary(whole.workspaces));
  return whole;
}

function statusOf({ ok, documents }: Result, mode: Mode): Status {
  if (!ok) return 'failed';
  if (documents.length === 0) return 'skipped';
  if (mode === 'preview') return 'rendered';
  return documents.some(({ changed }) => changed) ? 'written' : 'up to date';
}

function summary(workspaces: { path: string; status: Status }[]): string {
  const counts = STATUSES.flatMap((status) => {
    const paths = workspaces.filter((each) => each.status === status).map(({ path }) => path);
    if (paths.length === 0) return [];
    return `${paths.length} ${status}${status === 'failed' ? ` (${paths.join(', ')})` : ''}`;
  });
  return `${workspaces.length} ${workspaces.length === 1 ? 'package' : 'packages'}: ${counts.join(', ')}.`;
}
