import type { Data, StageContext } from '../base/contract.ts';
import type { Rule } from '../base/option-rules.ts';
import type { Traced } from '../base/traced.ts';
import type { Files } from '../files/files.ts';
import type { Repository } from '../package/repository.ts';

/** Built-in stages see the text's origins too, and can keep them exactly. */
export interface OwnStageContext extends StageContext {
  traced: Traced;
  keep: (traced: Traced) => string;
  files: Files;
  /** The document and what it is built from, as absolute paths. */
  path: string;
  sources: string[];
  /** package.json, metadata and front matter, merged. */
  merged: Data;
  /** That of the monorepo, with this package's folder in it. */
  rootRepository?: Repository;
}

export interface BuiltInStage<Setting> {
  rule: Rule;
  run(setting: Setting, context: OwnStageContext): Traced;
}

export const ON: Rule = { expected: 'true or false', accepts: (value) => value === true };
