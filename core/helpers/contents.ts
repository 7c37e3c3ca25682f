import { libraries } from '../base/libraries.ts';
import { BOOLEAN, integer, oneOf } from '../base/option-rules.ts';
import { type ContentsOptions, formatContents } from '../markdown/contents.ts';
import { escapeHtml } from '../markdown/escape.ts';
import { ENTRY_ATTRIBUTE, headingsOf, plainText } from '../markdown/headings.ts';
import { oneLine } from '../markdown/inline.ts';
import type { HelperCall } from './context.ts';

export function toc(this: HelperCall, options?: unknown): string {
  const rules = { min: integer(1, 6), max: integer(1, 6), bullet: oneOf('*', '-', '+'), ordered: BOOLEAN };
  const settings = this.options<ContentsOptions>(options, rules);
  const draft = this.draft();
  // The draft lacks the list, so the heading below it would seem to open the document.
  const standsFirst = this.printedSoFar().every(({ pieces }) => pieces.every(({ text }) => text.trim() === ''));
  return draft ? this.block(formatContents(headingsOf(draft), settings, standsFirst)) : '';
}

const createIds = (): { taken?: Set<string> } => ({});

export function anchor(this: HelperCall, given: unknown, options?: unknown): string {
  const { level = '' } = this.options<{ level?: number }>(options, { level: integer(1, 6) });
  const label = oneLine(this.text(given, 'some text'));
  const draft = this.draft({ isShown: false });
  // A heading keeps its anchor wherever it stands, so it is this one that gets a number.
  const taken = (this.store(createIds).taken ??= new Set(
    (draft ? headingsOf(draft) : []).filter(({ form }) => form !== 'anchor').map((heading) => heading.anchor),
  ));
  const slug = libraries.slugger().slug(plainText(this.parse('').inline(label)) || 'anchor');
  let id = slug;
  for (let number = 1; taken.has(id); number++) id = `${slug}-${number}`;
  taken.add(id);
  return `<a id="${escapeHtml(id)}" ${ENTRY_ATTRIBUTE}="${level}">${label}</a>`;
}
