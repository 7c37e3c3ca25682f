/** What a built-in stage is, and what it gets. */
import type { Data, DocumentContext } from '../base/contract.ts';
import type { Rule } from '../base/option-rules.ts';
import type { Traced } from '../base/traced.ts';
import type { Files } from '../files/files.ts';
import type { Markdown } from '../markdown/parse.ts';
import type { Repository } from '../package/repository.ts';

/** The document that is being finished. */
export interface StagedDocument extends Omit<DocumentContext, 'data'> {
  /** The variables, which only a user's stage asks for. */
  data: () => Data;
  files: Files;
  /** The document and its sources, as absolute paths. */
  path: string;
  sources: string[];
  /** package.json, metadata and front matter, merged. */
  merged: Data;
  /** The monorepo's repository, with this package's folder in it. */
  rootRepository: Repository | undefined;
  isMarkdown: boolean;
  isMdx: boolean;
  isScaffold: boolean;
  /** Its template is in another tool's syntax, whose output is not trimmed. */
  hasDialect: boolean;
}

/** Built-in stages work on traced text, so that every line keeps its exact origin. */
export interface BuiltInStageContext extends StagedDocument {
  traced: Traced;
  /** `traced`, parsed as Markdown or MDX. */
  parse: () => Markdown;
}

export interface BuiltInStage<Setting> {
  rule: Rule;
  run(setting: Setting, context: BuiltInStageContext): Traced;
}

export const ON: Rule = { expected: 'true or false', accepts: (value) => value === true };
