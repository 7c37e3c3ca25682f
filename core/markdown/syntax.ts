/** markdown-it, set up to read Markdown as GitHub does. */
import type { MarkdownIt, MarkdownItOptions } from 'markdown-it';
import { libraries } from '../base/libraries.ts';
import { type BlockRule, plainParagraph, withQuickLineIndex } from './shortcuts.ts';

/** A list takes two levels. This is past any real document, and well within the call stack. */
const DEEPEST_LEVEL = 400;

export function createParser(options: MarkdownItOptions = {}): MarkdownIt {
  const parser = libraries.markdownIt({ html: true, maxNesting: DEEPEST_LEVEL + 10, ...options });
  // At `maxNesting`, markdown-it drops the rest of the document. Just before that, deeper blocks are read as text.
  const paragraph = parser.block.ruler.getRules('').at(-1) as BlockRule;
  const tooDeep: BlockRule = (state, ...rest) => state.level >= DEEPEST_LEVEL && paragraph(state, ...rest);
  parser.block.ruler.before('blockquote', 'too_deep', tooDeep);
  parser.block.ruler.before('table', 'plain_paragraph', plainParagraph);
  parser.block.State = withQuickLineIndex(parser.block.State);
  return parser;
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
