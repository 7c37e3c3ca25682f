import type { Traced } from '../base/traced.ts';
import type { Files } from '../project/files.ts';

/** A finished document that nothing has been done with yet. */
export interface Rendered {
  /** Absolute. */
  path: string;
  /** From the project root. */
  name: string;
  traced: Traced;
  /** Knows what the document was made from. */
  files: Files;
  /** Created once, and never compared. */
  isScaffold: boolean;
  isStarter: boolean;
  /** The text as it would be at another time. Only a document that looked at the clock has this. */
  atTime?: (time: number) => Promise<string>;
}
