/** What the log of builds says of a difference. It knows of builds that were never committed, but only on this machine. */
import type { Difference } from '../../base/word-diff.ts';
import { cachePlace } from '../../package/cache-folder.ts';
import { readLog } from '../build-log.ts';
import { WrittenRecord } from '../record.ts';
import type { Subject } from './subject.ts';
import { Version, closest } from './version.ts';

export class LogWitness {
  /** The build that the file's text goes back to. */
  readonly base: Version | undefined;
  /** The last build, if the file has gone back to earlier text, and was not simply restored after that build. */
  readonly passedOver: Version | undefined;
  /** The file is most like a text that a build found there, and replaced. */
  readonly isRestored: boolean;
  /** The file is just as a build left it. */
  readonly isAsBuilt: boolean;

  constructor(subject: Subject) {
    const { document, existing } = subject;
    const record = new WrittenRecord(cachePlace(document.files.root), document.path);
    const entries = readLog(record.file)
      .map(({ text, isBuilt }) => Object.assign(new Version(subject, text), { isBuilt }))
      .toReversed();
    const nearest = closest(entries);
    this.base = nearest && entries.slice(entries.indexOf(nearest)).find(({ isBuilt }) => isBuilt);
    this.isRestored = nearest?.isBuilt === false;
    this.passedOver = this.isRestored || this.base === entries[0] ? undefined : entries[0];
    this.isAsBuilt = this.base ? this.base.text === existing && !this.passedOver : record.has(existing);
  }

  verdict(difference: Difference): 'edit' | 'stale' | 'conflict' | undefined {
    if (!this.base) return undefined;
    const side = this.base.sideOf(difference);
    if (side === 'existing' || this.base.lacksBlockOf(difference)) return 'stale';
    return side === 'rendered' ? 'edit' : 'conflict';
  }
}
