/** What the commits of a document and of its sources say of a difference. */
import { once, remembered } from '../../base/values.ts';
import { type Difference, wordsOf } from '../../base/word-diff.ts';
import { textOf } from '../existing.ts';
import { Authorship } from './authorship.ts';
import type { Author } from './commit.ts';
import { type Evidence, SourceEvidence } from './evidence.ts';
import type { Revision } from './history.ts';
import { OldSources } from './old-sources.ts';
import type { Subject } from './subject.ts';
import { type Committed, Version, closest } from './version.ts';

/** `edit`: only the document was changed. `conflict`: its source was too. `suspected`: it looks typed, but may be built. */
export type HandEditKind = 'edit' | 'conflict' | 'suspected';

/** The past of one place in the document. What takes more calls of git is found on demand. */
interface Past {
  /** The latest versions, which all have the file's text there. The last of them brought it. */
  holding: Committed[];
  /** The version before those. */
  before: Committed | undefined;
  /** The latest version that reads there as the sources do today. */
  agreeing: Committed | undefined;
  /** Who brought the file's text, if the history reaches back that far. */
  author: () => Author | undefined;
  /** How the sources stood in each version after the agreeing one. */
  sinceAgreeing: () => Evidence[];
}

export class GitWitness {
  /** Newest first, from the one that the file's text goes back to. */
  readonly versions: Committed[];
  /** The newest version, if the file has gone back to an older one. */
  readonly passedOver: Committed | undefined;
  readonly #subject: Subject;
  readonly #sources: () => OldSources;
  readonly #evidence = once(() => new SourceEvidence(this.#sources()));
  readonly #authorship = once(() => new Authorship(this.#sources()));
  readonly #pasts = new Map<Difference, Past>();
  readonly isShallow = once(() => this.#sources().repository.isShallow());

  constructor(subject: Subject, revisions: Revision[]) {
    const all = revisions.map(({ commit, bytes }) =>
      Object.assign(new Version(subject, textOf(bytes, subject.document.files)), { commit }),
    );
    // If nothing is staged, the index only repeats the last commit.
    if (all[1]?.text === all[0]?.text) all.shift();
    const from = all.indexOf(closest(all) as Committed);
    this.versions = all.slice(from);
    this.passedOver = from > 0 ? all[0] : undefined;
    this.#subject = subject;
    this.#sources = once(() => new OldSources(subject));
  }

  handEditAt(difference: Difference): HandEditKind | undefined {
    const { holding, before, agreeing, author, sinceAgreeing } = this.#pastOf(difference);
    if (agreeing?.lacksBlockOf(difference)) return undefined;
    const hadText = agreeing !== undefined && this.#sourcesHadText(difference, agreeing);

    // The document once read as the sources do, and they have not moved since, or not when it changed.
    if (agreeing && !hadText) {
      const isEdit = sinceAgreeing().every((each) => each === 'same') || (before === agreeing && author() === 'typed');
      if (isEdit) return this.#goesBack(holding.at(-1), agreeing) ? 'suspected' : 'edit';
    }
    const isUncommitted = !agreeing && before !== undefined && holding.length === 0;
    if (isUncommitted || author() === 'typed') return 'conflict';
    // A helper would have had to print words that no source had, and then its earlier text again.
    const isUnlikely = agreeing !== undefined && before === agreeing && !hadText && wordsOf(difference.text).length > 0;
    return author() === 'unclear' || (author() === 'computed' && isUnlikely) ? 'suspected' : undefined;
  }

  /** Whether a change to the sources accounts for a difference that is no hand edit by `handEditAt`. */
  showsNewerSource(difference: Difference): boolean {
    const { holding, before, agreeing, author } = this.#pastOf(difference);
    if (agreeing) return agreeing.lacksBlockOf(difference) || this.#sourcesHadText(difference, agreeing);
    if (holding.length === 0) return false;
    if (author() === 'built') return true;
    if (this.#subject.isGenerated(difference) && (before || !this.isShallow())) return true;
    const evidence = this.#evidence();
    const hasMoved = ({ commit }: Committed): boolean => ['explain', 'maybe'].includes(evidence.at(difference, commit));
    return holding.some(hasMoved) || evidence.haveHad(difference);
  }

  /** The whole file was put back as it once was, as when a build is reverted. That need not be meant for the sources. */
  #goesBack(writtenIn: Committed | undefined, agreeing: Committed): boolean {
    return this.versions.slice(this.versions.indexOf(agreeing)).some(({ text }) => text === writtenIn?.text);
  }

  /** Also in a commit with no build: an edit may have been adopted, and then changed again in the source. */
  #sourcesHadText(difference: Difference, agreeing: Committed): boolean {
    const { holding, author, sinceAgreeing } = this.#pastOf(difference);
    const [found, evidence, writtenIn] = [sinceAgreeing(), this.#evidence(), holding.at(-1)];
    if (found.includes('explain') || (found.length > 0 && evidence.haveHad(difference, agreeing.commit))) return true;
    // The agreeing version may itself be a hand edit, which a build replaced before the source was changed to match.
    return writtenIn !== undefined && author() === 'built' && evidence.hadWordsIn(difference, writtenIn.commit);
  }

  #pastOf(difference: Difference): Past {
    return remembered(this.#pasts, difference, () => {
      const before = this.versions.find((each) => each.sideOf(difference) !== 'existing');
      const agreeing = this.versions.find(
        (each) => each.lacksBlockOf(difference) || each.sideOf(difference) === 'rendered',
      );
      const holding = this.#newerThan(before);
      const writtenIn = holding.at(-1);
      return {
        holding,
        before,
        agreeing,
        author: once(() => before && writtenIn && this.#authorship().at(difference, before, writtenIn)),
        sinceAgreeing: once(() =>
          this.#newerThan(agreeing).map(({ commit }) => this.#evidence().at(difference, commit, agreeing?.commit)),
        ),
      };
    });
  }

  #newerThan(version: Committed | undefined): Committed[] {
    return this.versions.slice(0, version && this.versions.indexOf(version));
  }
}
