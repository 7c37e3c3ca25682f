/** What a way in asks of the core. */
import type { Data, Options, Stages } from '../base/contract.ts';
import type { Host, Project } from '../config/project.ts';
import type { Plan } from '../render/document-plan.ts';
import type { Dialect } from '../render/state.ts';

/** Sources that a caller names. Several are joined. */
export interface Target {
  sources: string[];
  /** By default `X.tmpl.md` gives `X.md` in the project root. */
  output?: string;
  /** `itself`: a source with in-place blocks is its own output, whatever `output` says. `never`: markers are text. */
  blocks?: 'itself' | 'never';
  /** Overrides the dialect that the file's name implies. */
  dialect?: Dialect;
  /** Variables for this document alone. Front matter overrides them. */
  data?: Data;
}

/** What it takes to open a project. */
export interface ProjectRequest {
  options: Options;
  host?: Host;
  /** Override the project's stages. */
  stages?: Stages;
}

/** The project's own documents. */
export interface ProjectJob extends ProjectRequest {
  kind: 'project';
  /** Another path for the one document. */
  output?: string;
  /** Whether the project is to be built at all, given the documents that it would have. */
  wants?: (project: Project, plans: Plan[]) => boolean;
}

/** Files and globs as a user typed them, each a document of its own. */
export interface NamedJob extends ProjectRequest {
  kind: 'named';
  names: string[];
  output?: string;
}

/** Sources and outputs that Grunt or Gulp has paired up. */
export interface TargetsJob extends ProjectRequest {
  kind: 'targets';
  targets: Target[];
}

/** Finished Markdown files, joined. No tag runs, and none of the project's own stages. */
export interface PlainJob extends ProjectRequest {
  kind: 'plain';
  sources: string[];
  /** Without one, the result can only be printed. */
  output?: string;
}

/** Text that is in no file: stdin, or the argument of `render`. */
export interface TextJob extends ProjectRequest {
  kind: 'text';
  /** Stands for the text in messages. */
  label: string;
  content: Buffer;
  /** `detect` takes text with in-place blocks for a hand-kept file, and any other for a template. */
  readAs: 'template' | 'plain' | 'detect';
  /** Without one, the result can only be printed. */
  output?: string;
}

export type Job = ProjectJob | NamedJob | TargetsJob | PlainJob | TextJob;
