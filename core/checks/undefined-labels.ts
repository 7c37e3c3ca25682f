/** `[text][label]` without a definition, which shows as bare brackets. */
import { didYouMean } from '../base/suggest.ts';
import type { Reference } from '../markdown/references.ts';
import type { BuiltInCheck } from './contract.ts';
import { isCharacterClass, undefinedInProse } from './prose.ts';

const MOST_SUGGESTIONS = 50;

export const findUndefinedLabels: BuiltInCheck = (text, { file, links }) => {
  if (!text.includes('][')) return [];
  const undefinedOnes = undefinedInProse(file).filter(({ form }) => form !== 'footnote');
  if (undefinedOnes.length === 0 || links.mayDefineLabelsElsewhere(file)) return [];
  const linkEnds = new Set(file.references().flatMap(({ isDefined, end }) => (isDefined ? end : [])));
  const labels = file
    .definitions()
    .filter(({ isFootnote }) => !isFootnote)
    .map(({ start }) => text.slice(start + 1, text.indexOf(']:', start)));
  return undefinedOnes
    .filter((reference) => isMeantAsLink(text, reference, linkEnds.has(reference.start), labels.length > 0))
    .map(({ written, start }, index) => {
      const advice = index < MOST_SUGGESTIONS ? didYouMean(written, labels) : '';
      return { ...file.at(start), message: `The link label [${written}] has no definition.${advice}` };
    });
};

/** Not an index such as `a[0][1]`, a signature such as `f([a][, b])`, a pattern, or a run of tags or citations. */
function isMeantAsLink(
  text: string,
  { form, written, start, end }: Reference,
  followsLink: boolean,
  hasLabels: boolean,
): boolean {
  const before = text.slice(Math.max(0, start - 4), start);
  const shown = form === 'full' ? text.slice(start + 1, text.lastIndexOf('][', end - 2)) : written;
  const isImage = before.endsWith('!') || shown.startsWith('![');
  if (isImage) return true;
  const isIndex = !followsLink && /(?:[a-z\d]_*|[$)\]`]|\w\(|\?\.)$/i.test(before);
  const isInRun = /^(?:[[(]|\.\[)/.test(text.slice(end, end + 2));
  const isCode = (part: string): boolean =>
    /^(?:\s*,|['"].*['"]$|\s*$|[-:]|\.\.\.|\w+\.\.\.$|<\w+>$)/.test(part) || isCharacterClass(part);
  const areBothIndexes = [shown, written].every((part) => /^(?:\d+|[ijk])$/.test(part));
  const areBothTags = form === 'full' && !hasLabels && /^[A-Z]+$/.test(shown + written);
  const isArrayType = form === 'collapsed' && /,|^(?:string|number|boolean|any|unknown|object)$/.test(written);
  return !isIndex && !isInRun && !isCode(shown) && !isCode(written) && !areBothIndexes && !areBothTags && !isArrayType;
}
