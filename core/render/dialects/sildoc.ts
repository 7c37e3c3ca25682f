/** What the templates of the sildoc task see. */
import path from 'node:path';
import type { Data } from '../../base/contract.ts';
import { escapeUrl } from '../../markdown/escape.ts';
import { headingsOf } from '../../markdown/headings.ts';
import { angles } from '../../template/angles.ts';
import type { Call } from '../call.ts';
import { Live } from '../scope.ts';
import type { Dialect, DocumentState } from '../state.ts';
import { imported } from '../variables.ts';
import { asCall, inlineFile } from './inline-file.ts';

export interface SildocSettings {
  meta: Data;
  /** Absolute paths. */
  partials: string[];
  /** The highest level that the index lists; without one there is no index. */
  topLevel?: number;
}

export function sildocDialect({ meta, partials, topLevel }: SildocSettings): Dialect {
  return {
    syntax: angles,
    joinsSources: true,
    variables: (state) => ({
      meta: () => imported(state, 'meta', meta),
      partials: () => partialsByName(state, partials),
      index: () => new Live(() => (topLevel ? asCall(state, 'index', [], (call) => indexOf(call, topLevel)) : '')),
    }),
  };
}

/** Each is rendered when it is read. The object is no plain one, so that passing it to a helper does not read them all. */
function partialsByName(state: DocumentState, files: string[]): object {
  const entries = files.map((file): [string, PropertyDescriptor] => [
    path.basename(file).replace(/^_+|\..*/g, ''),
    { enumerable: true, get: () => asCall(state, 'partials', [file], (call) => inlineFile(call, file, angles)) },
  ]);
  return Object.create({}, Object.fromEntries(entries)) as object;
}

function indexOf(call: Call, topLevel: number): string {
  const draft = call.draft();
  return (draft ? headingsOf(draft) : [])
    .filter(({ level, start, omitted, label }) => draft?.text[start] === '#' && level >= topLevel && !omitted && label)
    .map(({ level, label, anchor }) => `${'    '.repeat(level - topLevel)}* [${label}](#${escapeUrl(anchor)})`)
    .join('\n');
}
