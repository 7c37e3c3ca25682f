/** The template for a README that no tool writes: its own text, or the starter. */
import { warning } from '../../base/diagnostics.ts';
import type { Project } from '../../config/project.ts';
import { isWithin } from '../../files/files.ts';
import { STARTER, findOtherReadme, readmePath } from '../../plan/lookup.ts';
import type { Plan } from '../../render/document-plan.ts';
import { newFile } from '../../write/edited.ts';
import type { Rendered } from '../../write/rendered.ts';
import { isHandWritten, wasWritten } from '../../write/safeguards.ts';
import { runPreview } from '../preview.ts';
import { asTemplate, linksThatWouldMove } from './as-template.ts';
import { templatePathFor } from './template-place.ts';

/** The README under whichever name it has. It need not exist. */
export function existingReadme({ files }: Project): { file: string; text: string } {
  const file = findOtherReadme(files) ?? readmePath(files);
  return { file, text: files.kind(file) ? files.read(file) : '' };
}

/** Whether the README holds nothing but what a build gave. */
async function isBuilt(project: Project): Promise<boolean> {
  const { files, options } = project;
  const { text } = existingReadme(project);
  if (text.trim() === '' || wasWritten({ files, path: readmePath(files) }, text)) return true;
  const { documents } = await runPreview({
    kind: 'project',
    options: { ...options, cwd: files.root, format: 'markdown' },
  });
  return documents.some((each) => each.text === text);
}

export async function lacksSource(project: Project, plans: Plan[]): Promise<boolean> {
  const { files, options, monorepo } = project;
  if (plans.some(({ role }) => role === 'starter')) return true;
  // A monorepo's template for all has not seen this package's own words.
  const [source = ''] = plans.find((plan) => plan.path === readmePath(files))?.sources ?? [];
  const isFromRoot =
    monorepo &&
    !options.readme &&
    isWithin(monorepo.root, source) &&
    !isWithin(files.root, source) &&
    !source.includes('node_modules');
  return isFromRoot === true && !(await isBuilt(project));
}

/** The template comes first. */
export async function planReadmeTemplate(project: Project): Promise<[Rendered, ...Rendered[]]> {
  const { files } = project;
  const readme = readmePath(files);
  const { text } = existingReadme(project);
  const template = templatePathFor(project, readme);
  if (!isHandWritten(text) && (await isBuilt(project)))
    return [newFile(files, template, files.read(STARTER).replace(/.*\n/, ''))];
  if (!isHandWritten(text))
    project.note('README.md is not what the starter gives now, so the template holds its text as it stands.', false);
  if (/^<!-- ALL-CONTRIBUTORS-LIST:START/m.test(text)) {
    const message = `all-contributors writes into this file, and a build would undo that. Add ${files.name(template)} to "files" in .all-contributorsrc.`;
    project.warnings.add(warning('not-converted', message, { file: files.name(readme) }));
  }
  // The README is listed too, unchanged: its words are in the template now, so no later build needs to keep a copy.
  return [
    newFile(files, template, asTemplate(text, linksThatWouldMove(files, text, template, readme))),
    newFile(files, readme, text),
  ];
}
