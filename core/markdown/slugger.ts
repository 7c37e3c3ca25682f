/** GitHub's anchors for the headings of one document. */
import { libraries } from '../base/libraries.ts';

/** github-slugger's pattern spans all of Unicode and is slow to compile, so plain ASCII goes without it. */
export function slug(text: string): string {
  if (!/^[\0-\x7f]*$/.test(text)) return libraries.slugger().slug(text);
  return text
    .toLowerCase()
    .replace(/[^a-z\d _-]/g, '')
    .replaceAll(' ', '-');
}

/** Each call gives the anchor of the next heading. Repeats are numbered. */
export function createSlugger(): (text: string) => string {
  const repeats = new Map<string, number>();
  return (text) => {
    const plain = slug(text);
    let [anchor, count] = [plain, repeats.get(plain) ?? 0];
    while (repeats.has(anchor)) anchor = `${plain}-${++count}`;
    repeats.set(plain, count).set(anchor, 0);
    return anchor;
  };
}
