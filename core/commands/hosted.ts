/** What Grunt and Gulp need beyond a build and a check. */
import type { Diagnostic, Hint } from '../base/contract.ts';
import { quietly } from '../base/values.ts';
import { decode, normalizeLineEnds } from '../files/encoding.ts';
import { isMdx } from '../files/sections.ts';
import { markerOffsets, mayHoldBlocks } from '../markdown/markers.ts';
import { Markdown } from '../markdown/parse.ts';
import type { Job } from '../plan/job.ts';
import { isTemplateName } from '../plan/lookup.ts';
import { type Change, changeOf } from '../write/existing.ts';
import { failsStrictly, prepare } from './prepare.ts';

export { handOver } from '../write/handover.ts';

/** A `template` is one by its name. `tagged` text has tags but no such name, so it may merely quote them. */
export type SourceKind = 'template' | 'blocks' | 'tagged' | 'plain';

export interface Unwritten {
  /** False if `strict` is set and there were warnings. */
  ok: boolean;
  changes: Change[];
  findings: (Diagnostic | Hint)[];
}

export function sourceKind(file: string, bytes: Buffer): SourceKind {
  if (isTemplateName(file)) return 'template';
  // Markers and tags are ASCII, so they show in any code page. The build reports a damaged encoding.
  const text = quietly(() => decode(bytes, file).text) ?? bytes.toString('latin1');
  if (mayHoldBlocks(text) && markerOffsets(new Markdown(normalizeLineEnds(text), { mdx: isMdx(file) })).length > 0)
    return 'blocks';
  return /\{%|\[%/.test(text) ? 'tagged' : 'plain';
}

/** A build for a caller that writes the files itself, and passes each to `handOver` first. */
export async function buildUnwritten(job: Job): Promise<Unwritten> {
  const { project, documents } = await prepare(job, 'build');
  const findings = [...project.warnings.list(), ...project.hints.list()];
  return { ok: !failsStrictly(project), changes: documents.map(changeOf), findings };
}
