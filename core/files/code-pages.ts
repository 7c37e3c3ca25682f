/** Text that is not Unicode. Node's TextDecoder knows the code pages; writing reverses its tables. */
import type { Diagnostic } from '../base/contract.ts';
import { countLines, fail, warning } from '../base/diagnostics.ts';
import { quietly } from '../base/values.ts';

interface Reading {
  text: string;
  encoding: string;
}

const DEFAULT = 'windows-1252';
const REMEDY = 'Save it as UTF-8, or name its code page in the option "encoding".';
/** Names from Windows and from iconv, which Grunt uses, that the Encoding Standard spells otherwise. */
const ALIASES: Record<string, string> = {
  866: 'ibm866',
  874: 'windows-874',
  932: 'shift_jis',
  936: 'gbk',
  949: 'euc-kr',
  950: 'big5',
  binary: DEFAULT,
  euckr: 'euc-kr',
  eucjp: 'euc-jp',
  koi8r: 'koi8-r',
  koi8u: 'koi8-u',
  macroman: 'macintosh',
  shiftjis: 'shift_jis',
};
/** How XML, HTML, CSS and scripts state their own encoding. */
const DECLARATIONS = [
  /^<\?xml[^>]*\sencoding\s*=\s*["']([\w-]+)/,
  /^\s*<(?:!doctype|html|head|meta)(?:[^]*?<meta)?\s[^>]*?charset\s*=\s*["']?([\w-]+)/i,
  /^@charset "([\w-]+)"/,
  /^(?:.*\r?\n)?[ \t]*#.*?coding[:=][ \t]*([\w-]+)/,
];

// These four are matched against bytes read as Latin-1.
/** Vanishingly rare in real Windows-1252 text. */
const UTF8_SEQUENCE = /[\xc2\xc3][\x80-\xbf]|[\xe2-\xef][\x80-\xbf]{2}|\xf0\x9f[\x80-\xbf]{2}/;
/** Bytes that Windows-1252 leaves unused, and its signs within a word, where Windows-1250 has Polish letters. */
const NEVER_WESTERN = /[\x81\x8d\x8f\x90\x9d]|[a-z][\xa3\xb3\xb9\xbf][a-z]/;
/** Whole words of accented letters and signs, as other alphabets give, and the pairs of Japanese katakana. */
const SELDOM_WESTERN = /(?:\x83[\x40-\x96]){2,}|[\x80-\xff]{3,}/g;
/** Quotes, dashes, the ellipsis and the no-break space. */
const PUNCTUATION = /[\x85\x91-\x97\xa0\xab\xbb]/g;

/** The standard name of an encoding, or undefined for one that Node does not know. */
export function encodingNamed(label: string): string | undefined {
  const plain = label.toLowerCase().replace(/[^a-z\d]/g, '');
  const number = /^(?:cp|win(?:dows)?|ms)?(\d+)$/.exec(plain)?.[1];
  const alias = Object.hasOwn(ALIASES, number ?? plain) ? ALIASES[number ?? plain] : undefined;
  const spellings = [label, alias ?? (number ? `windows-${number}` : plain)];
  return spellings.map((each) => quietly(() => new TextDecoder(each).encoding)).find(Boolean);
}

/** What the file declares comes first, then the project's code page, then Windows-1252. */
export function decodeCodePage(
  bytes: Buffer,
  file: string,
  { codePage, warn }: { codePage?: string; warn?: (diagnostic: Diagnostic) => void },
): Reading {
  const raw = bytes.toString('latin1');
  const head = raw.slice(0, 1024);
  const declared = DECLARATIONS.map((pattern) => pattern.exec(head)?.[1]).find(Boolean);
  const named = [declared, codePage].map((label) => label && encodingNamed(label));
  const encoding = named.find((name) => name && !name.startsWith('utf-')) || DEFAULT;
  const isStated = named.includes(encoding);
  const lineOf = (text: string, offset: number): number => 1 + countLines(text, 0, offset);

  const doubt = encoding === DEFAULT ? unlikelyOffset(raw) : undefined;
  if (encoding === DEFAULT && UTF8_SEQUENCE.test(raw)) {
    const text = bytes.toString();
    const cause = doubt === undefined ? '' : ', or is in a code page other than Windows-1252';
    const remedy = doubt === undefined ? 'Save all of it as UTF-8.' : REMEDY;
    const line = lineOf(text, text.indexOf('\uFFFD'));
    fail('encoding', `This file mixes UTF-8 with another encoding${cause}. ${remedy}`, { file, line });
  }
  const text = decodeWith(new TextDecoder(encoding), bytes);
  if (text.includes('\uFFFD')) {
    const line = lineOf(text, text.indexOf('\uFFFD'));
    fail('encoding', `This file is neither UTF-8 nor ${encoding}. ${REMEDY}`, { file, line });
  }
  if (doubt !== undefined && !isStated) {
    const sample = /\S{1,12}/.exec(text.slice(doubt).replace(/[\x80-\x9f]/g, '?'))?.[0];
    const message = `This file is not UTF-8, and read as Windows-1252 it has "${sample}", which is unlikely. ${REMEDY}`;
    warn?.(warning('encoding', message, { file, line: lineOf(raw, doubt) }));
  }
  return { text, encoding };
}

/** Where the bytes first look like another code page, if on the whole they do. */
function unlikelyOffset(raw: string): number | undefined {
  // A row of one sign is a rule or a border.
  const runs = [...raw.matchAll(SELDOM_WESTERN)].filter(
    ([run]) => new Set(run).size > 1 && run.replace(PUNCTUATION, '').length > 2,
  );
  const inRuns = runs.reduce((sum, [run]) => sum + run.length, 0);
  const isMostly = inRuns * 2 > raw.replace(/[\0-\x7f]+/g, '').length;
  return isMostly ? runs[0]?.index : NEVER_WESTERN.exec(raw)?.index;
}

function decodeWith(decoder: InstanceType<typeof TextDecoder>, bytes: Uint8Array): string {
  // Without `stream`, Node 20 takes a shortcut that reads Windows-1252's 0x80 to 0x9F as Latin-1.
  return decoder.decode(bytes, { stream: true }) + decoder.decode();
}

/** Refuses if writing the file again would change a byte that no edit touches. */
export function encodeCodePage(text: string, original: Reading & { bytes: Buffer }, file: string): Buffer {
  const { encoding } = original;
  const name = encoding.replace(/^w/, 'W');
  const spellings = spellingsIn(encoding);
  const encode = (whole: string): Buffer => {
    const narrow = whole.replace(/[^\0-\x7f]/gu, (character: string, offset: number) => {
      const message = `This file is ${name}, which cannot hold "${character}". Save it as UTF-8.`;
      return spellings.get(character) ?? fail('encoding', message, { file, line: 1 + countLines(whole, 0, offset) });
    });
    return Buffer.from(narrow, 'latin1');
  };
  if (!quietly(() => encode(original.text))?.equals(original.bytes))
    fail('encoding', `This ${name} file cannot be updated without changing other bytes. Save it as UTF-8.`, { file });
  return encode(text);
}

/** Each character of one or two bytes, with those bytes as Latin-1. */
function spellingsIn(encoding: string): Map<string, string> {
  const decoder = new TextDecoder(encoding);
  const spellings = new Map<string, string>();
  const learn = (...bytes: number[]): boolean => {
    const character = decodeWith(decoder, Uint8Array.from(bytes));
    const isWhole = /^[^\uFFFD]$/u.test(character);
    if (isWhole && !spellings.has(character)) spellings.set(character, String.fromCharCode(...bytes));
    return isWhole;
  };
  for (let first = 0x80; first <= 0xff; first++) {
    if (learn(first)) continue;
    for (let second = 0x40; second <= 0xff; second++) learn(first, second);
  }
  return spellings;
}
