/** The ways to share an edit out among the sources, round the text that tags print. */
import { lineEnd, lineStart } from '../../base/diagnostics.ts';
import type { Edit } from '../../base/traced.ts';
import { type Range, leeway, slid, widened, without } from '../../base/word-diff.ts';
import { isWritten } from '../../write/hand-edits/subject.ts';
import { type Slot, type SourceMap, sourceOffset } from './source-map.ts';

/** A range of a source, and the document's text for it, not yet spelled as that source needs. */
export interface Share extends Edit {
  slot: Slot;
  /** The document above that text, as the edit leaves it. */
  above: string;
  /** If the range is a tag that the edit removes: what it printed. */
  printed?: string;
}

export type Placement = Share[];

/** Neighbouring stretches that are all slots, or all fixed. */
interface Run extends Range {
  slots: Slot[];
}

/** A version, a name or a path. */
const COMPOUND = /\w+(?:[-.+/]\w+)*/g;
const CLOSING_TAG = /^[{<]%\s*\}/;

/** The likeliest first. None if the edit changes a value, or removes nothing else, unless that value `isMoved`. */
export function placementsOf(map: SourceMap, edit: Edit, isMoved: boolean): Placement[] {
  if (extendsValue(map, edit)) return [];
  const forms = formsOf(map, edit).map((form) => withWholeSpans(map, form));
  const shared = [false, true].flatMap((isLate) => forms.map((form) => shareOut(map, form, isLate)));
  // A partial that is removed as a whole loses its tag and keeps its text.
  const mayLoseTags = isMoved || map.subject.visibleIn(edit).some((span) => map.slotOf(span));
  const all = [...(mayLoseTags ? forms : []).map((form) => withoutTags(map, form)), ...shared];
  const rank = (placement: Placement): number => Number(placement.some((share) => entersCondition(map, share)));
  return all.filter((placement) => placement !== undefined).toSorted((a, b) => rank(a) - rank(b));
}

/** A new paragraph would go inside braces that close on the line above it, and be printed only when that line is. */
function entersCondition(map: SourceMap, { slot, start, end, text }: Share): boolean {
  const source = map.text(slot.file);
  return (
    text.startsWith('\n\n') && source[start - 1] !== '\n' && CLOSING_TAG.test(source.slice(end, lineEnd(source, end)))
  );
}

/** Edits with the same result. One that can join the text above it does, since it continues that section. */
function formsOf({ subject }: SourceMap, edit: Edit): Edit[] {
  const { rendered } = subject;
  const { back, forward } = leeway(rendered, edit);
  const wide = widened(rendered, edit);
  const [earliest, latest] = [Math.max(-back, wide.start - edit.start), Math.min(forward, wide.end - edit.end)];
  const edges = subject
    .spansIn({ start: edit.start - back, end: edit.end + forward })
    .flatMap(({ start }) => [start - edit.start, start - edit.end])
    .filter((by) => by >= -back && by <= forward);
  const joinsAbove = edit.start === edit.end && edges.length > 0;
  const moves = new Set([...(joinsAbove ? [earliest] : []), 0, earliest, latest, ...edges]);
  return [...[...moves].map((by) => slid(rendered, edit, by)), extended(rendered, edit, wide)];
}

function extended(rendered: string, edit: Edit, { start, end }: Range): Edit {
  return { start, end, text: rendered.slice(start, edit.start) + edit.text + rendered.slice(edit.end, end) };
}

/** Only copied text can be cut. */
function withWholeSpans(map: SourceMap, edit: Edit): Edit {
  const whole = map.subject.spansIn(edit).filter((span) => map.slotOf(span)?.isRewritten ?? true);
  const [start, end] = [Math.min(edit.start, whole[0]?.start ?? Infinity), Math.max(edit.end, whole.at(-1)?.end ?? 0)];
  return extended(map.subject.rendered, edit, { start, end });
}

function runsIn(map: SourceMap, range: Range, isSlot: (slot: Slot) => boolean = () => true): Run[] {
  const runs: Run[] = [];
  for (const span of map.subject.spansIn(range)) {
    const slot = map.slotOf(span);
    const slots = slot && isSlot(slot) ? [slot] : [];
    const [last, end] = [runs.at(-1), Math.min(span.end, range.end)];
    if (last && last.slots.length > 0 === slots.length > 0) Object.assign(last, { end }).slots.push(...slots);
    else runs.push({ start: Math.max(span.start, range.start), end, slots });
  }
  return runs;
}

function shareOf(slot: Slot, { start, end }: Range, text = '', above = ''): Share {
  return { slot, start: sourceOffset(slot, start), end: sourceOffset(slot, end), text, above };
}

/** Finds each fixed stretch again in the new text, and gives what lies between to the first slot there, or the last. */
function shareOut(map: SourceMap, edit: Edit, isLate: boolean): Placement | undefined {
  const { rendered } = map.subject;
  const runs = runsIn(map, edit);
  const fixed = runs.filter(({ slots }) => slots.length === 0);
  const found = positionsOf(
    fixed.map(({ start, end }) => rendered.slice(start, end)),
    edit.text,
    isLate,
  );
  if (!found) return undefined;
  const shares: Placement = [];
  for (let index = 0; index <= fixed.length; index++) {
    const range = { start: fixed[index - 1]?.end ?? edit.start, end: fixed[index]?.start ?? edit.end };
    const from = found[index - 1]?.end ?? 0;
    const text = edit.text.slice(from, found[index]?.start);
    if (text === rendered.slice(range.start, range.end)) continue;
    const own = runs.find((run) => run.start === range.start && run.slots.length > 0)?.slots;
    const slots = own ?? map.slotsBeside(range.start).filter((slot) => slot !== undefined);
    const taker = slots.at(isLate ? -1 : 0);
    if (!taker) return undefined;
    const above = rendered.slice(0, edit.start) + edit.text.slice(0, from);
    for (const slot of own ?? [taker])
      shares.push(slot === taker ? shareOf(slot, range, text, above) : shareOf(slot, range));
  }
  return shares;
}

/** Where the parts stand in the text, in order: each as early as it can, or as late. */
function positionsOf(parts: string[], text: string, isLate: boolean): Range[] | undefined {
  const found: Range[] = [];
  for (const part of isLate ? parts.toReversed() : parts) {
    const last = found.at(-1);
    const start = isLate ? text.slice(0, last?.start).lastIndexOf(part) : text.indexOf(part, last?.end);
    if (start < 0) return undefined;
    found.push({ start, end: start + part.length });
  }
  return isLate ? found.toReversed() : found;
}

/** Prose that is removed takes the tags within it along, if all that they do is print. */
function withoutTags(map: SourceMap, edit: Edit): Placement | undefined {
  const { subject } = map;
  const spans = subject.spansIn(edit);
  if (edit.text.trim() !== '') return undefined;
  const outer = map.slotOf(spans[0]) ?? map.slotsBeside(edit.start)[0];
  const ending = [map.slotOf(spans.at(-1)), map.slotsBeside(edit.end)[1]].find((slot) => slot?.file === outer?.file);
  if (!outer || !ending) return undefined;
  const runs = runsIn(map, edit, ({ file }) => file === outer.file);
  if (runs.every(({ slots }) => slots.length > 0)) return undefined;

  const source = map.text(outer.file);
  const shares: Placement = [];
  for (const [index, run] of runs.entries()) {
    shares.push(...run.slots.map((slot) => shareOf(slot, edit)));
    if (run.slots.length > 0) continue;
    const [before, after] = [runs[index - 1]?.slots.at(-1) ?? outer, runs[index + 1]?.slots[0] ?? ending];
    const [start, end] = [before.source.end, after.source.start];
    if (!isOnlyPrinting(outer, source.slice(start, end))) return undefined;
    shares.push({ slot: outer, start, end, text: '', above: '', printed: subject.rendered.slice(run.start, run.end) });
  }
  const kept = shareOf(outer, { start: edit.start, end: edit.start }, edit.text, subject.rendered.slice(0, edit.start));
  return [kept, ...shares];
}

function isOnlyPrinting({ syntax, file }: Slot, text: string): boolean {
  const tags = syntax.tags({ file, text, firstLine: 1 });
  const length = tags.reduce((sum, { start, end }) => sum + end - start, 0);
  return tags.length > 0 && length === text.length && tags.every(({ kind }) => kind !== 'code');
}

/** `1.2.3` to `1.2.3-beta` changes the value, though the new text could be written beside its tag. */
function extendsValue({ subject }: SourceMap, edit: Edit): boolean {
  const { rendered } = subject;
  const lines = { start: lineStart(rendered, edit.start), end: lineEnd(rendered, edit.end) };
  const [before, after] = [rendered.slice(lines.start, lines.end), extended(rendered, edit, lines).text];
  const [old, now] = [before.match(COMPOUND) ?? [], after.match(COMPOUND) ?? []];
  const [lost, gained] = [without(old, now), without(now, old)];
  return subject.spansIn({ start: edit.start - 1, end: edit.end + 1 }).some((span) => {
    const words = isWritten(span) ? [] : (span.text.match(COMPOUND) ?? []);
    const isExtended = (word: string): boolean =>
      lost.includes(word) && gained.some((other) => other.includes(word) && other !== `v${word}`);
    return [words[0], words.at(-1)].some((word) => word !== undefined && isExtended(word));
  });
}
