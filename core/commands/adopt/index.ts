/** `readwright adopt`: writes the hand edits of generated documents into their templates and partials. */
import type { Place } from '../../base/contract.ts';
import { countLines, fail } from '../../base/diagnostics.ts';
import { libraries } from '../../base/libraries.ts';
import { Files, isWithin } from '../../files/files.ts';
import type { Job } from '../../plan/job.ts';
import { type Change, changeOf } from '../../write/existing.ts';
import { writeChanges } from '../../write/write.ts';
import { resultOf } from '../prepare.ts';
import { type Examined, examine, noteAdoption } from './examine.ts';
import { Prover } from './proof.ts';
import { propose } from './proposals.ts';
import { renderJob } from './rendering.ts';
import { diagnosticFor, placeOf, refusalMessage } from './report.ts';
import { search } from './search.ts';
import type { AdoptResult } from './summary.ts';

export { findGruntfile } from './gruntfile.ts';
export { merged, summaryOf } from './summary.ts';

export interface AdoptSettings {
  /** Write nothing. */
  isPreview?: boolean;
  /** Look at these documents alone. Each is the absolute path of a document, of its template, or of a folder. */
  only?: string[];
  /** The folder from which `adopted`, `diff` and `stale` name files. Default: the project root. */
  namesFrom?: string;
}

export async function runAdopt(job: Job, { isPreview, only, namesFrom }: AdoptSettings = {}): Promise<AdoptResult> {
  const rendering = await renderJob(job);
  const { project, plans, documents, byHand } = rendering;
  if (documents.length === 0 && byHand[0] && !(job.kind === 'project' && job.wants))
    fail('adopt', 'This file is not built from a template, so its edits have no source to go to.', {
      file: project.files.name(byHand[0]),
    });
  const isForced = project.options.force === true;
  const examined: Examined[] = [];
  for (const document of documents) {
    const plan = plans.find(({ path }) => path === document.path);
    const isWanted = only?.some((each) => isWithin(each, document.path) || plan?.sources[0] === each) ?? true;
    if (plan && isWanted) examined.push(...(await examine(document, plan, isForced)));
  }

  const proposals = propose(examined.flatMap(({ edits }) => edits));
  const sources = proposals.flatMap(({ ways }) => ways.flat().map(({ path }) => path));
  const subjects = examined.map(({ subject }) => subject);
  const prover = new Prover(job, rendering, subjects, sources, isForced);
  const { adopted, refused } = await search(proposals, prover);
  const changed = prover.sourcesWith([...adopted.values()].flat());
  const changes = changed.map(changeOf);
  const left = new Set([...refused.keys()].flatMap(({ edits }) => edits));
  if (!isPreview) {
    writeChanges(changes);
    for (const each of examined) noteAdoption(each, left);
  }

  const refusals = [...refused].flatMap(([{ edits, isMove }, disproof]) =>
    edits.map((edit) => diagnosticFor(edit, refusalMessage(edit, disproof, isMove))),
  );
  const diagnostics = inOrder([...examined.flatMap(({ doubts }) => doubts), ...refusals]);
  const names = namesFrom === undefined ? project.files : new Files(namesFrom);
  const moves = [...adopted].flatMap(([{ edits }, way]) =>
    edits.map((edit, index) => {
      const { path = '', start = 0 } = (way.length === edits.length ? way[index] : way[0]) ?? {};
      const source = changed.find((each) => each.path === path);
      const line = 1 + countLines(source?.inPlace?.original.text.replaceAll('\r\n', '\n') ?? '', 0, start);
      return {
        ...placeOf(edit),
        file: names.name(edit.map.subject.document.path),
        source: { file: names.name(path), line },
      };
    }),
  );
  return {
    ...resultOf(diagnostics.length === 0, changed, () => !isPreview, diagnostics),
    adopted: inOrder(moves),
    diff: changes.map((change) => unifiedDiff(change, names.name(change.document.path))).join(''),
    stale: examined.flatMap(({ isStale, subject }) => (isStale ? names.name(subject.document.path) : [])),
  };
}

/** By file and line, and one for a line on which several words were changed. */
function inOrder<Found extends Partial<Place>>(all: Found[]): Found[] {
  const distinct = new Map(all.map((found) => [JSON.stringify(found), found]));
  return [...distinct.values()].toSorted(
    (a, b) => (a.file ?? '').localeCompare(b.file ?? '', 'en') || (a.line ?? 0) - (b.line ?? 0),
  );
}

function unifiedDiff({ document: { files, inPlace }, bytes }: Change, name: string): string {
  const { createTwoFilesPatch, FILE_HEADERS_ONLY: headerOptions } = libraries.diff();
  const [before, after] = [inPlace?.original.text ?? '', files.decode(bytes, name).text];
  return createTwoFilesPatch(`a/${name}`, `b/${name}`, before, after, undefined, undefined, {
    context: 3,
    headerOptions,
  });
}
