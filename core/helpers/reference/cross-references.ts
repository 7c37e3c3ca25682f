/** Where each symbol's entry is, across the documents of one build. */
import type { Origin, Traced } from '../../base/traced.ts';
import { remembered } from '../../base/values.ts';
import { relativeLink } from '../../files/files.ts';
import { isMdx } from '../../files/sections.ts';
import { pathToUrl } from '../../markdown/escape.ts';
import { type Heading, headingsOf } from '../../markdown/headings.ts';
import { Markdown } from '../../markdown/parse.ts';

export interface LinkTarget extends Origin {
  /** The names by which it can be linked. */
  names: string[];
  /** Its heading's text, if it has a heading. */
  title?: string;
  /** Its anchor. For a heading, a guess until the document is finished. */
  anchor: string;
  /** Set for a type, whose address other packages may link to: its description. */
  typeDescription?: string;
}

interface DocumentEntries {
  /** By the call that made them. */
  targets: Map<string, LinkTarget[]>;
  /** By name, and then by the call that made them. */
  byName: Map<string, Map<string, LinkTarget[]>>;
  /** What each call was told. */
  answers: Map<string, { name: string; file: string; url: string | undefined }[]>;
}

/**
 * Documents may link to each other in a circle, so none can wait for the rest. Each is rendered with what is known so
 * far, and once more if a link then proves wrong.
 */
export class CrossReferences {
  readonly #pages = new Map<string, DocumentEntries>();
  /** The anchors that headings really have. */
  readonly #anchors = new Map<string, string>();
  readonly #waiting = new Map<string, () => void>();

  get isUsed(): boolean {
    return this.#pages.size > 0;
  }

  get hasLinks(): boolean {
    return [...this.#pages.values()].some(({ answers }) =>
      [...answers.values()].flat().some(({ name, file }) => this.#find('', name, file)),
    );
  }

  /** Records one call's entries, and returns its way to look a name up from a source file. */
  declare(document: string, call: string, targets: LinkTarget[]): (name: string, file: string) => string | undefined {
    const page = remembered(this.#pages, document, () => ({
      targets: new Map(),
      byName: new Map(),
      answers: new Map(),
    }));
    const answers: { name: string; file: string; url: string | undefined }[] = [];
    replaceTargets(page, call, targets);
    page.answers.set(call, answers);
    return (name, file) => {
      const url = this.#find(document, name, file);
      answers.push({ name, file, url });
      return url;
    };
  }

  /** Keeps work for the time when every document has declared its entries. A call that runs again replaces its own. */
  whenFinished(document: string, call: string, work: () => void): void {
    this.#waiting.set(`${document}\0${call}`, work);
  }

  finish(): void {
    for (const work of this.#waiting.values()) work();
    this.#waiting.clear();
  }

  /** Takes the anchors from a finished document. */
  settle(document: string, traced: Traced): void {
    const targets = [...(this.#pages.get(document)?.targets.values() ?? [])]
      .flat()
      .filter(({ title }) => title !== undefined);
    if (targets.length === 0) return;
    const headings = headingsOf(new Markdown(traced.text, { mdx: isMdx(document) }));
    const origins = traced.origins(headings.map(({ start, end }) => Math.max(start, end - 2)));
    const byKey = new Map<string, Heading>();
    for (const [index, heading] of [...headings.entries()].toReversed()) {
      byKey
        .set(heading.text, heading)
        .set(keyOf(document, { ...(origins[index] as Origin), title: heading.text }), heading);
    }
    for (const target of targets) {
      // A template that rewrote the text has cost it its origins.
      const heading = byKey.get(keyOf(document, target)) ?? byKey.get(target.title ?? '');
      this.#anchors.set(keyOf(document, target), heading?.anchor ?? '');
    }
  }

  /** Each type that has an entry, with the document and the anchor of that entry. */
  types(): { name: string; description: string; document: string; anchor: string }[] {
    return [...this.#pages].flatMap(([document, { targets }]) =>
      [...targets.values()].flat().flatMap((target) => {
        const {
          names: [name = ''],
          typeDescription: description,
        } = target;
        const anchor = this.#anchorOf(document, target);
        return description !== undefined && anchor ? { name, description, document, anchor } : [];
      }),
    );
  }

  #anchorOf(document: string, target: LinkTarget): string {
    return this.#anchors.get(keyOf(document, target)) ?? target.anchor;
  }

  isOutdated(document: string): boolean {
    const answers = [...(this.#pages.get(document)?.answers.values() ?? [])].flat();
    return answers.some(({ name, file, url }) => this.#find(document, name, file) !== url);
  }

  /** Of several entries with one name, that of the same source file is meant, or else that of the same document. */
  #find(from: string, name: string, file: string): string | undefined {
    const candidates = [...this.#pages].flatMap(([document, page]) =>
      [...(page.byName.get(name)?.values() ?? [])].flat().map((target) => ({ document, target })),
    );
    const distance = ({ document, target }: (typeof candidates)[number]): number =>
      Number(target.file !== file) * 2 + Number(document !== from);
    const [best] = candidates.toSorted(
      (a, b) => distance(a) - distance(b) || (a.document < b.document ? -1 : Number(a.document > b.document)),
    );
    const anchor = best && this.#anchorOf(best.document, best.target);
    return anchor
      ? `${best.document === from ? '' : pathToUrl(relativeLink(from, best.document))}#${anchor}`
      : undefined;
  }
}

/** The index is kept up to date, not rebuilt, so that a call for each symbol stays linear. */
function replaceTargets({ targets: byCall, byName }: DocumentEntries, call: string, targets: LinkTarget[]): void {
  for (const { names } of byCall.get(call) ?? []) for (const name of names) byName.get(name)?.set(call, []);
  byCall.set(call, targets);
  for (const target of targets) {
    for (const name of target.names) {
      const named = remembered(byName, name, () => new Map<string, LinkTarget[]>());
      remembered(named, call, () => []).push(target);
    }
  }
}

function keyOf(document: string, { file, line, title }: Pick<LinkTarget, 'file' | 'line' | 'title'>): string {
  return `${document}\0${file}:${line}\0${title}`;
}

export const createCrossReferences = (): CrossReferences => new CrossReferences();
