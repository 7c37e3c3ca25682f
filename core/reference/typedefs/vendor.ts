/** Copies a package's `typework` block into a project, with the files that it imports. */
import path from 'node:path';
import type { Comment } from 'oxc-parser';
import { fail, lineEnd, placeAt } from '../../base/diagnostics.ts';
import { readSettingsFile } from '../../config/config.ts';
import { type Files, isWithin, relativeLink } from '../../files/files.ts';
import { resolveScript } from '../../package/entry-points.ts';
import { ancestors, installedPackage, mainFile } from '../../package/packages.ts';
import { editedSource, newFile } from '../../write/edited.ts';
import type { Rendered } from '../../write/rendered.ts';
import { parseSource } from '../source/parse.ts';

const IMPORT = /\bimport\((['"])(\.\.?(?:\/[^'"\n]*)?)\1\)/g;

export async function vendorTypedefs(files: Files, config: string): Promise<Rendered[]> {
  const settings = await readSettingsFile(files, files.resolve(config));
  const [named = '', js = '', destination = ''] = ['entry', 'js', 'destination'].map((key) =>
    typeof settings[key] === 'string' && settings[key]
      ? settings[key]
      : fail('bad-option', `"${key}" must be given, as a string.`, { file: files.name(config) }),
  );
  const isPath = named.startsWith('.') || path.isAbsolute(named) || files.kind(named) === 'file';
  const entry = isPath
    ? (resolveScript(files, files.resolve(named)) ?? files.resolve(named))
    : mainFile(files, installedPackage(files, named));
  const receiver = files.resolve(js);
  const entryText = files.read(entry);
  const [from, to] = blockRange(entryText, files.name(entry), () => true);

  const targetOf = (file: string, text: string, specifier: string, offset: number): string =>
    resolveScript(files, path.resolve(path.dirname(file), specifier)) ??
    fail('missing-file', `This imports ${specifier}, which is not there.`, placeAt(files.name(file), text, offset));
  const imported = new Set([entry]);
  for (const file of imported) {
    const text = files.read(file);
    const matches = [...text.matchAll(IMPORT)].filter(({ index }) => file !== entry || (index >= from && index < to));
    for (const { 2: specifier = '', index } of matches) imported.add(targetOf(file, text, specifier, index));
  }
  // An import that leads above the entry must not lead above the destination.
  const base =
    ancestors(path.dirname(entry)).find((folder) => [...imported].every((file) => isWithin(folder, file))) ?? '';
  const copyOf = (file: string): string =>
    file === entry ? receiver : files.resolve(destination, path.relative(base, file));
  const rewritten = (file: string, text: string): string =>
    text.replace(IMPORT, (all, _quote, specifier: string) => {
      const target = targetOf(file, text, specifier, 0);
      if (file !== entry && target !== entry) return all;
      const relative = relativeLink(copyOf(file), copyOf(target));
      const written =
        path.extname(specifier) && target !== entry
          ? relative
          : relative.replace(/(?:(?:^|\/)index)?\.jsx?$/, '') || '.';
      return `import('${/^\.\.?(?:\/|$)/.test(written) ? '' : './'}${written}')`;
    });

  const block = rewritten(entry, entryText.slice(from, to));
  const declared = new Set(namesIn(block));
  const edited = editedSource(files, receiver, (text, name) => {
    const [start, end] = blockRange(
      text,
      name,
      (comment) => namesIn(comment.value).some((each) => declared.has(each)) || block.includes(comment.value),
    );
    return [{ start, end, text: block }];
  });
  const copies = [...imported].slice(1).map((file): Rendered => {
    if (copyOf(file) === receiver || copyOf(file) === file)
      fail('same-output', `A copy would replace ${files.name(copyOf(file))}.`);
    return newFile(files, copyOf(file), rewritten(file, files.read(file)));
  });
  return [edited, ...copies];
}

function namesIn(text: string): string[] {
  return [...text.matchAll(/@(?:typedef\b.*\}|callback) +([\w$.]+)/g)].map(([, name = '']) => name);
}

/** The typedef comments under the marker. After a blank line, only one that `belongs` continues the block. */
function blockRange(text: string, file: string, belongs: (comment: Comment) => boolean): [start: number, end: number] {
  const { comments } = parseSource(file, text);
  const isMarker = ({ type, value }: Comment): boolean => type === 'Block' && value.trim() === 'typework';
  const index = comments.findIndex(isMarker);
  const marker = comments[index] ?? fail('no-blocks', 'This file has no /* typework */ line.', { file });
  const start =
    text.slice(marker.end, lineEnd(text, marker.end)).trim() === '' ? lineEnd(text, marker.end) : marker.end;
  let [end, reached] = [start, start];
  for (const comment of comments.slice(index + 1)) {
    const gap = text.slice(reached, comment.start);
    if (gap.trim() !== '' || isMarker(comment)) break;
    reached = comment.end;
    if (!/@(?:typedef|callback)\b/.test(comment.value)) continue;
    if (text.slice(end, comment.start).split('\n').length > 2 && !belongs(comment)) break;
    end = comment.end;
  }
  return [start, end];
}
