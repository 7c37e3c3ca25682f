/** All that the passes and rounds of one document share. */
import { Clock } from '../base/clock.ts';
import type { Data } from '../base/contract.ts';
import { warning } from '../base/diagnostics.ts';
import type { Traced } from '../base/traced.ts';
import type { Project } from '../config/project.ts';
import { type Variables, mergedData } from '../config/variables.ts';
import type { Files } from '../files/files.ts';
import { isMdx } from '../files/sections.ts';
import type { Markdown } from '../markdown/parse.ts';
import type { Template } from '../template/compile.ts';
import type { Syntax } from '../template/syntax.ts';
import type { ShapedText } from './evaluation.ts';
import { HelperTable } from './helper-table.ts';
import { outsideAccess } from './outside-access.ts';
import { Renderer } from './renderer.ts';
import { Passes } from './replay/passes.ts';

/** Another tool's kind of template: its syntax, and the names that it expects. Nothing is trimmed from its result. */
export interface Dialect {
  syntax: Syntax;
  /** `file` is the template. */
  variables(state: DocumentState, file: string): Variables;
  /** Several sources are one template, and front matter is text. */
  joinsSources?: boolean;
}

export interface LoadedTemplate {
  template: Template;
  /** Its front matter. */
  data: Data;
}

/** What a built-in helper gave. A program may have changed a file by the next pass, so reading it again would not do. */
export interface Remembered {
  value: unknown;
  delivered: ShapedText[];
  /** Set if it holds for that round alone. */
  round: number | undefined;
  draftUse: { isShown: boolean } | undefined;
}

export interface DocumentState {
  readonly project: Project;
  /** The document's absolute path. */
  readonly path: string;
  readonly isMdx: boolean;
  readonly files: Files;
  /** The front matter of the document's own template. */
  readonly frontMatter: Data;
  /** package.json, metadata and front matter, merged. */
  readonly merged: Data;
  readonly passes: Passes;
  readonly helpers: HelperTable;
  readonly renderer: Renderer;
  /** By file and by the way in which it was read. */
  readonly templates: Map<string, LoadedTemplate & { text: string }>;
  /** By place, helper and arguments: the result of each such call in turn. */
  readonly remembered: Map<string, Remembered[]>;
  /** The dialect of `*.t.md` files, which is loaded on first use. */
  readonly literalDialect: () => Dialect;
  clock: Clock;
  /** The finished document of the round before, if there was one. */
  draft: Markdown | undefined;
  /** What this pass has made of the sources before the one that is running, in a document that joins several. */
  earlierSources: Traced[];
}

export function createDocumentState(
  given: Pick<DocumentState, 'project' | 'path' | 'files' | 'frontMatter' | 'literalDialect'>,
): DocumentState {
  const { project, path, files, frontMatter, literalDialect } = given;
  const passes: Passes = new Passes(
    (message, place = renderer.isRunning ? renderer.here.place : { file: files.name(path) }) =>
      project.warnings.add(warning('outside-state', message, place)),
  );
  const helpers = new HelperTable(project.layers, passes);
  const renderer: Renderer = new Renderer(passes, helpers, (...found) => project.warnings.add(warning(...found)));
  passes.journal.access = outsideAccess(passes, renderer);
  const merged = mergedData(project, frontMatter);
  renderer.expect(merged);
  return {
    project,
    path,
    files,
    frontMatter,
    literalDialect,
    isMdx: isMdx(path),
    merged,
    passes,
    helpers,
    renderer,
    templates: new Map(),
    remembered: new Map(),
    clock: new Clock(),
    draft: undefined,
    earlierSources: [],
  };
}
