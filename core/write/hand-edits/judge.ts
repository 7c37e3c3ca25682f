/**
 * Decides, for each difference between a document and what its sources give, which side changed. The document did if an
 * earlier version of it read as the sources do today, unless the sources have had the document's words in between.
 */
import type { Difference } from '../../base/word-diff.ts';
import { once } from '../../base/values.ts';
import { normalizeLineEnds } from '../../files/encoding.ts';
import { cachePlace } from '../../package/cache-folder.ts';
import { readLog } from '../build-log.ts';
import { textOf } from '../existing.ts';
import { WrittenRecord } from '../record.ts';
import { type Revision, revisionsOf } from './history.ts';
import { OldSources, isGenerated } from './old-sources.ts';
import type { Subject } from './subject.ts';
import { Version, closest } from './version.ts';

/** `edit`: the document was changed by hand. `stale`: its source changed. `conflict`: both did. */
export type Verdict = 'edit' | 'stale' | 'conflict' | 'undecided';

type Committed = Version & { commit: string };

/** What the log of builds says of the file. */
interface Logged {
  /** The build that the file's text goes back to. */
  base: Version | undefined;
  /** A later build, if the file has gone back to earlier text, and was not simply restored after that build. */
  later: Version | undefined;
  isRestored: boolean;
}

export class Judge {
  readonly #subject: Subject;
  readonly #record: WrittenRecord;
  readonly #logged: Logged;
  readonly #sources: () => OldSources;
  /** The file's versions in git, newest first, less those that are newer than the one that it goes back to. */
  readonly #history: () => { versions: Committed[]; skipped: Committed | undefined };

  /** `revisions` is for a caller that asks git about many documents at once. */
  constructor(subject: Subject, revisions?: Revision[]) {
    const { files, path } = subject.document;
    this.#subject = subject;
    this.#record = new WrittenRecord(cachePlace(files.root), path);
    this.#logged = this.#readLog();
    this.#sources = once(() => new OldSources(subject));
    this.#history = once(() => {
      const all = (revisions ?? revisionsOf([path]).get(path) ?? []).map(({ commit, bytes }) =>
        Object.assign(new Version(subject, normalizeLineEnds(textOf(bytes, files))), { commit }),
      );
      // If nothing is staged, the index only repeats the last commit.
      if (all[1]?.text === all[0]?.text) all.shift();
      const from = all.indexOf(closest(all) as Committed);
      return { versions: all.slice(from), skipped: from > 0 ? all[0] : undefined };
    });
  }

  /** Without `isThorough`, a difference that is surely no hand edit counts as stale, which spares most calls of git. */
  verdict(difference: Difference, isThorough = true): Verdict {
    const { existing } = this.#subject;
    const { base, later, isRestored } = this.#logged;
    if (existing.trim() === '' || (base?.text === existing && !later) || this.#isInEmptyBlock(difference))
      return 'stale';
    const { versions, skipped } = this.#history();
    const [newest] = versions;
    if (!base && this.#record.has(existing)) return 'stale';

    const inLog = base && this.#byLog(difference, base);
    const isFromLog = base && (!newest || base.distance() < newest.distance());
    const inGit =
      isFromLog && inLog !== 'conflict' ? undefined : this.#byGit(difference, versions, isThorough || inLog === 'edit');
    // A build may have written what git takes for an edit, unless it is older than all that.
    const isBuilt = inLog === 'stale' && !versions.slice(1).some(({ text }) => text === base?.text);
    // A log that git has overtaken differs from both sides in many places.
    const fallback = inLog === undefined || (inLog === 'conflict' && !isFromLog) ? 'undecided' : inLog;
    const verdict = isBuilt ? inLog : inGit && inGit !== 'undecided' ? inGit : fallback;

    // Text that goes back to an older version was either edited back by hand, or saved from an outdated editor window.
    const passedOver = isFromLog ? later : skipped;
    return verdict === 'stale' && !isRestored && passedOver?.sideOf(difference) === 'rendered' ? 'undecided' : verdict;
  }

  /** Why a difference can be undecided, as the end of a sentence. */
  lackOfHistory(): string | undefined {
    if (this.#history().versions.length === 0)
      return this.#logged.base ? undefined : 'neither git nor the record of builds has an earlier version of this file';
    return this.#sources().repository.isShallow()
      ? 'this is a shallow clone ("git fetch --unshallow" completes it)'
      : undefined;
  }

  #byLog(difference: Difference, base: Version): Verdict {
    const side = base.sideOf(difference);
    if (side === 'existing' || this.#lacksBlock(base, difference)) return 'stale';
    return side === 'rendered' ? 'edit' : 'conflict';
  }

  #byGit(difference: Difference, versions: Committed[], isThorough: boolean): Verdict {
    const sources = this.#sources();
    const until = versions.findIndex(
      (each) => this.#lacksBlock(each, difference) || each.sideOf(difference) === 'rendered',
    );
    const agreeing = versions[until];
    if (agreeing && this.#lacksBlock(agreeing, difference)) return 'stale';
    if (agreeing) {
      const found = versions.slice(0, until).map(({ commit }) => sources.evidence(difference, commit, agreeing.commit));
      // The edit may have been adopted, and changed again in the source, with no build between.
      if (found.includes('explain') || (until > 0 && sources.haveHad(difference, agreeing.commit))) return 'stale';
      return found.every((each) => each === 'same') ? 'edit' : 'undecided';
    }

    const changedAt = versions.findIndex((each) => each.sideOf(difference) !== 'existing');
    if (changedAt === 0) return 'conflict';
    if (versions.length === 0) return 'undecided';
    const writtenIn = versions[changedAt - 1];
    if (writtenIn && sources.isTypedAtNewTag(difference, writtenIn.commit)) return 'conflict';
    const before = versions[changedAt];
    if (writtenIn && before && sources.isTypedBesideValue(difference, writtenIn.commit, before)) return 'conflict';
    const isValue = isGenerated(this.#subject, difference);
    if (isValue && (writtenIn || !isThorough || !this.lackOfHistory())) return 'stale';
    if (writtenIn && sources.evidence(difference, writtenIn.commit) === 'differ')
      return sources.haveHad(difference) ? 'stale' : 'conflict';
    if (!isThorough) return 'stale';
    const hasMoved = ({ commit }: Committed): boolean => /explain|maybe/.test(sources.evidence(difference, commit));
    const sinceWritten = versions.slice(0, writtenIn ? changedAt : undefined);
    return sinceWritten.some(hasMoved) || sources.haveHad(difference) ? 'stale' : 'undecided';
  }

  #readLog(): Logged {
    const entries = readLog(this.#record.file)
      .map(({ text, isBuilt }) => Object.assign(new Version(this.#subject, text), { isBuilt }))
      .toReversed();
    const nearest = closest(entries);
    const base = entries.slice(entries.indexOf(nearest as (typeof entries)[number])).find(({ isBuilt }) => isBuilt);
    const isRestored = nearest?.isBuilt === false;
    return { base, isRestored, later: isRestored || base === entries[0] ? undefined : entries[0] };
  }

  /** The in-place block that holds the difference, as it is in the file. */
  #blockOf({ newStart }: Difference): { opening: string; body: string } | undefined {
    const { document, existing } = this.#subject;
    const block = document.inPlace?.edits.findLast(({ start }) => start <= newStart);
    if (!block) return undefined;
    const opening = existing.slice(existing.lastIndexOf('readwright', block.start), block.start);
    return { opening, body: existing.slice(block.start, block.end) };
  }

  #isInEmptyBlock(difference: Difference): boolean {
    return /^[\s>]*$/.test(this.#blockOf(difference)?.body ?? 'none');
  }

  /** A block's expression is its source, so a version without that expression is from before a change to the source. */
  #lacksBlock({ text }: Version, difference: Difference): boolean {
    return !text.includes(this.#blockOf(difference)?.opening ?? '');
  }
}
