import type { Data, Options } from '../base/contract.ts';

/** Sources that a caller names. Several are joined. */
export interface Target {
  sources: string[];
  /** By default `X.tmpl.md` gives `X.md` in the project root. */
  output?: string;
}

/** What a way in asks of the core. */
export interface Job {
  options: Options;
  /** In place of the project's own documents. */
  targets?: Target[];
  /** Files and globs as a user typed them, each a target of its own. */
  named?: string[];
  /** Another path for the one document. */
  output?: string;
  /** Files whose content the caller holds, by path. They are seen in place of the disk's. */
  supplied?: Map<string, Buffer>;
  /** Files that helpers can find by name, wherever they lie. */
  partials?: string[];
  /** Add the files that are created only once, such as CONTRIBUTING.md. */
  scaffold?: boolean;
  /** The running Grunt, for templates to use. */
  grunt?: { template: object; util: { _: Data } };
}

/** One document, before it is rendered. All paths are absolute. */
export interface Plan {
  path: string;
  kind: 'template' | 'page' | 'copy';
  sources: string[];
  /** A template whose front matter lies beneath this one's. */
  inherits?: string;
  /** Created once, and never compared. */
  isScaffold?: boolean;
  isStarter?: boolean;
  /** For a page: the document that it shows. */
  shows?: string;
}
