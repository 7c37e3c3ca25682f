/** What the templates of the sildoc task see. */
import path from 'node:path';
import type { Data } from '../base/contract.ts';
import { escapeUrl } from '../markdown/escape.ts';
import { headingsOf } from '../markdown/headings.ts';
import { angles } from '../template/angles.ts';
import { Live } from '../template/scope.ts';
import type { Call, Session } from './context.ts';
import { asCall, inlineFile } from './inline-file.ts';
import type { Dialect } from './template-files.ts';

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
    variables: (session) => ({
      meta: () => meta,
      partials: () => partialsByName(session, partials),
      index: () => new Live(() => (topLevel ? asCall(session, 'index', [], (call) => indexOf(call, topLevel)) : '')),
    }),
  };
}

/** Each is rendered when it is read. The object is no plain one, since copying it would read them all. */
function partialsByName(session: Session, files: string[]): object {
  const entries = files.map((file): [string, PropertyDescriptor] => [
    path.basename(file).replace(/^_+|\..*/g, ''),
    { enumerable: true, get: () => asCall(session, 'partials', [file], (call) => inlineFile(call, file, angles)) },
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
