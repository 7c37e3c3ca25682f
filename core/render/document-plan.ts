/** One document, before it is rendered. All paths are absolute. */
import type { Data, Format } from '../base/contract.ts';
import type { Decoded } from '../files/encoding.ts';
import type { InPlaceBlock } from '../markdown/markers.ts';
import type { Markdown } from '../markdown/parse.ts';
import type { Role } from '../write/rendered.ts';
import type { Dialect } from './state.ts';

interface Output {
  path: string;
  role: Role;
  /** What the Markdown is converted to. */
  format?: Exclude<Format, 'markdown'>;
}

/** One template, or several that are joined. */
export interface TemplatePlan extends Output {
  kind: 'template';
  sources: string[];
  /** `literal` names the dialect of `*.t.md` files, which is loaded only when the document is rendered. */
  dialect?: Dialect | 'literal';
  /** A template whose front matter this one's overrides. */
  inherits?: string;
  data?: Data;
}

/** The Markdown files of a folder, in order. */
export interface SectionsPlan extends Output {
  kind: 'sections';
  sources: string[];
}

/** A hand-kept file with in-place blocks, as it was when it was read. */
export interface InPlaceFile {
  original: Decoded;
  markdown: Markdown;
  blocks: InPlaceBlock[];
}

export interface InPlacePlan extends Output {
  kind: 'in-place';
  sources: [string];
  file: InPlaceFile;
  data?: Data;
}

/** Another document of the build, as a web page. */
export interface PagePlan extends Output {
  kind: 'page';
  sources: [];
  shows: string;
  inherits?: string;
}

/** A bundled file, copied as it is. */
export interface CopyPlan extends Output {
  kind: 'copy';
  sources: [string];
}

export type Plan = TemplatePlan | SectionsPlan | InPlacePlan | PagePlan | CopyPlan;
