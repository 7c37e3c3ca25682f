import type { Edit, Traced } from '../base/traced.ts';
import type { Decoded } from '../files/encoding.ts';
import type { Files } from '../files/files.ts';

/** A file that is its own output, and the changes to it. Their offsets count each line end as one character. */
export interface InPlace {
  original: Decoded;
  edits: Edit[];
  isFromDisk: boolean;
}

/** A `scaffold` is created once and never compared. The `starter` is the README of a project that has no template. */
export type Role = 'document' | 'starter' | 'scaffold';

/** A finished document that nothing has been done with yet. */
export interface Rendered {
  /** Absolute. */
  path: string;
  /** From the project root. */
  name: string;
  traced: Traced;
  /** What `traced` was made from, if it is in another format. */
  markdown?: Traced;
  inPlace?: InPlace;
  /** Knows what the document was made from. */
  files: Files;
  role: Role;
  /** The document as it would be at the time that an existing copy shows. Only one that read the clock has this. */
  withDatesOf?: (existing: string) => Promise<Traced>;
}
