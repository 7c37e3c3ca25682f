/** The table of built-in stages, in the order in which they run. */
import type { BuiltInStages } from '../base/contract.ts';
import type { BuiltInStage, StagedDocument } from './contract.ts';
import { trimStart } from './trim-start.ts';

/** The table of contents is taken from what the `early` stages leave. `late` stages follow, and change no heading. */
export type Phase = 'early' | 'late';

export interface StageEntry {
  phase: Phase;
  load: () => BuiltInStage<never>;
  /** Every other stage is off until it has a setting. */
  isOnByDefault?: true;
  /** Default: Markdown documents that are not scaffolds. */
  appliesTo?: (document: StagedDocument) => boolean;
}

const absoluteLinks = (): typeof import('./absolute-links.ts') => require('./absolute-links.ts');
const filter = (): typeof import('./filter.ts') => require('./filter.ts');
const gatherLinks = (): typeof import('./gather-links.ts') => require('./gather-links.ts');
const notice = (): typeof import('./notice.ts') => require('./notice.ts');
const shift = (): typeof import('./shift.ts') => require('./shift.ts');
const stripComments = (): typeof import('./strip-comments.ts') => require('./strip-comments.ts');

export const STAGES: Record<keyof BuiltInStages, StageEntry> = {
  trimStart: { phase: 'early', load: () => trimStart, isOnByDefault: true, appliesTo: ({ hasDialect }) => !hasDialect },
  drop: { phase: 'early', load: () => filter().drop },
  keep: { phase: 'early', load: () => filter().keep },
  shift: { phase: 'early', load: () => shift().shift },
  stripComments: { phase: 'late', load: () => stripComments().stripComments },
  absoluteLinks: { phase: 'late', load: () => absoluteLinks().absoluteLinks },
  gatherLinks: { phase: 'late', load: () => gatherLinks().gatherLinks },
  notice: { phase: 'late', load: () => notice().notice },
};
