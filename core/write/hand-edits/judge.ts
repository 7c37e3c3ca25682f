/**
 * Decides, for each difference between a document and what its sources give, which side changed. There are two witnesses,
 * the log of builds and git. Either may lack the latest events, so this weighs the one against the other.
 */
import { once } from '../../base/values.ts';
import type { Difference } from '../../base/word-diff.ts';
import { GitWitness, type HandEditKind } from './git-witness.ts';
import { type Revision, revisionsOf } from './history.ts';
import { LogWitness } from './log-witness.ts';
import type { Subject } from './subject.ts';
import { commonBase } from './version.ts';

/** `edit`: the document was changed by hand. `stale`: its source changed. `conflict`: both did. */
export type Verdict = 'edit' | 'stale' | 'conflict' | 'undecided';

export class Judge {
  readonly #subject: Subject;
  readonly #log: LogWitness;
  readonly #git: () => GitWitness;

  /** `revisions` is for a caller that asks git about many documents at once. */
  constructor(subject: Subject, revisions?: Revision[]) {
    const { path } = subject.document;
    this.#subject = subject;
    this.#log = new LogWitness(subject);
    this.#git = once(() => new GitWitness(subject, revisions ?? revisionsOf([path]).get(path) ?? []));
  }

  /** Found by way of an earlier version, if there is one, which keeps the changes of the two sides apart. */
  differences(): Difference[] {
    const versions = this.#log.isAsBuilt ? [] : [this.#log.base ?? [], this.#git().versions].flat();
    return this.#subject.differences(commonBase(this.#subject, versions)?.differences());
  }

  verdict(difference: Difference): Verdict {
    if (this.#holdsNothingTyped(difference)) return 'stale';
    const kind = this.handEditAt(difference);
    if (kind) return kind === 'suspected' ? 'undecided' : kind;
    const isStale = this.#log.verdict(difference) === 'stale' || this.#git().showsNewerSource(difference);
    return isStale && !this.#mayBeTakenBack(difference) ? 'stale' : 'undecided';
  }

  /** All that a build needs to know. To tell `stale` from `undecided` takes more calls of git. */
  handEditAt(difference: Difference): HandEditKind | undefined {
    if (this.#holdsNothingTyped(difference)) return undefined;
    const inLog = this.#log.verdict(difference);
    if (inLog === 'edit' && this.#isLogNearer()) return 'edit';
    // A build may have written what git takes for an edit.
    if (inLog === 'stale' && (this.#isLogNearer() || !this.#isLogOvertaken())) return undefined;

    const inGit = this.#git().handEditAt(difference);
    if (inGit === 'edit' || inGit === 'conflict') return inGit;
    if (inLog === 'stale') return undefined;
    return inLog && this.#believesLog(difference, inLog, inGit) ? inLog : inGit;
  }

  /** Why a difference can be undecided, as the end of a sentence. */
  lackOfHistory(): string | undefined {
    if (this.#git().versions.length === 0)
      return this.#log.base ? undefined : 'neither git nor the record of builds has an earlier version of this file';
    return this.#git().isShallow() ? 'this is a shallow clone ("git fetch --unshallow" completes it)' : undefined;
  }

  #holdsNothingTyped(difference: Difference): boolean {
    const isEmptyBlock = /^[\s>]*$/.test(this.#subject.blockOf(difference)?.body ?? 'none');
    return this.#log.isAsBuilt || this.#subject.existing.trim() === '' || isEmptyBlock;
  }

  /** For a hand edit that the log shows, and of which git is not sure. */
  #believesLog(difference: Difference, inLog: 'edit' | 'conflict', inGit: 'suspected' | undefined): boolean {
    // An outdated log differs from both sides in many places, so its conflicts mean little.
    if (inLog === 'conflict' && !this.#isLogNearer()) return false;
    if (inGit || !this.#git().showsNewerSource(difference)) return true;
    // Git takes a typed value for a built one if its data changed in the same commit.
    return inLog === 'edit' && this.#subject.isGenerated(difference) && this.#isLogBeforeCommit();
  }

  /** The file is more like a logged build than like any of its commits. */
  #isLogNearer(): boolean {
    const [base, newest] = [this.#log.base, this.#git().versions[0]];
    return base !== undefined && (!newest || base.distance() < newest.distance());
  }

  /** The logged build lies between the file's last two versions in git. */
  #isLogBeforeCommit(): boolean {
    const [base, previous] = [this.#log.base, this.#git().versions[1]];
    return base !== undefined && previous !== undefined && base.distance() < previous.distance();
  }

  /** The logged build was committed, and other versions have been since. */
  #isLogOvertaken(): boolean {
    const [, ...older] = this.#git().versions;
    return older.some(({ text }) => text === this.#log.base?.text);
  }

  /** Text that goes back to an older version was either edited back by hand, or saved from an outdated editor window. */
  #mayBeTakenBack(difference: Difference): boolean {
    const { passedOver } = this.#isLogNearer() ? this.#log : this.#git();
    return !this.#log.isRestored && passedOver?.sideOf(difference) === 'rendered';
  }
}
