/** What the test kit uses of the core. It leaves the renderer out, so that a test run does not load it. */
export { countLines, fail, lineEnd, messageOf, placeAt, reasonOf } from './base/diagnostics.ts';
export { LIMITS } from './base/limits.ts';
export { didYouMean } from './base/suggest.ts';
export { applyEdits } from './base/traced.ts';
export { isRecord, isThenable, kindOf, once, quietly, remembered, toArray, toText } from './base/values.ts';
export { visibleDiff } from './base/visible-diff.ts';
export { asMapping, readManifest } from './files/data-file.ts';
export { normalizeLineEnds, usualLineEnd } from './files/encoding.ts';
export { Files, readBytes, realPath, statOf } from './files/files.ts';
export { glob } from './files/glob.ts';
export { parseJson } from './files/json.ts';
export { resolveScript } from './package/entry-points.ts';
export { type HttpResponse } from './programs/exchange.ts';
export { type Answer, type Outcome, describeStop } from './programs/outcome.ts';
export { withRelativePaths } from './programs/screen.ts';
export { isRunning, sweepTemporaryFiles, writeAtomically } from './write/atomic.ts';
export { splice } from './write/splice.ts';

export const loadExchange = (): Promise<typeof import('./programs/exchange.ts')> => import('./programs/exchange.ts');
export const loadNodeCommand = (): Promise<typeof import('./programs/node-command.ts')> =>
  import('./programs/node-command.ts');
export const loadProcess = (): Promise<typeof import('./programs/process.ts')> => import('./programs/process.ts');
