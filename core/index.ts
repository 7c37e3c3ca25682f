/** All that the ways in may use of the core. Users get the smaller list in `library/`. */
export { annotationFor } from './base/annotations.ts';
export type * from './base/contract.ts';
export { ReadwrightError, fail, formatDiagnostic, messageOf, toDiagnostic, warning } from './base/diagnostics.ts';
export type { ErrorCode } from './base/error-codes.ts';
export { BOOLEAN, STRING, checkOptions } from './base/option-rules.ts';
export { Progress, type ProgressListener, plainProgress } from './base/progress.ts';
export { didYouMean } from './base/suggest.ts';
export { isRecord } from './base/values.ts';
export type { AdoptResult } from './commands/adopt/summary.ts';
export { runBuild, writeDocuments } from './commands/build.ts';
export { openProject } from './commands/prepare.ts';
export { previewDocuments, runPreview } from './commands/preview.ts';
export type { TestJob } from './commands/test.ts';
export type { WorkspaceResult } from './commands/workspaces.ts';
export { FORMAT_ENDINGS, OPTION_RULES } from './config/options.ts';
export { type Host, projectFiles } from './config/project.ts';
export type { Observation } from './files/files.ts';
export { isGlob } from './files/glob.ts';
export type { Job, ProjectRequest, Target } from './plan/job.ts';
export { isPartialName, outputName } from './plan/lookup.ts';
export type { ApiParameter, ApiSignature, ApiSymbol, SymbolKind } from './reference/model.ts';
export type { Change } from './write/existing.ts';
export type { Rendered } from './write/rendered.ts';
export type { Writing } from './write/safeguards.ts';

/** The commands that a plain build does not need, each loaded on first use. */
export const load = {
  adopt: (): typeof import('./commands/adopt/index.ts') => require('./commands/adopt/index.ts'),
  check: (): typeof import('./commands/check.ts') => require('./commands/check.ts'),
  eject: (): typeof import('./commands/eject.ts') => require('./commands/eject.ts'),
  hosted: (): typeof import('./commands/hosted.ts') => require('./commands/hosted.ts'),
  init: (): typeof import('./commands/init/index.ts') => require('./commands/init/index.ts'),
  readSource: (): typeof import('./commands/read-source.ts') => require('./commands/read-source.ts'),
  sildoc: (): typeof import('./render/dialects/sildoc.ts') => require('./render/dialects/sildoc.ts'),
  test: (): typeof import('./commands/test.ts') => require('./commands/test.ts'),
  types: (): typeof import('./commands/types.ts') => require('./commands/types.ts'),
  workspaces: (): typeof import('./commands/workspaces.ts') => require('./commands/workspaces.ts'),
};
