import { isUtf8 } from 'node:buffer';
import type { Diagnostic } from '../base/contract.ts';
import { countLines, fail } from '../base/diagnostics.ts';

export interface Decoded {
  /** Without the byte-order mark, and with line ends as they were. */
  text: string;
  /** `utf-8`, `utf-16le`, `utf-16be`, or a code page under its name in the Encoding Standard. */
  encoding: string;
  bom: boolean;
  /** For a code page, which may have two spellings of one character: the bytes that the text came from. */
  bytes?: Buffer;
}

export interface Decoding {
  /** For files that are not Unicode and declare no encoding themselves. Default: Windows-1252. */
  codePage?: string;
  /** Told when the default is an unlikely reading. */
  warn?: (diagnostic: Diagnostic) => void;
}

const BOM = '\uFEFF';

export const loadCodePages = (): typeof import('./code-pages.ts') => require('./code-pages.ts');

export function decode(bytes: Buffer, file: string, decoding: Decoding = {}): Decoded {
  const encoding = unicodeEncoding(bytes, file);
  if (!encoding) return { ...loadCodePages().decodeCodePage(bytes, file, decoding), bom: false, bytes };
  const ordered = encoding === 'utf-16be' ? Buffer.from(bytes).swap16() : bytes;
  const text = ordered.toString(encoding === 'utf-8' ? 'utf8' : 'utf16le');
  const bom = text.startsWith(BOM);
  return { text: bom ? text.slice(1) : text, encoding, bom };
}

/** For bytes that were read as UTF-8. Undefined if they need `decode`, for a byte-order mark or another encoding. */
export function asPlainUtf8(text: string): Decoded | undefined {
  const isPlain = !text.startsWith(BOM) && !text.includes('\uFFFD') && !text.includes('\0');
  return isPlain ? { text, encoding: 'utf-8', bom: false } : undefined;
}

/** Writes the text as the original was written. */
export function encode(text: string, original: Decoded, file: string): Buffer {
  const { encoding, bom, bytes: old } = original;
  if (old)
    return text === original.text ? old : loadCodePages().encodeCodePage(text, { ...original, bytes: old }, file);
  const marked = bom ? BOM + text : text;
  if (encoding === 'utf-8') return Buffer.from(marked);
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

function unicodeEncoding(bytes: Buffer, file: string): string | undefined {
  const head = bytes.toString('hex', 0, 4);
  if (head === 'fffe0000' || head === '0000feff') fail('encoding', 'This file is UTF-32. Save it as UTF-8.', { file });
  const wide = head.startsWith('fffe') ? 'utf-16le' : head.startsWith('feff') ? 'utf-16be' : unmarkedUtf16(bytes);
  if (wide && bytes.length % 2) fail('encoding', 'This file is UTF-16, but ends within a character.', { file });
  return wide ?? (isUtf8(bytes) ? 'utf-8' : undefined);
}

/** In UTF-16, spaces, line ends and Latin letters all put a zero byte on the same side. */
function unmarkedUtf16(bytes: Buffer): string | undefined {
  const sample = bytes.subarray(0, 4096);
  if (bytes.length % 2 || !sample.includes(0)) return undefined;
  const zeros = (side: number): number => sample.filter((byte, index) => byte === 0 && index % 2 === side).length;
  const [even, odd] = [zeros(0), zeros(1)];
  if (Math.max(even, odd) < Math.max(2, sample.length / 8, Math.min(even, odd) * 4)) return undefined;
  return odd > even ? 'utf-16le' : 'utf-16be';
}
