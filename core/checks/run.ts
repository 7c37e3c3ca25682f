/** Runs the checks that are in force on each file, and traces what they find to its source. */
import type { Diagnostic, Hint } from '../base/contract.ts';
import { toDiagnostic } from '../base/diagnostics.ts';
import { quietly, remembered } from '../base/values.ts';
import type { Project } from '../config/project.ts';
import { Files } from '../files/files.ts';
import type { BuiltInCheckContext, BuiltInFinding, Severity } from './contract.ts';
import { IGNORE_WORD, exemptLines } from './exemptions.ts';
import { checksInForce } from './in-force.ts';
import { LinkFollower } from './links/follower.ts';
import { linkSettingsOf } from './links/settings.ts';
import { type KnownTexts, type ParsedFile, ParsedFiles } from './parsed-file.ts';

export type Reported = Diagnostic | Hint;

type Found = BuiltInFinding & { code: string; severity: Severity; offset: number };

export class Checker {
  readonly #project: Project;
  /** A record of its own, so that what the checks read is no document's input. */
  readonly #files: Files;
  readonly #parsed: ParsedFiles;
  readonly #links: LinkFollower;
  readonly #exemptInSources = new Map<string, Set<number>>();

  constructor(project: Project, known: KnownTexts) {
    this.#project = project;
    this.#files = new Files(project.files.root, project.files);
    this.#parsed = new ParsedFiles(this.#files, known);
    this.#links = new LinkFollower(this.#files, this.#parsed, linkSettingsOf(project));
  }

  get linksFollowed(): number {
    return this.#links.followed;
  }

  /** The text that was checked, and the findings in order. A file that cannot be read has that as its finding. */
  async check(path: string): Promise<{ text: string; reported: Reported[] }> {
    const files = this.#files;
    const output = files.name(path);
    let file: ParsedFile;
    try {
      file = this.#parsed.get(path);
    } catch (error) {
      return { text: '', reported: [{ file: output, ...toDiagnostic(error) }] };
    }
    const { markdown } = file;
    const read = (other: string): string => this.#parsed.read(files.resolve(other));
    const context: BuiltInCheckContext = { root: files.root, output, read, file, links: this.#links };
    const found: Found[] = [];
    const failures: Reported[] = [];
    for (const [code, { severity, run, plugin }] of this.#project.store(checksInForce)) {
      if (!severity || !run) continue;
      try {
        for (const finding of await run(markdown.text, context))
          found.push({ ...finding, code, severity, offset: finding.offset ?? markdown.offsetOf(finding.line - 1) });
      } catch (error) {
        const reason = toDiagnostic(error).message;
        const message = `The check "${code}"${plugin ? ` of the plugin ${plugin}` : ''} failed. ${reason}`;
        failures.push({ severity: severity === 'hint' ? 'hint' : 'error', code: 'check', message, file: output });
      }
    }
    return { text: markdown.text, reported: [...failures, ...this.#placed(file, found)] };
  }

  #placed(file: ParsedFile, all: Found[]): Reported[] {
    if (all.length === 0) return [];
    const name = this.#files.name(file.path);
    const exempt = exemptLines(file.markdown);
    const found = all.filter(({ line }) => !exempt.has(line)).toSorted((a, b) => a.offset - b.offset);
    const pieces = file.piecesAt(found.map(({ offset }) => offset));
    return found.flatMap(({ severity, code, message, line, detail, isAtSource }, index): Reported | [] => {
      const piece = pieces[index];
      const finding = { severity, code, message, file: name, line, ...(detail && { detail }) };
      if (!piece) return finding;
      // A file with blocks is its own source, and has the text on that line even while a block is stale.
      if (piece.file === name) return { ...finding, line: piece.kind === 'copied' ? piece.line : line, trace: [] };
      const origin = { file: piece.file, line: piece.line };
      if (this.#exemptIn(origin.file).has(origin.line)) return [];
      return isAtSource ? { ...finding, ...origin } : { ...finding, trace: [origin] };
    });
  }

  /** A stage may have taken the comment out of the document, so its source is asked too. */
  #exemptIn(source: string): Set<number> {
    return remembered(this.#exemptInSources, source, () => {
      const file = this.#files.resolve(source);
      const hasComment = quietly(() => this.#parsed.read(file).includes(IGNORE_WORD));
      return hasComment ? exemptLines(this.#parsed.get(file).markdown) : new Set();
    });
  }
}
