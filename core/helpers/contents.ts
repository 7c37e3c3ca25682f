import { type ContentsOptions, formatContents } from '../markdown/contents.ts';
import { headingsOf } from '../markdown/headings.ts';
import { BOOLEAN, integer, oneOf } from '../project/options.ts';
import type { Call } from './context.ts';

export function toc(this: Call, options?: unknown): string {
  const rules = { min: integer(1, 6), max: integer(1, 6), bullet: oneOf('*', '-', '+'), ordered: BOOLEAN };
  const settings = this.options<ContentsOptions>(options, rules);
  const draft = this.draft();
  return draft ? this.block(formatContents(headingsOf(draft), settings)) : '';
}
