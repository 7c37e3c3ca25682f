/** What the rules for links can ask about the repository. */
import type { Files } from '../../files/files.ts';
import type { GitIgnore } from '../../files/git-ignore.ts';
import type { Checkout } from '../../package/checkout.ts';
import type { ParsedFile } from '../parsed-file.ts';
import type { Anchors } from './anchors.ts';
import type { Disk } from './disk.ts';

export interface LinkContext extends Checkout {
  files: Files;
  disk: Disk;
  git: GitIgnore;
  /** Undefined for a file that cannot be read. */
  parse(file: string): { parsed: ParsedFile; anchors: Anchors } | undefined;
  countLines(file: string): number | undefined;
}
