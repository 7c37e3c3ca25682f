/** How closely an expression's value matches what the old tool wrote. */
import { meaningOf } from '../../../markdown/formatter.ts';
import { headingsOf } from '../../../markdown/headings.ts';
import { Markdown } from '../../../markdown/parse.ts';

const NAMES_SHOWN = 5;

/** Blank lines at the edges of a fence make no difference. */
export function tidied(text: string): string {
  return text.replace(/[ \t]+$/gm, '').replace(/\n+(?=\n```+$)|(?<=^```\S.*\n)\n+/gm, '');
}

export function readsTheSame(old: string, value: string): boolean {
  return meaningOf(tidied(old), false) === meaningOf(tidied(value), false);
}

export function wordsOf(text: string): string[] {
  const shown = text.replace(/\]\([^)\n]*\)|<[^>\n]*>/g, ' ');
  return shown.toLowerCase().match(/[\p{L}\p{N}]+/gu) ?? [];
}

/** Of the distinct words in the old text. An empty text has lost none. */
export function shareOfWordsKept(old: string, value: string): number {
  const [before, after] = [new Set(wordsOf(old)), new Set(wordsOf(value))];
  return before.size === 0 ? 1 : [...before].filter((word) => after.has(word)).length / before.size;
}

/** What a reference in our layout lacks of the old one. It may add `room` words. Empty if it can stand in. */
export function lossesOfReference(old: string, value: string, room = Infinity): string[] {
  const [before, after] = [old, value].map((text) => new Markdown(text, { mdx: false })) as [Markdown, Markdown];
  const lacking = (read: (markdown: Markdown) => string[]): string[] => {
    const present = new Set(read(after).map((each) => each.toLowerCase()));
    return read(before).filter((each) => !present.has(each.toLowerCase()));
  };
  const [names, examples] = [lacking(namesInHeadings), lacking(fencedCode)];
  const more = names.length > NAMES_SHOWN ? ` and ${names.length - NAMES_SHOWN} more` : '';
  return [
    names.length > 0 && `_.api has no heading for ${names.slice(0, NAMES_SHOWN).join(', ')}${more}`,
    examples.length > 0 && `_.api lacks ${examples.length} of the code blocks`,
    shareOfWordsKept(old, value) < 0.9 && '_.api lacks over a tenth of the words',
    wordsOf(value).length > wordsOf(old).length + room && '_.api would make the page over twice as long',
  ].filter((loss) => loss !== false);
}

/** Of `lib~copy(a, b) ⇒ Stream`, the name `copy`. */
function namesInHeadings(markdown: Markdown): string[] {
  return headingsOf(markdown).map(({ text }) => text.replace(/(?:\(|⇒|⇐|⏏| : ).*|^\S*[~#.](?=\w)/gs, '').trim());
}

function fencedCode({ tokens }: Markdown): string[] {
  return tokens.flatMap(({ type, content }) => (type === 'fence' ? content.trim() : []));
}
