/** What a converter gets, and what it gives back. */
import type { Project } from '../../../config/project.ts';
import type { Markdown } from '../../../markdown/parse.ts';
import type { Tool, ToolUse } from './tool-use.ts';

export interface Range {
  start: number;
  end: number;
}

export interface Comment extends Range {
  /** Without the comment's brackets. */
  content: string;
}

/** A Markdown file that may hold another tool's markers. */
export interface Page {
  project: Project;
  /** Absolute. */
  path: string;
  markdown: Markdown;
  /** Those outside code. */
  comments: Comment[];
}

/** The range, markers included, becomes an in-place block. */
export interface Block extends Range {
  kind: 'block';
  /** The first that renders, and that `objection` lets through, is used. */
  expressions: string[];
  /** What the old tool generated, for comparing with the expression's value. */
  old: string;
  /** Text from between the old markers that is kept by hand from now on, above and below the block. */
  above?: string;
  below?: string;
  /** The block stands within a line of text. */
  isInline?: boolean;
  /** The value has the old text's content in another layout, so a diff would say nothing. */
  isLaidOutAnew?: boolean;
  /** A comment elsewhere in the file that announced the block, and goes. */
  announcement?: Range;
  /** Why this value cannot stand in for the old text. Without it, a difference is taken for a stale block. */
  objection?: (value: string) => string | undefined;
}

/** The range stays as it is, and the user is told why. */
export interface Left extends Range {
  kind: 'left';
  reason: string;
}

/** An opening marker whose end is lost, so that generated text cannot be told from the user's. */
export interface Unclosed extends Range {
  kind: 'unclosed';
  closer: string;
}

/** A line of thanks to the tool. It is removed once the tool has nothing left to write in the file. */
export interface Credit extends Range {
  kind: 'credit';
}

export type Found = Block | Left | Unclosed | Credit;

export interface Converter extends Tool {
  /** Matches any text that holds one of its markers, so that most files need no parse. */
  sign: RegExp;
  find: (page: Page, use: ToolUse) => Found[];
}
