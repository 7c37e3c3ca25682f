/** The fragments that lead somewhere in a file. */
import { didYouMean } from '../../base/suggest.ts';
import { once } from '../../base/values.ts';
import { attributeOf } from '../../markdown/html.ts';
import type { ParsedFile } from '../parsed-file.ts';
import { offer } from './problem.ts';

/** Fragments that browsers or code hosts answer themselves. */
const ALWAYS_THERE = /^(?:|top|readme|start-of-content|[\w.-]+-ov-file|fn(?:ref)?[-:]?\d[\w:-]*|fn(?:ref)?[-:].+)$/i;
/** Those of site generators, and their routes behind a `#`. */
const ON_EVERY_SITE = /^(?:_top|overview|app|main|content|[/!].*)$/;
/** `{#id}`, `{: #id .class}`, `{/* #id *\/}`, `[#id]` and docsify's `:id=`. */
const STATED_ID = /\\?\{(?:\/\*|:)?[^\n{}#]{0,80}#([^\s{}*\\]+)[^\n{}]{0,80}\}|\[#([^\s[\]]+)\]|:id=(\S+)/g;

export class Anchors {
  readonly #file: ParsedFile;

  readonly #named = once(() => {
    const tags = this.#file.constructs().filter((construct) => construct.kind === 'tag');
    return tags.flatMap((tag) => [attributeOf(tag, 'id') ?? [], attributeOf(tag, 'name') ?? []].flat());
  });

  /** As GitHub makes them. */
  readonly #exact = once(() => new Set([...this.#file.headings().map(({ anchor }) => anchor), ...this.#named()]));
  readonly #essences = once(() => [...this.#exact()].map((anchor) => ({ anchor, letters: essence(anchor) })));
  readonly #inLowerCase = once(() => new Set(this.#named().map((name) => name.toLowerCase())));

  /** Generators differ in the punctuation that they keep, and agree on the letters and digits. */
  readonly #onSites = once(() => {
    const { text } = this.#file.markdown;
    const stated = [...text.matchAll(STATED_ID)].map((match) => match[1] ?? match[2] ?? match[3] ?? '');
    // A heading within an admonition or a component is indented, which CommonMark reads as code.
    const indented = [...text.matchAll(/^[ \t]+#{1,6} +(.+)/gm)].map(([, title = '']) => title);
    const titles = [...this.#file.headings().map((heading) => heading.text), ...indented];
    const spellings = titles
      .filter((title) => title.search(STATED_ID) < 0)
      .flatMap((title) => [
        title,
        title.replace(/:[\w+-]+:|\{[^{}]*\}/g, ''),
        title.replaceAll('&', 'and'),
        title.replace(/<[^<>]*>/g, ''),
        title.normalize('NFKD').replace(/[^\0-\x7f]/g, ''),
      ]);
    return new Set([...stated, ...this.#named(), ...spellings].map(essence));
  });

  constructor(file: ParsedFile) {
    this.#file = file;
  }

  hasOnGitHub(fragment: string): boolean {
    const name = fragment.replace(/^user-content-/, '');
    if (ALWAYS_THERE.test(name)) return true;
    const exact = this.#exact();
    // GitHub tries a fragment in lower case too.
    const lower = name.toLowerCase();
    return exact.has(fragment) || exact.has(name) || exact.has(lower) || this.#inLowerCase().has(lower);
  }

  /** True unless no generator or host would give a heading this anchor. */
  mayHaveElsewhere(fragment: string): boolean {
    if (ALWAYS_THERE.test(fragment) || ON_EVERY_SITE.test(fragment)) return true;
    const name = fragment.replace(/^(?:user-content|markdown-header)-/, '');
    // A repeated heading gets a number.
    const spellings = [name, name.replace(/[-_]\d+$/, '')].map(essence);
    return spellings.some((spelling) => spelling === '' || this.#onSites().has(spelling));
  }

  suggest(fragment: string): string {
    const wanted = essence(fragment);
    const anchors = this.#essences();
    const same = anchors.find(({ letters }) => letters === wanted);
    if (same) return offer(same.anchor);
    const gap = (anchor: string): number => Math.abs(anchor.length - fragment.length);
    const alike = [...this.#exact()].filter((anchor) => gap(anchor) <= Math.max(2, fragment.length / 3));
    // A heading that has gained or lost some words is further off than a typing error.
    const related = anchors
      .filter(({ letters }) => isExtensionOf(letters, wanted) || isExtensionOf(wanted, letters))
      .toSorted((a, b) => gap(a.anchor) - gap(b.anchor));
    // Among short words, two changed letters make another word.
    return (fragment.length > 3 && didYouMean(fragment, alike)) || offer(related[0]?.anchor);
  }
}

function isExtensionOf(longer: string, shorter: string): boolean {
  return shorter.length >= Math.max(4, longer.length / 3) && (longer.startsWith(shorter) || longer.endsWith(shorter));
}

/** Only the letters and digits, without accents and in lower case. */
function essence(text: string): string {
  const lower = text.toLowerCase();
  // Unicode classes are slow to compile, and most anchors do not need them.
  return /^[ -~]*$/.test(lower)
    ? lower.replace(/[^a-z\d]/g, '')
    : lower.normalize('NFKD').replace(/[^\p{L}\p{N}]/gu, '');
}
