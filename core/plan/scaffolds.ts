/** Files that are created once and then belong to the user. */
import path from 'node:path';
import { warning } from '../base/diagnostics.ts';
import { type Project, ownDocsFolders } from '../config/project.ts';
import { BUNDLED } from '../files/files.ts';
import { findIn, findUsualFile } from '../files/usual-files.ts';
import type { Plan } from '../render/document-plan.ts';

const BOILERPLATES = path.join(BUNDLED, 'boilerplates');

/** The boilerplate's files that the docs folder lacks. They are laid over the disk at once, so the lookup finds them. */
export function planBoilerplate({ files, options, warnings }: Project): Plan[] {
  const [docs] = ownDocsFolders(files, options);
  if (!options.boilerplate || !docs) return [];
  const names = files.list(BOILERPLATES).map((entry) => entry.name);
  if (!names.includes(options.boilerplate)) {
    warnings.add(
      warning('bad-option', `There is no boilerplate "${options.boilerplate}". There are: ${names.join(', ')}.`),
    );
    return [];
  }
  const folder = path.join(BOILERPLATES, options.boilerplate);
  return files.list(folder).flatMap(({ name }): Plan | [] => {
    if (files.find(docs, name, name.replace('.tmpl.md', '.md.tmpl'))) return [];
    const [source, copy] = [path.join(folder, name), path.join(docs, name)];
    files.overlay.set(copy, (reader) => reader.read(source));
    return { path: copy, kind: 'copy', sources: [source], role: 'scaffold' };
  });
}

export function planContributing(
  { files, options, folders, monorepo }: Project,
  readme: Plan,
  planned: Plan[],
): Plan[] {
  // A repository has one guide, at its root.
  const { contributing = !monorepo } = options;
  if (!contributing) return [];
  const exists =
    findUsualFile(files, 'contributing') ||
    planned.some((plan) => /^contributing\.md$/i.test(path.basename(plan.path)));
  const source = findIn(files, folders.templates, 'CONTRIBUTING.tmpl.md', 'CONTRIBUTING.md');
  if (exists || !source) return [];
  return [
    {
      path: files.resolve('CONTRIBUTING.md'),
      kind: 'template',
      sources: [source],
      inherits: readme.sources[0],
      role: 'scaffold',
    },
  ];
}
