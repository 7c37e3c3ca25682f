/** The result of `adopt`, and its wording for every way in. */
import type { Place, Result } from '../../base/contract.ts';
import { formatPlace } from '../../base/diagnostics.ts';

/** Its `documents` are the sources that were changed. */
export interface AdoptResult extends Result {
  /** Each adopted edit: where it is in its document, and where it went. */
  adopted: (Place & { source: Place })[];
  /** The changes to the sources, as a unified diff. */
  diff: string;
  /** The documents that a build would still change, for other reasons than an edit that was refused. */
  stale: string[];
}

/** The results of several jobs, which may share documents, as one. */
export function merged(results: Partial<AdoptResult>[]): AdoptResult {
  const all = <Item>(pick: (result: Partial<AdoptResult>) => Item[] | undefined): Item[] => [
    ...new Map(results.flatMap((result) => pick(result) ?? []).map((item) => [JSON.stringify(item), item])).values(),
  ];
  return {
    ok: results.every(({ ok }) => ok !== false),
    documents: all(({ documents }) => documents),
    diagnostics: all(({ diagnostics }) => diagnostics),
    hints: all(({ hints }) => hints),
    adopted: all(({ adopted }) => adopted),
    diff: all(({ diff }) => [diff ?? '']).join(''),
    stale: all(({ stale }) => stale),
  };
}

/** What was done, and what to do next. */
export function summaryOf({ ok, adopted, diagnostics, stale }: AdoptResult, isPreview: boolean): string[] {
  const verb = isPreview ? 'Would adopt' : 'Adopted';
  const lines = adopted.map((edit) => `${verb} ${formatPlace(edit)} into ${formatPlace(edit.source)}`);
  const left = diagnostics.filter(({ code, line }) => code === 'adopt' && line !== undefined).length;
  if (left > 0) {
    const [count, them] = left === 1 ? ['1 difference is', 'it'] : [`${left} differences are`, 'them'];
    return [...lines, `${count} not adopted. The next build replaces ${them}.`];
  }
  if (!ok) return lines;
  const advice = stale.length > 0 ? [`Build to bring ${stale.join(', ')} up to date.`] : [];
  return [...(lines.length > 0 ? lines : ['There are no hand edits to adopt.']), ...advice];
}
