/** What a built-in check is, and what it gets. A user's check has the same shape, and sees less of the context. */
import type { CheckContext, Finding } from '../base/contract.ts';
import type { LinkFollower } from './links/follower.ts';
import type { ParsedFile } from './parsed-file.ts';

export interface BuiltInFinding extends Finding {
  /** Where on its line the fault is, so that it can be traced to the exact tag. */
  offset?: number;
  detail?: string;
  /** Report it at the partial that it comes from, and not at the document. */
  isAtSource?: boolean;
}

export interface BuiltInCheckContext extends CheckContext {
  /** The one parse of the file, which all checks share. */
  file: ParsedFile;
  links: LinkFollower;
}

export type BuiltInCheck = (text: string, context: BuiltInCheckContext) => BuiltInFinding[] | Promise<BuiltInFinding[]>;

export type Severity = 'error' | 'warning' | 'hint';

export interface CheckEntry {
  /** An error can be proved. A hint rests on a guess. */
  severity: Severity;
  run: BuiltInCheck;
}
