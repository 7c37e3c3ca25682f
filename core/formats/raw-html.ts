import { decodeEntities } from '../markdown/parse.ts';
import { scanText } from '../markdown/scan.ts';

/** What a reader sees of a block of HTML, for the formats that cannot show it. */
export function textOfHtml(html: string): string {
  let [text, from, isHidden] = ['', 0, false];
  for (const part of scanText(html, true)) {
    if (!isHidden) text += html.slice(from, part.start);
    from = part.end;
    isHidden = part.kind === 'tag' && !part.closing && /^(?:script|style)$/.test(part.name);
    if (part.kind === 'tag' && /^(?:br|p|div|li|tr|h\d)$/.test(part.name)) text += '\n';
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
