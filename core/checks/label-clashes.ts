/** Each partial is right by itself, but in the document the first definition of a label wins. */
import path from 'node:path';
import { remembered } from '../base/values.ts';
import { BUNDLED, isWithin } from '../files/files.ts';
import type { BuiltInCheck } from './contract.ts';

export const findLabelClashes: BuiltInCheck = (text, { file, root }) => {
  if (!file.traced || file.definitions().length < 2) return [];
  const definitions = file.definitions().filter(({ isFootnote }) => !isFootnote);
  const pieces = file.piecesAt(definitions.map(({ start }) => start));
  const urls = file.destinations();
  const firsts = new Map<string, { url: string; source: string }>();
  return definitions.flatMap((definition, index) => {
    const [source, url] = [pieces[index]?.file, urls.get(definition)?.url];
    if (source === undefined || url === undefined || url === '#') return [];
    if (isWithin(BUNDLED, path.resolve(root, source))) return [];
    const first = remembered(firsts, definition.label, () => ({ url, source }));
    if (first.url === url || first.source === source) return [];
    const label = text.slice(definition.start, text.indexOf(']:', definition.start) + 1);
    const message = `Links to ${label} lead to ${first.url}, which ${first.source} gives it first.`;
    return { ...file.at(definition.start), message, isAtSource: true };
  });
};
