/** Where a new template goes, and what is wrong with that place. */
import path from 'node:path';
import { warning } from '../../base/diagnostics.ts';
import { Disk } from '../../checks/links/disk.ts';
import { Sites } from '../../checks/links/sites.ts';
import { ParsedFile } from '../../checks/parsed-file.ts';
import { type Project, ownDocsFolders } from '../../config/project.ts';
import { GitIgnore } from '../../files/git-ignore.ts';
import { checkoutOf } from '../../package/checkout.ts';
import { readmePath } from '../../plan/lookup.ts';
import type { Rendered } from '../../write/rendered.ts';

/** GitHub Pages and Sphinx, which publish a whole folder. */
const PUBLISHED_FOLDER = /^(?:CNAME|\.nojekyll|conf\.py)$/;

export function templatePathFor({ files, options }: Project, output: string): string {
  const isReadme = output === readmePath(files);
  if (isReadme && options.readme) return files.resolve(options.readme);
  const name = isReadme ? 'README' : path.parse(output).name;
  return files.resolve(ownDocsFolders(files, options)[0] ?? 'docs', `${name}.tmpl.md`);
}

export function warnOfPlace({ files, warnings }: Project, template: Rendered): void {
  const { top } = checkoutOf(files.root);
  const folder = path.dirname(template.path);
  const isOnSite =
    new Sites(files, new Disk(files, top), top).of(new ParsedFile(template.path, ''), false) !== undefined ||
    (folder !== files.root && files.list(folder, PUBLISHED_FOLDER).length > 0);
  const faults = [
    new GitIgnore(files, top).isIgnored(template.path, false) && 'git ignores this file, so nobody else would get it',
    isOnSite && 'its folder belongs to a docs site, which would make a page of it',
  ];
  const name = path.basename(template.path);
  const option = name.startsWith('README.') ? 'readme' : 'documents';
  for (const fault of faults.filter(Boolean)) {
    const message = `The template is in a bad place: ${fault}. Move it, as to .github/${name}, and name it in the option "${option}".`;
    warnings.add(warning('template-place', message, { file: template.name }));
  }
}
