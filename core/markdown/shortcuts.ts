/** Quicker ways to the very tokens that markdown-it makes. Parsing is the largest part of a check. */
import type { MarkdownIt } from 'markdown-it';
import { countLines } from '../base/diagnostics.ts';

export type BlockRule = ReturnType<MarkdownIt['block']['ruler']['getRules']>[number];
type StateClass = MarkdownIt['block']['State'];

const TAB = 9;
const SPACE = 32;
const HYPHEN = 45;
const BACKTICK = 96;
/** By character code: 1 if a line that starts with it may open a block, 2 if it may also underline the line above. */
const OPENERS = new Uint8Array(128);
for (const character of '#>*+_<[`~0123456789') OPENERS[character.charCodeAt(0)] = 1;
for (const character of '-=|:') OPENERS[character.charCodeAt(0)] = 2;

/** markdown-it finds the lines by looking at every character, which is a third of its work. This gives the same index. */
export function withQuickLineIndex(State: StateClass): StateClass {
  return class extends State {
    constructor(...[source, ...rest]: ConstructorParameters<StateClass>) {
      super('', ...rest);
      this.src = source;
      // Typed arrays, since the garbage collector would copy plain ones, and again each time that they grow.
      const most = countLines(source) + 2;
      const all = new Int32Array(5 * most);
      let line = 0;
      for (let start = 0; start < source.length;) {
        let at = start;
        let column = 0;
        for (let code = source.charCodeAt(at); code === SPACE || code === TAB; code = source.charCodeAt(++at))
          column += code === TAB ? 4 - (column % 4) : 1;
        if (at === source.length) break;
        const end = source.indexOf('\n', at);
        all[line] = start;
        all[most + line] = end < 0 ? source.length : end;
        all[2 * most + line] = at - start;
        all[3 * most + line] = column;
        line++;
        start = end < 0 ? source.length : end + 1;
      }
      this.lineMax = line;
      // One more entry stands for the end of the text.
      all[line] = all[most + line] = source.length;
      // The rules only read and assign entries.
      const part = (index: number): number[] => all.subarray(index * most, index * most + line + 1) as never;
      this.bMarks = part(0);
      this.eMarks = part(1);
      this.tShift = part(2);
      this.sCount = part(3);
      this.bsCount = part(4);
    }

    /** Lines that lose nothing at their start are one slice of the text. */
    override getLines(begin: number, end: number, indent: number, keepLastLF: boolean): string {
      const { bMarks, eMarks } = this;
      let isWhole = indent === 0 && begin < end;
      for (let line = begin + 1; isWhole && line < end; line++) isWhole = bMarks[line] === Number(eMarks[line - 1]) + 1;
      if (!isWhole) return super.getLines(begin, end, indent, keepLastLF);
      return this.src.slice(bMarks[begin], Number(eMarks[end - 1]) + Number(keepLastLF));
    }
  };
}

/**
 * A paragraph that its first character shows to be one. markdown-it would try ten other rules first, and seven on each
 * further line, twice. Whatever may be a table or an underlined heading is left to those rules.
 */
export const plainParagraph: BlockRule = (state, startLine, endLine) => {
  const { src, bMarks, eMarks, tShift, sCount, blkIndent } = state;
  let at = (bMarks[startLine] as number) + (tShift[startLine] as number);
  let code = src.charCodeAt(at);
  const mayOpenBlock = code === BACKTICK ? src.charCodeAt(at + 1) === BACKTICK : code < 128 && OPENERS[code] !== 0;
  if (mayOpenBlock || (sCount[startLine] as number) - blkIndent > 3) return false;

  let line = startLine + 1;
  for (; line < endLine; line++) {
    at = (bMarks[line] as number) + (tShift[line] as number);
    if (at >= (eMarks[line] as number)) break;
    code = src.charCodeAt(at);
    const indent = sCount[line] as number;
    if (code >= 128 || OPENERS[code] === 0 || indent < 0 || indent - blkIndent > 3) continue;
    const isItem = code === HYPHEN && src.charCodeAt(at + 1) === SPACE && src.charCodeAt(at + 2) > SPACE;
    if (OPENERS[code] === 2 && !isItem) return false;
    if (endsParagraph(state, line, endLine)) break;
  }
  const content = state.md.utils.asciiTrim(state.getLines(startLine, line, blkIndent, false));
  state.line = line;
  state.push('paragraph_open', 'p', 1).map = [startLine, line];
  const inline = state.push('inline', '', 0);
  inline.content = content;
  inline.map = [startLine, line];
  inline.children = [];
  state.push('paragraph_close', 'p', -1);
  return true;
};

function endsParagraph(state: Parameters<BlockRule>[0], line: number, endLine: number): boolean {
  const { parentType } = state;
  state.parentType = 'paragraph';
  const ends = state.md.block.ruler.getRules('paragraph').some((rule) => rule(state, line, endLine, true));
  state.parentType = parentType;
  return ends;
}
