import type { Data, Diagnostic, Format, Options, Stages } from '../base/contract.ts';
import type { Host, Project } from '../config/project.ts';
import type { Decoded } from '../files/encoding.ts';
import type { Observation } from '../files/files.ts';
import type { InPlaceBlock } from '../markdown/markers.ts';
import type { Markdown } from '../markdown/parse.ts';
import type { Dialect } from '../render/template-files.ts';

/** Sources that a caller names. Several are joined. */
export interface Target {
  sources: string[];
  /** By default `X.tmpl.md` gives `X.md` in the project root. */
  output?: string;
  /** `itself`: a source with in-place blocks is its own output, whatever `output` says. `never`: markers are text. */
  blocks?: 'itself' | 'never';
  /** In place of the one that the file's name implies. */
  dialect?: Dialect;
}

/** What a way in asks of the core. */
export interface Job extends Host {
  options: Options;
  /** In place of the project's own documents. */
  targets?: Target[];
  /** Files and globs as a user typed them, each a target of its own. */
  named?: string[];
  /** A named file may also be one of the project's own documents. */
  mayNameOutputs?: boolean;
  /** Another path for the one document. */
  output?: string;
  /** Files whose content the caller holds, by path. They are seen in place of the disk's. */
  supplied?: Map<string, Buffer>;
  /** Files that helpers can find by name, wherever they lie. */
  partials?: string[];
  /** What the way in has found fault with itself. */
  warnings?: Diagnostic[];
  /** Laid over the project's stages. */
  stages?: Stages;
  /** The targets are finished Markdown: no tag runs, and none of the project's own stages. */
  isPlain?: boolean;
  /** Add the files that are created only once, such as CONTRIBUTING.md. */
  scaffold?: boolean;
  /** Stage the documents in git once they are written. */
  gitAdd?: boolean;
  /** Build just these documents, by absolute path, and those that they read. */
  only?: string[];
  /** Whether the project is to be built at all, given the documents that it would have. */
  wants?: (project: Project, plans: Plan[]) => boolean;
  /** Told of each file and folder as the build comes to depend on it. */
  observer?: (observation: Observation) => void;
  /** The running Grunt, for templates to use. */
  grunt?: { template: object; util: { _: Data } };
}

/** A hand-kept file, as it was when it was read. */
export interface InPlaceFile {
  original: Decoded;
  markdown: Markdown;
  blocks: InPlaceBlock[];
}

/** One document, before it is rendered. All paths are absolute. */
export interface Plan {
  path: string;
  kind: 'template' | 'sections' | 'blocks' | 'page' | 'copy';
  sources: string[];
  inPlaceFile?: InPlaceFile;
  /** `literal` is loaded when the document is rendered. */
  dialect?: Dialect | 'literal';
  /** What the Markdown is turned into. */
  format?: Exclude<Format, 'markdown'>;
  /** A template whose front matter lies beneath this one's. */
  inherits?: string;
  /** Created once, and never compared. */
  isScaffold?: boolean;
  isStarter?: boolean;
  /** For a page: the document that it shows. */
  shows?: string;
}
