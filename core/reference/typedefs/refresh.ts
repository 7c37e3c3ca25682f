/** Rewrites the block under each `typal` comment of a source file. */
import type { Comment } from 'oxc-parser';
import { fail, lineEnd, lineStart, locate, placeAt } from '../../base/diagnostics.ts';
import { didYouMean } from '../../base/suggest.ts';
import type { Edit } from '../../base/traced.ts';
import type { Files } from '../../files/files.ts';
import { glob, globAll, isGlob } from '../../files/glob.ts';
import { editedSource } from '../../write/edited.ts';
import type { Rendered } from '../../write/rendered.ts';
import type { ApiSymbol } from '../model.ts';
import { parseSource } from '../source/parse.ts';
import { fullName } from '../symbols.ts';
import { parseTypesXml } from '../xml/types-xml.ts';
import { withExamples } from '../xml/xml-examples.ts';
import { type TypedefStyle, externLines, typedefLines } from './jsdoc.ts';
import { type Block, paramEdits } from './params.ts';

const MARKER = /^\s*(?:typal|documentary) +(\S+\.xml)((?: +\S+)*?)\s*$/i;
const FLAGS = ['closure', 'externs', 'namespace', 'noSuppress', 'skipNsDecl', 'noEmbed'];
const IN_BLOCK = /@(?:typedef|callback)\b|^\s*typal-embed /;
/** A line of the externs that we write. */
const EXTERN = /^\s*(?:\/\*\*|\*|(?:var )?[\w$.]+(?: = (?:\{\}|function\([^()]*\) \{\}))?;?$)/;

interface Settings {
  /** They apply to every block. */
  flags: string[];
  expandsParams?: boolean;
}

/** A file that is named outright must have a block. */
export function refreshTypedefs(files: Files, named: string[], settings: Settings): Rendered[] {
  const paths = named.flatMap((name) => {
    if (files.kind(name) !== 'folder' && (files.kind(name) || !isGlob(name))) return files.resolve(name);
    const found = files.kind(name) ? glob(files, '**/*.{js,jsx,mjs,cjs}', files.resolve(name)) : globAll(files, [name]);
    return found.filter((file) => /^[ \t]*\/\* *(?:typal|documentary) \S+\.xml/im.test(files.read(file)));
  });
  if (paths.length === 0) fail('missing-file', `No file in ${named.join(', ')} has a /* typal types.xml */ line.`);
  return [...new Set(paths)].map((path) =>
    editedSource(files, path, (text, name) => blockEdits(files, text, name, settings)),
  );
}

function blockEdits(files: Files, text: string, name: string, settings: Settings): Edit[] {
  const { comments } = parseSource(name, text);
  const blocks = comments.flatMap(({ type, value, start, end }, index): (Block & { edit: Edit })[] => {
    const [, source = '', words = ''] = (type === 'Block' && MARKER.exec(value)) || [];
    const indent = text.slice(lineStart(text, start), start);
    if (!source || indent.trim() !== '' || text.slice(end, lineEnd(text, end)).trim() !== '') return [];
    try {
      const flags = readFlags([...settings.flags, ...words.split(' ').filter(Boolean)]);
      const block = { symbols: symbolsFor(files, source, flags), style: styleOf(flags) };
      const isExterns = flags.includes('externs');
      const lines = (isExterns ? externLines : typedefLines)(block.symbols, block.style);
      const from = lineEnd(text, end);
      const to = isExterns ? externsEnd(text, from) : typedefsEnd(text, from, comments.slice(index + 1));
      return [{ ...block, edit: { start: from, end: to, text: lines.map((line) => `\n${indent}${line}`).join('') } }];
    } catch (error) {
      throw locate(error, placeAt(name, text, start));
    }
  });
  if (blocks.length === 0) fail('no-blocks', 'This file has no /* typal types.xml */ line.', { file: name });
  const edits = blocks.map(({ edit }) => edit);
  if (!settings.expandsParams) return edits;
  const others = comments.filter(({ start }) => !edits.some((edit) => start >= edit.start && start < edit.end));
  return [...edits, ...paramEdits(text, others, blocks)];
}

/** `no-embed` is `noEmbed`. */
function readFlags(written: string[]): string[] {
  return written.map((word) => {
    if (word.startsWith('ignore:')) return word;
    const flag = word.replace(/-(.)/g, (_dash, letter: string) => letter.toUpperCase());
    return FLAGS.includes(flag) ? flag : fail('bad-option', `Unknown flag "${word}".${didYouMean(flag, FLAGS)}`);
  });
}

function styleOf(flags: string[]): TypedefStyle {
  const has = (flag: string): boolean => flags.includes(flag);
  return {
    closure: has('closure'),
    namespace: has('namespace'),
    noSuppress: has('noSuppress'),
    skipNsDecl: has('skipNsDecl'),
  };
}

/** The types of a file, after those of the files that it embeds. */
function symbolsFor(files: Files, source: string, flags: string[]): ApiSymbol[] {
  const embedsOthers = !flags.includes('noEmbed') && !flags.includes('externs');
  const seen = new Set<string>();
  const symbolsIn = (file: string, ignored: string[]): ApiSymbol[] => {
    if (seen.has(files.resolve(file))) return [];
    seen.add(files.resolve(file));
    const { symbols, embeds } = parseTypesXml(files.read(file), files.name(file));
    const embedded = (embedsOthers ? embeds : []).flatMap((embed) =>
      symbolsIn(
        embed.get('src') ?? embed.get('path') ?? fail('bad-xml', 'An <embed> has no "src".', { file }),
        embed.get('ignore')?.split(',') ?? [],
      ),
    );
    return [...embedded, ...symbols.map((symbol) => withExamples(files, symbol))].filter(
      (symbol) => !ignored.includes(symbol.name) && !ignored.includes(fullName(symbol)),
    );
  };
  return symbolsIn(
    source,
    flags.flatMap((flag) => (flag.startsWith('ignore:') ? flag.slice(7).split(',') : [])),
  );
}

/** The block ends at a blank line, or before anything that is neither a typedef nor the line that typal puts above embedded ones. */
function typedefsEnd(text: string, from: number, following: Comment[]): number {
  let end = from;
  for (const comment of following) {
    if (!/^[ \t]*\n[ \t]*$/.test(text.slice(end, comment.start)) || !IN_BLOCK.test(comment.value)) break;
    end = comment.end;
  }
  return end;
}

function externsEnd(text: string, from: number): number {
  let end = from;
  while (end < text.length && EXTERN.test(text.slice(end + 1, lineEnd(text, end + 1)))) end = lineEnd(text, end + 1);
  return end;
}
