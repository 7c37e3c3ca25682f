/** Living beside Prettier, which restyles Markdown and reformats the code in its fences. */
import type { Env } from 'markdown-it';
import { libraries } from '../base/libraries.ts';
import type { Edit } from '../base/traced.ts';
import { containerPrefix, continuation } from './container.ts';
import { Markdown } from './parse.ts';

export const GUARD = /^[ \t>]*(?:<!-- prettier-ignore -->|\{\/\* prettier-ignore \*\/\})\n/m;

const FORMATTED =
  /^(?:[cm]?[jt]sx?|javascript|typescript|flow|json[c5]?|[sp]?css|less|ya?ml|html|vue|md|mdx|markdown|graphql|gql|hbs|handlebars)\b/i;

/** Escapes and line breaks that matter to GitHub alone: in formulas, task lists, footnotes, strike-through and alerts. */
const GITHUB_SIGNS = /\\[\\,;:!{}~$]|\\\[(?:[!^]|[ xX]\\?\])|\[![A-Z]+\][ \t]*\n/g;

/** What the Markdown says, whatever its bullets, emphasis marks, padding and line breaks. Within a line, `-` is no bullet. */
export function meaningOf(text: string, isWithinLine: boolean): string {
  const env: Env = {};
  const parser = libraries.markdownIt({ html: true });
  const unguarded = text.replace(new RegExp(GUARD, 'gm'), '');
  const tokens = isWithinLine ? parser.parseInline(unguarded, env) : parser.parse(unguarded, env);
  const html = parser.renderer.render(tokens, parser.options, env);
  const parts = html.split(/(<code[\s>][^]*?(?:<\/code>|$)|<pre[\s>][^]*?(?:<\/pre>|$))/);
  const shown = parts.map((part, index) => (index % 2 ? part : part.replace(/[ \t\n]+/g, ' '))).join('');
  // The HTML leaves these out: what follows a fence's language, and a sign that stands alone.
  const unshown = tokens.flatMap(({ type, info, markup }, index) => {
    if (type === 'fence') return info.trim();
    return type === 'list_item_open' && tokens[index + 1]?.type === 'list_item_close' ? info + markup : [];
  });
  return shown.trim() + JSON.stringify([env.references ?? {}, unshown, unguarded.match(GITHUB_SIGNS)]);
}

/** Whether two meanings differ by no more than a code formatter changes. */
export function differsInCodeStyle(a: string, b: string): boolean {
  const bare = (meaning: string): string => meaning.replace(/&quot;|[\s;,'()]/g, '').toLowerCase();
  return a.includes('<pre><code class') && bare(a) === bare(b);
}

/** Asks Prettier to leave alone each fence that it would reformat, and in MDX each line that is one element. */
export function guardEdits(text: string, mdx: boolean): Edit[] {
  const markdown = new Markdown(text, { mdx });
  const comment = mdx ? '{/* prettier-ignore */}' : '<!-- prettier-ignore -->';
  return markdown.tokens
    .filter(({ type, info, content }) =>
      type === 'fence'
        ? FORMATTED.test(info.trim()) || /[ \t]$/m.test(content)
        : mdx && type === 'inline' && /^<(\w+).*<\/\1>$/.test(content),
    )
    .map((token) => {
      const [start, end] = markdown.rangeOf(token);
      const prefix = containerPrefix(text.slice(start, end));
      return { start: start + prefix.length, end: start + prefix.length, text: `${comment}\n${continuation(prefix)}` };
    });
}
