/** The table of built-in checks, by the code that their findings have. */
import type { ErrorCode } from '../base/error-codes.ts';
import { findBrokenCode } from './code-syntax.ts';
import type { CheckEntry } from './contract.ts';
import { findDeadLinks } from './dead-links.ts';
import { findFaultyFootnotes } from './footnotes.ts';
import { findLabelClashes } from './label-clashes.ts';
import { findStaleContents } from './stale-contents.ts';
import { findLongRows } from './table-rows.ts';
import { findUndefinedLabels } from './undefined-labels.ts';

export const CHECKS = {
  'dead-link': { severity: 'error', run: findDeadLinks },
  'undefined-label': { severity: 'error', run: findUndefinedLabels },
  footnote: { severity: 'error', run: findFaultyFootnotes },
  'table-row': { severity: 'error', run: findLongRows },
  label: { severity: 'warning', run: findLabelClashes },
  'code-syntax': { severity: 'hint', run: findBrokenCode },
  'stale-contents': { severity: 'hint', run: findStaleContents },
} satisfies Partial<Record<ErrorCode, CheckEntry>>;
