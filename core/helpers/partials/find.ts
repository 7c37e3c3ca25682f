import path from 'node:path';
import { didYouMean } from '../../base/suggest.ts';
import { type Files, toSlashes } from '../../files/files.ts';
import { glob, isGlob } from '../../files/glob.ts';
import { sectionsIn } from '../../files/sections.ts';
import type { HelperCall } from '../context.ts';

/** Partials that grunt-readme itself had dropped by 0.4.5, and what took their place. */
const SUCCESSORS: Record<string, string> = {
  'docs-changelog.md': '_.include("release-history.md")',
  'docs-footer.md': '_.include("footer.md")',
  'docs-license.md': 'copyright and license',
  'travis.md': '_.badge("travis")',
};

/** Each templates folder's own subfolder of this name, then the folder itself. */
export function templateFolders(call: HelperCall, subfolder: string): string[] {
  const { templates } = call.project.folders;
  return templates.flatMap((folder, index) => {
    const isBundled = index === templates.length - 1;
    return isBundled ? [path.join(folder, subfolder)] : [path.join(folder, subfolder), folder];
  });
}

/** The matches in the first folder that has any. */
export function findPartials(call: HelperCall, pattern: string, folders: string[], reverse = false): string[] {
  const { files, project } = call;
  // A leading slash has always meant the folder itself, so an absolute path comes second.
  const patterns = path.isAbsolute(pattern) ? [`.${pattern}`, pattern] : [pattern];
  for (const base of folders) {
    for (const candidate of patterns) {
      const literal = files.resolve(base, candidate);
      const kind = files.kind(literal);
      if (kind === 'file') return [literal];
      if (!kind && !isGlob(candidate)) continue;
      const matches = kind ? sectionsIn(files, literal, reverse) : glob(files, candidate, base);
      const found = withoutEnclosing(call, reverse && !kind ? matches.toReversed() : matches);
      if (found.length > 0) return found;
    }
  }
  return suppliedPartials(
    files,
    (project.host.partials ?? []).map((file) => files.resolve(file)),
    pattern,
  );
}

/** `*.md` should not take in the template that asks for it, nor the document that is being built. */
function withoutEnclosing(call: HelperCall, found: string[]): string[] {
  const enclosing = new Set([call.state.path, ...call.position.openFiles]);
  return found.filter((file) => !enclosing.has(file));
}

/** Those that a Gruntfile or stream handed over are found from their own folders, wherever those are. */
function suppliedPartials(files: Files, partials: string[], pattern: string): string[] {
  const folders = [files.root, ...new Set(partials.map((file) => path.dirname(file)))];
  const matches = new Set(partials.length > 0 ? folders.flatMap((base) => glob(files, pattern, base)) : []);
  return partials.filter((file) => matches.has(file));
}

export function describeMiss(files: Files, pattern: string, folders: string[]): string {
  const neighbours = folders.flatMap((folder) => files.list(path.dirname(files.resolve(folder, pattern))));
  const wanted = path.posix.basename(toSlashes(pattern));
  const successor = Object.hasOwn(SUCCESSORS, wanted) ? ` Use ${SUCCESSORS[wanted]} in its place.` : '';
  const names = neighbours.map((entry) => entry.name);
  const withEnding = names.includes(`${wanted}.md`) ? ` Did you mean "${wanted}.md"?` : '';
  return `Nothing matches "${pattern}" in ${describeFolders(files, folders)}.${successor || withEnding || didYouMean(wanted, names)}`;
}

function describeFolders(files: Files, folders: string[]): string {
  const names = folders.map((folder) => (files.isBundled(folder) ? 'the bundled templates' : files.name(folder)));
  return [...new Set(names)].join(', ');
}
