/** Small pieces of markup. */
import type { HelperContext } from '../base/contract.ts';
import { fail } from '../base/diagnostics.ts';
import { libraries } from '../base/libraries.ts';
import { BOOLEAN, STRING, integer } from '../base/option-rules.ts';
import { toText } from '../base/values.ts';
import { escapeHtml, escapeUrl } from '../markdown/escape.ts';
import { escapeStrayTags, outsideCode } from '../markdown/inline.ts';

export function json(this: HelperContext, value: unknown, indent: number | string = 2): string {
  const text = JSON.stringify(value, null, indent) as string | undefined;
  return this.fence(text ?? fail('bad-argument', `_.json needs a value, but got ${typeof value}.`), 'json');
}

export function details(this: HelperContext, summary: unknown, body?: unknown, given?: unknown): string {
  const { open } = this.options<{ open?: boolean }>(given, { open: BOOLEAN });
  const title = libraries.markdownIt().renderInline(toText(summary).replace(/\s+/g, ' ').trim());
  // Without the blank lines, GitHub would not read the body as Markdown.
  const text = `<details${open ? ' open' : ''}>\n<summary>${this.escapeMdx(title)}</summary>\n\n${toText(body).replace(/^\n+/, '').trimEnd()}\n\n</details>`;
  return this.block(text, { standalone: true });
}

interface DividerOptions {
  image?: string;
  width?: number;
  link?: string;
}

export function divider(this: HelperContext, given?: unknown): string {
  const { image, width, link } = this.options<DividerOptions>(given, {
    image: STRING,
    width: integer(1),
    link: STRING,
  });
  const address = (url: string): string => escapeHtml(escapeUrl(url));
  const ornament = image ? `<img src="${address(image)}" alt=""${width ? ` width="${width}"` : ''} />` : '⁂';
  const centred = `<p align="center">${link ? `<a href="${address(link)}">${ornament}</a>` : ornament}</p>`;
  // Not `---`, which under a line of text makes that line a heading.
  return this.block(image || link ? centred : '***', { standalone: true });
}

export function html(this: HelperContext, markdown: unknown): string {
  const text = toText(markdown).trim();
  const renderer = libraries.markdownIt({ html: true });
  const safe = outsideCode(text, escapeStrayTags);
  if (!/\n\s*\n|^(?:```|[-*+] |\d+\. )/m.test(text)) return renderer.renderInline(safe);
  // A blank line would end the HTML block that this is meant to stand in.
  return renderer
    .render(safe)
    .trimEnd()
    .replace(/\n(?=\n)/g, '&#10;');
}
