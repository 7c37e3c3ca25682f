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
import { parseTypesXml } from '../types-xml.ts';
import { externLines, typedefLines } from './jsdoc.ts';

const MARKER = /^\s*(?:typal|documentary) +(\S+\.xml)((?: +\S+)*?)\s*$/i;
const FLAGS = ['closure', 'externs', 'namespace', 'noSuppress', 'skipNsDecl', 'noEmbed'];
/** A line of the externs that we write. */
const EXTERN = /^\s*(?:\/\*\*|\*|(?:var )?[\w$.]+(?: = (?:\{\}|function\([^()]*\) \{\}))?;?$)/;

/** `flags` apply to every block. A file that is named outright must have one. */
export function refreshTypedefs(files: Files, named: string[], flags: string[]): Rendered[] {
  const paths = named.flatMap((name) => {
    if (files.kind(name) !== 'folder' && (files.kind(name) || !isGlob(name))) return files.resolve(name);
    const found = files.kind(name) ? glob(files, '**/*.{js,jsx,mjs,cjs}', files.resolve(name)) : globAll(files, [name]);
    return found.filter((file) => /^[ \t]*\/\* *(?:typal|documentary) \S+\.xml/im.test(files.read(file)));
  });
  if (paths.length === 0) fail('missing-file', `No file in ${named.join(', ')} has a /* typal types.xml */ line.`);
  return [...new Set(paths)].map((path) =>
    editedSource(files, path, (text, name) => blockEdits(files, text, name, flags)),
  );
}

function blockEdits(files: Files, text: string, name: string, given: string[]): Edit[] {
  const { comments } = parseSource(name, text);
  const edits = comments.flatMap(({ type, value, start, end }, index): Edit[] => {
    const [, source = '', words = ''] = (type === 'Block' && MARKER.exec(value)) || [];
    const indent = text.slice(lineStart(text, start), start);
    if (!source || indent.trim() !== '' || text.slice(end, lineEnd(text, end)).trim() !== '') return [];
    try {
      const flags = [...given, ...words.split(' ').filter(Boolean)];
      const lines = linesFor(files, source, flags);
      const from = lineEnd(text, end);
      const to = flags.includes('externs')
        ? externsEnd(text, from)
        : typedefsEnd(text, from, comments.slice(index + 1));
      return [{ start: from, end: to, text: lines.map((line) => `\n${indent}${line}`).join('') }];
    } catch (error) {
      throw locate(error, placeAt(name, text, start));
    }
  });
  return edits.length > 0 ? edits : fail('no-blocks', 'This file has no /* typal types.xml */ line.', { file: name });
}

function linesFor(files: Files, source: string, flags: string[]): string[] {
  const unknown = flags.find((flag) => !FLAGS.includes(flag) && !flag.startsWith('ignore:'));
  if (unknown) fail('bad-option', `Unknown flag "${unknown}".${didYouMean(unknown, FLAGS)}`);
  const has = (flag: string): boolean => flags.includes(flag);
  const seen = new Set<string>();
  const symbolsIn = (file: string, ignored: string[]): ApiSymbol[] => {
    if (seen.has(files.resolve(file))) return [];
    seen.add(files.resolve(file));
    const { symbols, embeds } = parseTypesXml(files.read(file), files.name(file));
    const embedded = (has('noEmbed') || has('externs') ? [] : embeds).flatMap((embed) =>
      symbolsIn(
        embed.get('src') ?? embed.get('path') ?? fail('bad-xml', 'An <embed> has no "src".', { file }),
        embed.get('ignore')?.split(',') ?? [],
      ),
    );
    return [...embedded, ...symbols].filter(
      (symbol) => !ignored.includes(symbol.name) && !ignored.includes(fullName(symbol)),
    );
  };
  const symbols = symbolsIn(
    source,
    flags.flatMap((flag) => (flag.startsWith('ignore:') ? flag.slice(7).split(',') : [])),
  );
  const style = {
    closure: has('closure'),
    namespace: has('namespace'),
    noSuppress: has('noSuppress'),
    skipNsDecl: has('skipNsDecl'),
  };
  return has('externs') ? externLines(symbols, style) : typedefLines(symbols, style);
}

/** The block ends at a blank line, or before anything that is not a typedef. */
function typedefsEnd(text: string, from: number, following: Comment[]): number {
  let end = from;
  for (const comment of following) {
    if (!/^[ \t]*\n[ \t]*$/.test(text.slice(end, comment.start)) || !/@(?:typedef|callback)\b/.test(comment.value))
      break;
    end = comment.end;
  }
  return end;
}

function externsEnd(text: string, from: number): number {
  let end = from;
  while (end < text.length && EXTERN.test(text.slice(end + 1, lineEnd(text, end + 1)))) end = lineEnd(text, end + 1);
  return end;
}
