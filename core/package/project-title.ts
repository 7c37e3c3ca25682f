/** What to call a project whose package.json may have no name, or which has no package.json. */
import path from 'node:path';
import type { Data } from '../base/contract.ts';
import { quietly, toText } from '../base/values.ts';
import type { Files } from '../files/files.ts';
import { readGitFacts } from './checkout.ts';
import { parseRepository } from './repository.ts';

/** What the private root of a monorepo is often called. */
const PLACEHOLDER = /^(?:@[^/]+\/)?(?:root|monorepo|workspace|source)$/i;
const NAMES_IN: Record<string, RegExp> = {
  'Cargo.toml': /^name\s*=\s*["']([^"']+)/m,
  'pyproject.toml': /^name\s*=\s*["']([^"']+)/m,
  'go.mod': /^module\s+(?:\S*?\/)?([^\s/]+)(?:\/v\d+)?\s*$/m,
};

/** The folder's name comes last, since it may differ between two clones. */
export function projectTitle(files: Files, data: Data): string {
  const name = toText(data.name);
  if (name && !(data.private && PLACEHOLDER.test(name))) return name;
  const nameOf = (address: unknown): string | undefined => {
    const repository = parseRepository(address);
    return repository && path.posix.basename(repository.directory || repository.slug);
  };
  const inManifests = Object.entries(NAMES_IN).flatMap(
    ([file, pattern]) => (files.kind(file) && pattern.exec(quietly(() => files.read(file)) ?? '')?.[1]) || [],
  );
  return (
    nameOf(data.repository) ||
    name ||
    inManifests[0] ||
    nameOf(readGitFacts(files.root).origin) ||
    path.basename(files.root)
  );
}
