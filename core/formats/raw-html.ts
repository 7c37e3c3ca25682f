import { decodeEntities } from '../markdown/parse.ts';
import { scanText } from '../markdown/scan.ts';

/** What a reader sees of a block of HTML, for the formats that cannot show it. */
export function textOfHtml(whole: string): string {
  const html = whole.replace(/<(script|style)\b[^]*?(?:<\/\1\s*>|$)/gi, '');
  let [text, from] = ['', 0];
  for (const part of scanText(html, true)) {
    text += html.slice(from, part.start);
    from = part.end;
    if (part.kind !== 'tag') continue;
    if (/^(?:br|p|div|li|tr|h\d|dt|dd|summary|caption)$/.test(part.name)) text += '\n';
    else if (/^t[dh]$/.test(part.name) && html[part.start + 1] === '/') text += '  ';
  }
  const lines = decodeEntities(text + html.slice(from)).split('\n');
  if (/<pre\b/i.test(html)) return lines.join('\n').trim();
  return lines
    .map((line) => line.trim())
    .filter(Boolean)
    .join('\n');
}

export function isLineBreak(html: string): boolean {
  return /^<br\b/i.test(html);
}
