import { libraries } from '../base/libraries.ts';
import { BOOLEAN, integer, oneOf } from '../base/option-rules.ts';
import { type ContentsOptions, formatContents } from '../markdown/contents.ts';
import { escapeHtml } from '../markdown/escape.ts';
import { ENTRY_ATTRIBUTE, headingsOf, plainText } from '../markdown/headings.ts';
import { oneLine } from '../markdown/inline.ts';
import type { HelperCall } from '../render/call.ts';

export function toc(this: HelperCall, options?: unknown): string {
  const rules = { min: integer(1, 6), max: integer(1, 6), bullet: oneOf('*', '-', '+'), ordered: BOOLEAN };
  const settings = this.options<ContentsOptions>(options, rules);
  const draft = this.draft();
  // The draft lacks the list, so the heading below it would seem to open the document.
  const standsFirst = this.site.frame.chain.every(({ pieces }) => pieces.every(({ text }) => text.trim() === ''));
  return draft ? this.block(formatContents(headingsOf(draft), settings, standsFirst)) : '';
}

const createSlugger = (): { slug(text: string): string } => new (libraries.slugger().default)();
const createIds = (): Map<string, string> => new Map();

export function anchor(this: HelperCall, given: unknown, options?: unknown): string {
  const { level = '' } = this.options<{ level?: number }>(options, { level: integer(1, 6) });
  const label = oneLine(this.text(given, 'some text'));
  const ids = this.store(createIds);
  // By position, so that a template that is run again does not number its anchors on.
  const key = `${this.step.key} ${label}`;
  const id = ids.get(key) ?? this.store(createSlugger).slug(plainText(this.parse('').inline(label)) || 'anchor');
  ids.set(key, id);
  return `<a id="${escapeHtml(id)}" ${ENTRY_ATTRIBUTE}="${level}">${label}</a>`;
}
