/** What the ways in may use. Users get the smaller list in `library/`. */
export type * from './base/contract.ts';
export { ReadwrightError, fail, formatDiagnostic, messageOf, toDiagnostic, warning } from './base/diagnostics.ts';
export { Progress, type ProgressListener, plainProgress } from './base/progress.ts';
export { didYouMean } from './base/suggest.ts';
export { annotationFor } from './output/annotations.ts';
export type { Change } from './output/existing.ts';
export type { Job, Target } from './pipeline/job.ts';
export { isPartialName, outputName } from './pipeline/lookup.ts';
export type { Observation } from './project/files.ts';
export { projectFiles } from './project/project.ts';
export { renderText } from './pipeline/render-text.ts';
export { openProject, runBuild, runCheck, runPreview, writeDocuments } from './pipeline/run-job.ts';
export { FORMAT_ENDINGS, OPTION_RULES } from './project/options.ts';
export { keepCopyAt } from './output/safeguards.ts';
export { isGlob } from './project/glob.ts';
