/** `readwright adopt`: writes the hand edits of generated documents into their templates and partials. */
import type { Diagnostic, Place } from '../../base/contract.ts';
import { countLines, fail } from '../../base/diagnostics.ts';
import { libraries } from '../../base/libraries.ts';
import { applyEdits } from '../../base/traced.ts';
import { inverted } from '../../base/word-diff.ts';
import { Files, isWithin } from '../../files/files.ts';
import { cachePlace } from '../../package/cache-folder.ts';
import type { Job } from '../../plan/job.ts';
import type { Plan } from '../../render/document-plan.ts';
import { restartLog } from '../../write/build-log.ts';
import { type Change, changeOf, readExisting } from '../../write/existing.ts';
import { Judge } from '../../write/hand-edits/judge.ts';
import { Subject } from '../../write/hand-edits/subject.ts';
import { WrittenRecord } from '../../write/record.ts';
import type { Rendered } from '../../write/rendered.ts';
import { writeChanges } from '../../write/write.ts';
import { resultOf } from '../prepare.ts';
import type { HandEdit } from './groups.ts';
import { Prover } from './proof.ts';
import { hasConflictMarkers, propose } from './proposals.ts';
import { renderJob } from './rendering.ts';
import { CONFLICT, diagnosticFor, placeOf, refusalMessage, undecidedMessage } from './report.ts';
import { search } from './search.ts';
import { SourceMap } from './source-map.ts';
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

/** One document that differs from what its sources give. */
interface Examined {
  subject: Subject;
  edits: HandEdit[];
  /** The differences that cannot be put down to one side. */
  doubts: Diagnostic[];
  isStale: boolean;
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

async function examine(document: Rendered, plan: Plan, isForced: boolean): Promise<Examined[]> {
  const existing = readExisting(document)?.text;
  // Another format cannot be turned back into Markdown.
  if (existing === undefined || document.markdown) return [];
  const isSame = existing === document.traced.text;
  const subject = new Subject(
    document,
    (!isSame && (await document.withDatesOf?.(existing))) || document.traced,
    existing,
  );
  if (subject.rendered === existing) return [];
  const map = new SourceMap(
    subject,
    plan.sources.map((source) => document.files.name(source)),
  );
  if (hasConflictMarkers(map))
    fail('adopt', 'This file has the markers of a merge conflict. Resolve that first.', { file: document.name });

  const judge = new Judge(subject);
  const found: Examined = { subject, edits: [], doubts: [], isStale: false };
  const differences = subject.differences();
  for (const difference of differences) {
    const verdict = judge.verdict(difference);
    const edit = { map, difference };
    if (verdict === 'edit' || (verdict === 'undecided' && isForced)) found.edits.push(edit);
    else if (verdict === 'stale') found.isStale = true;
    else
      found.doubts.push(
        diagnosticFor(edit, verdict === 'conflict' ? CONFLICT : undecidedMessage(judge.lackOfHistory())),
      );
  }
  return [{ ...found, isStale: found.isStale || differences.length === 0 }];
}

/** The adopted text counts as built: the next build need not keep a copy of it, and the next edit is measured against it. */
function noteAdoption({ subject, edits, doubts }: Examined, refused: Set<HandEdit>): void {
  const left = edits.filter((edit) => refused.has(edit));
  if (doubts.length > 0 || left.length === edits.length) return;
  const { document, rendered, existing } = subject;
  const text = applyEdits(
    existing,
    left.map(({ difference }) => inverted(rendered, difference)),
  );
  const record = new WrittenRecord(cachePlace(document.files.root), document.path);
  record.add([text]);
  restartLog(record.file, [{ text, isBuilt: true }]);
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
