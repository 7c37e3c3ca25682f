/** markdown-it, set up to read Markdown as GitHub does. */
import type { MarkdownIt, MarkdownItOptions } from 'markdown-it';
import { libraries } from '../base/libraries.ts';

type BlockRule = ReturnType<MarkdownIt['block']['ruler']['getRules']>[number];
type StateClass = MarkdownIt['block']['State'];

const TAB = 9;
const SPACE = 32;
/** A list takes two levels. This is past any real document, and well within the call stack. */
const DEEPEST_LEVEL = 400;

export function createParser(options: MarkdownItOptions = {}): MarkdownIt {
  const parser = libraries.markdownIt({ html: true, maxNesting: DEEPEST_LEVEL + 10, ...options });
  // At `maxNesting`, markdown-it drops the rest of the document. Just before that, deeper blocks are read as text.
  const paragraph = parser.block.ruler.getRules('').at(-1) as BlockRule;
  const tooDeep: BlockRule = (state, ...rest) => state.level >= DEEPEST_LEVEL && paragraph(state, ...rest);
  parser.block.ruler.before('blockquote', 'too_deep', tooDeep);
  parser.block.State = withQuickLineIndex(parser.block.State);
  return parser;
}

/** markdown-it finds the lines by looking at every character, which is a third of its work. This gives the same index. */
function withQuickLineIndex(State: StateClass): StateClass {
  return class extends State {
    constructor(...[source, ...rest]: ConstructorParameters<StateClass>) {
      super('', ...rest);
      this.src = source;
      const starts: number[] = [];
      const ends: number[] = [];
      const indents: number[] = [];
      const columns: number[] = [];
      for (let start = 0; start < source.length;) {
        let at = start;
        let column = 0;
        for (let code = source.charCodeAt(at); code === SPACE || code === TAB; code = source.charCodeAt(++at))
          column += code === TAB ? 4 - (column % 4) : 1;
        if (at === source.length) break;
        const end = source.indexOf('\n', at);
        starts.push(start);
        ends.push(end < 0 ? source.length : end);
        indents.push(at - start);
        columns.push(column);
        start = end < 0 ? source.length : end + 1;
      }
      this.lineMax = starts.length;
      // One more entry stands for the end of the text.
      this.bMarks = starts.concat(source.length);
      this.eMarks = ends.concat(source.length);
      this.tShift = indents.concat(0);
      this.sCount = columns.concat(0);
      this.bsCount = Array.from(this.bMarks).fill(0);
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

/** False only for text without a footnote, so that most documents do not load the plugin. */
export function mayDefineFootnotes(text: string): boolean {
  return /\[\^[^\s\]]{1,999}\]:/.test(text);
}

/** Each definition becomes a `footnote_reference_open` token, with its lines in `map`, around its blocks. */
export function withFootnotes(parser: MarkdownIt): MarkdownIt {
  const { ruler } = parser.block;
  const others = new Set(ruler.getRules(''));
  const plugin = require('markdown-it-footnote');
  // GitHub has no footnotes of the form `^[text]`.
  parser.use(plugin.default ?? plugin).disable('footnote_inline');
  const definition = ruler.getRules('').find((rule) => !others.has(rule)) as BlockRule;
  const withLines: BlockRule = (state, line, ...rest) => {
    const index = state.tokens.length;
    const matches = definition(state, line, ...rest);
    const opening = state.tokens[index];
    if (opening) opening.map = [line, state.line];
    return matches;
  };
  ruler.at('footnote_def', withLines, { alt: ['paragraph', 'reference'] });
  return parser;
}
