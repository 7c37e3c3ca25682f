/** Copies a partial of ours, or of a plugin, to where it overrides the original. */
import path from 'node:path';
import { fail } from '../base/diagnostics.ts';
import { didYouMean } from '../base/suggest.ts';
import { toArray } from '../base/values.ts';
import { DEFAULT_TEMPLATES, type Project } from '../config/project.ts';
import { toSlashes } from '../files/files.ts';
import { globAll } from '../files/glob.ts';
import { newFile } from '../write/edited.ts';
import type { Rendered } from '../write/rendered.ts';

const PARTIALS = ['{includes,contrib,badges,html}/**', '*.md', '!{README,BASIC}*.md'];

function ownFolders({ files, options }: Project): string[] {
  return toArray(options.templates ?? DEFAULT_TEMPLATES).map((folder) => files.resolve(folder));
}

/** Each name with the file that is in force for it. */
export function ejectable(project: Project): Map<string, string> {
  const others = project.folders.templates.filter((folder) => !ownFolders(project).includes(folder));
  const entries = others
    .toReversed()
    .flatMap((folder) =>
      globAll(project.files, PARTIALS, folder).map((file): [string, string] => [
        toSlashes(path.relative(folder, file)),
        file,
      ]),
    );
  return new Map(entries.toSorted(([a], [b]) => (a < b ? -1 : Number(a > b))));
}

/** A name may lack its folder and its ending. */
export function planEject(project: Project, wanted: string): Rendered {
  const { files } = project;
  const all = ejectable(project);
  const spellings = (name: string): string[] =>
    [name, path.basename(name)].flatMap((each) => [each, each.replace(/\.\w+$/, '')]);
  const matches = all.has(wanted) ? [wanted] : [...all.keys()].filter((name) => spellings(name).includes(wanted));
  const [name] = matches;
  if (matches.length > 1) fail('bad-argument', `"${wanted}" could be ${matches.join(' or ')}.`);
  if (!name) {
    const message = `There is no partial "${wanted}".${didYouMean(wanted, [...all.keys()].flatMap(spellings))}`;
    fail('missing-file', `${message} There are:`, { detail: [...all.keys()].join('\n') });
  }
  const [folder = fail('bad-option', 'The option "templates" names no folder to copy to.')] = ownFolders(project);
  const copy = path.join(folder, name);
  if (files.kind(copy)) fail('exists', 'This file is there already, and is left as it is.', { file: files.name(copy) });
  return newFile(files, copy, files.read(all.get(name) ?? ''));
}
