/** The Markdown files that a folder stands for in `check`. */
import path from 'node:path';
import { quietly } from '../base/values.ts';
import { type Files, realPath } from '../files/files.ts';
import { GitIgnore } from '../files/git-ignore.ts';
import { isMarkdownFile } from '../files/sections.ts';
import { checkoutOf } from '../package/checkout.ts';

/** Installed code, and test data, which is often broken on purpose. */
const SKIPPED_FOLDER =
  /^(?:\.(?!github$).*|node_modules|bower_components|(?:.*[-_.])?fixtures?_*|_*snapshots?_*|test-?data|change-?logs?)$/i;
const TEST_FOLDER = /^_*(?:tests?|specs?|e2e)_*$/i;
/** A changelog describes past versions, whose files and headings may be gone. */
const CHANGELOG =
  /^(?:(?:.*[-_.])?change[-_]?log(?:[-_.].*)?|(?:changes|history|news|release[-_]?notes)(?:[-_.]v?\d.*)?)\.\w+$/i;

export function markdownIn(files: Files, folder: string): string[] {
  const git = new GitIgnore(files, checkoutOf(files.root).top);
  // A folder that is asked for by name is searched even if git ignores it.
  const asksGit = !git.isIgnored(folder, true);
  const found: { file: string; isLink: boolean }[] = [];
  const walk = (at: string, isInTests: boolean): void => {
    const entries = quietly(() => files.list(at)) ?? [];
    // Another repository, such as a submodule, has its own root and its own check.
    if (at !== folder && entries.some(({ name }) => name === '.git')) return;
    for (const { name, kind, isLink } of entries) {
      const isFolder = kind === 'folder';
      // Among tests, only a README right in their folder is written for people.
      const isFixture = isInTests && (isFolder || !/^readme\./i.test(name));
      const isWanted = isFolder
        ? !isLink && !SKIPPED_FOLDER.test(name)
        : isMarkdownFile(name) && !isChangelog(name, at);
      if (!isWanted || isFixture) continue;
      const file = path.join(at, name);
      if (asksGit && git.isIgnored(file, isFolder)) continue;
      if (isFolder) walk(file, TEST_FOLDER.test(name) && !isInDocs(at));
      else found.push({ file, isLink });
    }
  };
  const isInDocs = (at: string): boolean =>
    /(?:^|\/)(?:docs?|documentation|guides?|website|site|content)(?:\/|$)/i.test(files.name(at));
  // In documentation, `history.md` is more likely a page about some feature.
  const isChangelog = (name: string, at: string): boolean =>
    CHANGELOG.test(name) && (/change/i.test(name) || !isInDocs(at));
  walk(folder, false);
  const real = new Set(
    found.some(({ isLink }) => isLink) ? found.flatMap(({ file, isLink }) => (isLink ? [] : realPath(file))) : [],
  );
  return found.filter(({ file, isLink }) => !isLink || !real.has(realPath(file))).map(({ file }) => file);
}
