import { diffHunks, formatHunk } from './diff.ts';

const INVISIBLE = /[\0-\t\v-\x1f\x7f\u00a0\u00ad\u2000-\u200f\u2028-\u202f\u2060\ufeff]/g;

/** Control characters as their Unicode pictures, other invisible ones by number, and spaces where they cannot be seen. */
function visible(line: string, showsAllSpaces: boolean): string {
  const pictured = line.replace(INVISIBLE, (character) => {
    const code = character.charCodeAt(0);
    return code < 0x20 ? String.fromCharCode(0x2400 + code) : `<U+${code.toString(16).toUpperCase().padStart(4, '0')}>`;
  });
  const end = showsAllSpaces ? 0 : pictured.trimEnd().length;
  return pictured.slice(0, end) + pictured.slice(end).replaceAll(' ', '␠');
}

/** `-` lines were expected, and `+` lines came. */
export function visibleDiff(expected: string, actual: string): string {
  const onlySpacesDiffer = expected.replaceAll(' ', '') === actual.replaceAll(' ', '');
  const hunks = diffHunks(expected, actual).map((hunk) => {
    const lines = hunk.lines.map((line) => `${line[0]} ${visible(line.slice(1), onlySpacesDiffer && line[0] !== ' ')}`);
    return formatHunk({ ...hunk, lines });
  });
  return hunks.join('\n…\n');
}
