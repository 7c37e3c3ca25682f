import { isUtf8 } from 'node:buffer';
import { countLines, fail } from '../base/diagnostics.ts';

export type Encoding = 'utf-8' | 'utf-16le' | 'utf-16be' | 'windows-1252';

export interface Decoded {
  /** Without the byte-order mark, and with line ends as they were. */
  text: string;
  encoding: Encoding;
  bom: boolean;
}

const BOM = '\uFEFF';
// Matched against bytes read as Latin-1. Such a pair or triple is vanishingly rare in real Windows-1252 text.
const UTF8_SEQUENCE = /[\xc2\xc3][\x80-\xbf]|[\xe2-\xef][\x80-\xbf]{2}|\xf0\x9f[\x80-\xbf]{2}/;

export function decode(bytes: Buffer, file: string): Decoded {
  const encoding = detectEncoding(bytes, file);
  const text = decodeAs(bytes, encoding);
  const bom = text.startsWith(BOM);
  return { text: bom ? text.slice(1) : text, encoding, bom };
}

export function encode({ text, encoding, bom }: Decoded, file: string): Buffer {
  const marked = bom ? BOM + text : text;
  if (encoding === 'utf-8') return Buffer.from(marked);
  if (encoding === 'windows-1252') return encodeWindows1252(text, file);
  const bytes = Buffer.from(marked, 'utf16le');
  return encoding === 'utf-16be' ? bytes.swap16() : bytes;
}

/** A lone CR ends a line only in a file that has no LF; elsewhere it is content, such as a progress bar. */
export function lineBreakPattern(text: string): RegExp {
  return text.includes('\n') ? /\r?\n/g : /\r/g;
}

export function normalizeLineEnds(text: string): string {
  return text.includes('\r') ? text.replace(lineBreakPattern(text), '\n') : text;
}

/** The line end that most lines of the text have. */
export function usualLineEnd(text: string): string {
  if (!text.includes('\r')) return '\n';
  if (!text.includes('\n')) return '\r';
  return (text.split('\r\n').length - 1) * 2 > countLines(text) ? '\r\n' : '\n';
}

function detectEncoding(bytes: Buffer, file: string): Encoding {
  const head = bytes.toString('hex', 0, 4);
  if (head === 'fffe0000' || head === '0000feff') fail('encoding', 'This file is UTF-32. Save it as UTF-8.', { file });
  const wide = head.startsWith('fffe') ? 'utf-16le' : head.startsWith('feff') ? 'utf-16be' : unmarkedUtf16(bytes);
  if (wide && bytes.length % 2) fail('encoding', 'This file is UTF-16, but ends within a character.', { file });
  if (wide) return wide;
  if (isUtf8(bytes)) return 'utf-8';
  if (UTF8_SEQUENCE.test(bytes.toString('latin1'))) {
    const text = bytes.toString();
    const line = 1 + countLines(text, 0, text.indexOf('\uFFFD'));
    fail('encoding', 'This file mixes UTF-8 with another encoding. Save all of it as UTF-8.', { file, line });
  }
  return 'windows-1252';
}

/** In UTF-16, spaces, line ends and Latin letters all put a zero byte on the same side. */
function unmarkedUtf16(bytes: Buffer): Encoding | undefined {
  const sample = bytes.subarray(0, 4096);
  if (bytes.length % 2 || !sample.includes(0)) return undefined;
  const zeros = (side: number): number => sample.filter((byte, index) => byte === 0 && index % 2 === side).length;
  const [even, odd] = [zeros(0), zeros(1)];
  if (Math.max(even, odd) < Math.max(2, sample.length / 8, Math.min(even, odd) * 4)) return undefined;
  return odd > even ? 'utf-16le' : 'utf-16be';
}

function decodeAs(bytes: Buffer, encoding: Encoding): string {
  if (encoding === 'utf-8') return bytes.toString();
  // Without `stream`, Node 20 takes a shortcut that reads 0x80 to 0x9F as Latin-1.
  if (encoding === 'windows-1252') return new TextDecoder(encoding).decode(bytes, { stream: true });
  return (encoding === 'utf-16be' ? Buffer.from(bytes).swap16() : bytes).toString('utf16le');
}

function encodeWindows1252(text: string, file: string): Buffer {
  const table = decodeAs(Buffer.from(Array.from({ length: 256 }, (_, byte) => byte)), 'windows-1252');
  const narrow = text.replace(/[^\0-\x7f]/gu, (character: string, offset: number) => {
    const byte = table.indexOf(character);
    if (byte >= 0) return String.fromCharCode(byte);
    const message = `This file is Windows-1252, which cannot hold "${character}". Save it as UTF-8.`;
    return fail('encoding', message, { file, line: 1 + countLines(text, 0, offset) });
  });
  return Buffer.from(narrow, 'latin1');
}
