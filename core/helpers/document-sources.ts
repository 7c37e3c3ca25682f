/** Which document is built from a file, so that a link to the source can lead to the document. */
import { once, quietly } from '../base/values.ts';

/** All paths are absolute. */
interface Document {
  path: string;
  sources: string[];
  /** Set if it is not Markdown. */
  format?: string;
}

export class DocumentSources {
  #bySource = (): Map<string, Document[]> => new Map();
  #outputs = (): Set<string> => new Set();

  /** `others` are the project's documents that are not being built. They are planned only if a link needs them. */
  declare(documents: Document[], others: () => Document[]): void {
    const all = once(() => [...documents, ...(quietly(others) ?? [])]);
    this.#outputs = once(() => new Set(all().map(({ path }) => path)));
    this.#bySource = once(() => {
      const bySource = new Map<string, Document[]>();
      for (const document of all())
        for (const source of document.sources) bySource.set(source, [...(bySource.get(source) ?? []), document]);
      return bySource;
    });
  }

  hasOthers(reader: string): boolean {
    return this.#outputs().size > Number(this.#outputs().has(reader));
  }

  /** Undefined for a file that is no source, is a source of `reader` or of several documents, or is itself a document. */
  documentFrom(source: string, reader: string): string | undefined {
    const built = this.#bySource().get(source) ?? [];
    if (built.length === 0 || this.#outputs().has(source) || built.some(({ path }) => path === reader))
      return undefined;
    const inMarkdown = built.filter(({ format }) => !format);
    const [only, second] = inMarkdown.length > 0 ? inMarkdown : built;
    return second ? undefined : only?.path;
  }
}

export const createDocumentSources = (): DocumentSources => new DocumentSources();
