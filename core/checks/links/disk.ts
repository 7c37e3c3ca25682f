/** Looks files up as a code host does: in their exact letter case, even on Windows and macOS. */
import path from 'node:path';
import { didYouMean } from '../../base/suggest.ts';
import { quietly, remembered } from '../../base/values.ts';
import { type FileKind, type Files, isWithin, relativeLink } from '../../files/files.ts';
import { isMarkdownFile } from '../../files/sections.ts';
import { ancestors } from '../../package/packages.ts';
import { offer } from './problem.ts';

export class Disk {
  readonly #files: Files;
  readonly #top: string;
  readonly #listings = new Map<string, Map<string, FileKind>>();

  constructor(files: Files, top: string) {
    this.#files = files;
    this.#top = top;
  }

  /** By name. macOS may store a name's accents apart from their letters, so names are normalized. */
  entries(folder: string): Map<string, FileKind> {
    return remembered(this.#listings, folder, () => {
      const entries = quietly(() => this.#files.list(folder)) ?? [];
      return new Map(entries.map(({ name, kind }) => [name.normalize(), kind]));
    });
  }

  /** The folders above the linking file, `from`, are taken as they were given. */
  kind(file: string, from = this.#files.root): FileKind | undefined {
    if (file !== from && isWithin(file, from)) return 'folder';
    if (file === from) return file === this.#files.root ? 'folder' : 'file';
    if (!isWithin(this.#top, file)) return this.#files.kind(file);
    if (file === this.#top) return 'folder';
    const cut = file.lastIndexOf(path.sep);
    const folder = file.slice(0, Math.max(cut, file.indexOf(path.sep) + 1));
    return this.kind(folder, from) === 'folder' ? this.entries(folder).get(file.slice(cut + 1).normalize()) : undefined;
  }

  /** The README that a code host shows for a folder. */
  readmeIn(folder: string): string | undefined {
    const places = folder === this.#top ? ['.github', '.', 'docs'] : ['.'];
    for (const place of places.map((name) => path.join(folder, name))) {
      const names = [...this.entries(place).keys()].filter((name) => /^readme(?:\.\w+)?$/i.test(name));
      const name = names.find((each) => /\.md$/i.test(each)) ?? names.find(isMarkdownFile) ?? names[0];
      if (name) return path.join(place, name);
    }
    return undefined;
  }

  /** The path as it is on disk, if only its letter case is wrong. */
  inOtherCase(file: string): string | undefined {
    if (this.kind(file)) return file;
    if (!isWithin(this.#top, file)) return undefined;
    const folder = this.inOtherCase(path.dirname(file));
    const wanted = path.basename(file).normalize().toLowerCase();
    const name = folder && [...this.entries(folder).keys()].find((each) => each.toLowerCase() === wanted);
    return folder && name ? path.join(folder, name) : undefined;
  }

  /** Offers what a link to a missing file most likely means, as a path from the linking file. */
  suggest(file: string, from: string): string {
    const folder = path.dirname(file);
    const tail = path.relative(path.dirname(from), file).replace(/^(?:\.\.[\\/])+/, '');
    const above = ancestors(path.dirname(from)).filter((each) => isWithin(this.#top, each));
    const guesses = [file, `${file}.md`, ...above.map((each) => path.join(each, tail))];
    for (const guess of guesses) {
      const found = this.inOtherCase(guess);
      if (found && found !== from) return offer(relativeLink(from, found));
    }
    const names = [...this.entries(folder).keys()];
    const { name: stem } = path.parse(file);
    const similar =
      names.find((name) => path.parse(name).name === stem) ??
      names.find((name) => name.endsWith(`-${path.basename(file)}`)) ??
      misspeltAs(path.basename(file), names);
    return offer(similar && relativeLink(from, path.join(folder, similar)));
  }
}

/** The ending is left out of the comparison, or ROADMAP.md would be close to README.md. */
function misspeltAs(wanted: string, names: string[]): string | undefined {
  const { name: stem, ext } = path.parse(wanted);
  const stems = names
    .filter((name) => path.extname(name) === ext && Math.abs(name.length - wanted.length) <= 2)
    .map((name) => path.parse(name).name);
  const nearest = /"(.*)"/s.exec(didYouMean(stem, stems))?.[1];
  return nearest && nearest + ext;
}
