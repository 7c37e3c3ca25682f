/** A look at the text that spares loading the parser. */

/** What may open a destination that is only a fragment, and the fragment up to any escape. */
const FRAGMENT = /[(:=][\s>]*["'<\\]*#([\w-]*)/g;
/** Headings that need not be one line with hashes. */
const OTHER_FORMS = /<h[1-6]|^[ \t>]*(?:-+|=+)[ \t]*$/im;
const WITH_HASHES = /^[-\d \t>*+.)]*(?:\[\^[^\n\]]*\]:[-\d \t>*+.)]*)*#[^\n]*/gm;

/** False only if no link in the text can lead to one of its headings. An anchor has its heading's letters, in order. */
export function mayLinkToOwnHeading(text: string): boolean {
  if (OTHER_FORMS.test(text)) return true;
  const lines = text.toLowerCase().match(WITH_HASHES) ?? [];
  // An entity may stand for a letter.
  if (lines.some((line) => /&#?\w+;/.test(line))) return true;
  for (const [, fragment = ''] of text.matchAll(FRAGMENT)) {
    const letters = fragment.toLowerCase().replace(/[^a-z]/g, '');
    if (lines.some((line) => hasInOrder(line, letters))) return true;
  }
  return false;
}

function hasInOrder(line: string, letters: string): boolean {
  let from = 0;
  for (const letter of letters) if ((from = line.indexOf(letter, from) + 1) === 0) return false;
  return true;
}
