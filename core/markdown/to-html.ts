import { libraries } from '../base/libraries.ts';
import { headingsOf } from './headings.ts';
import { Markdown } from './parse.ts';

/** The document's HTML, with GitHub's anchors as the ids of its headings. */
export function toHtml(text: string): string {
  const renderer = new (libraries.markdownIt().default)({ html: true, linkify: true });
  const anchors = headingsOf(new Markdown(text)).filter(({ form }) => form === 'hashes' || form === 'underlined');
  const tokens = renderer.parse(text, {});
  for (const [index, token] of tokens.filter(({ type }) => type === 'heading_open').entries()) {
    token.attrSet('id', anchors[index]?.anchor ?? '');
  }
  return renderer.renderer.render(tokens, renderer.options, {});
}
