/** Leads from a line of a built document to the partial or source file that it comes from. */
import type { Origin } from '../base/traced.ts';
import { quietly } from '../base/values.ts';
import type { Project } from '../config/project.ts';
import { planOwnDocuments } from '../plan/plan.ts';
import type { Plan } from '../render/document-plan.ts';
import { renderAll } from '../render/schedule.ts';
import type { TestedPage } from './page.ts';

/** Undefined for a page that is not built. A fault in the list of documents is for a build to report. */
export function planOf(project: Project, { file }: TestedPage): Plan | undefined {
  const plans = quietly(() => planOwnDocuments(project)) ?? [];
  return plans.find(({ path, role }) => role !== 'starter' && project.files.name(path) === file);
}

/** Renders the page, and writes nothing. A line has no origin if it is written in the page itself, or has gone stale. */
export async function originsIn(project: Project, page: TestedPage): Promise<(line: number) => Origin | undefined> {
  const plan = planOf(project, page);
  const others = (): Plan[] => planOwnDocuments(project).filter(({ path }) => path !== plan?.path);
  // A template that fails is also for a build to report.
  const [document] = plan ? await renderAll(project, [plan], others).catch(() => []) : [];
  const [written, rendered] = [page.text.split('\n'), document?.traced.text.split('\n') ?? []];
  return (line) => {
    // The page may be stale, so the line is found by its text and by how many like it stand above.
    const text = written[line - 1] ?? '';
    const alike = (lines: string[]): number[] => lines.flatMap((each, index) => (each === text ? index : []));
    const [here, there] = [alike(written), alike(rendered)];
    const index = here.length === there.length ? there[here.indexOf(line - 1)] : undefined;
    if (index === undefined) return undefined;
    const [origin] = document?.traced.origins([rendered.slice(0, index + 1).join('\n').length - 1]) ?? [];
    return origin?.file && origin.file !== page.file ? origin : undefined;
  };
}
