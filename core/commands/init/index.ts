/** Gives a project a template and npm scripts, and overwrites nothing. */
import path from 'node:path';
import { fail } from '../../base/diagnostics.ts';
import { isRecord } from '../../base/values.ts';
import { type Project, ownDocsFolders } from '../../config/project.ts';
import { type Files, isWithin } from '../../files/files.ts';
import { linksOf, localTarget } from '../../markdown/links.ts';
import { Markdown } from '../../markdown/parse.ts';
import { listedPackages } from '../../package/packages.ts';
import { STARTER, findOtherReadme, readmePath } from '../../plan/lookup.ts';
import { planOwnDocuments } from '../../plan/plan.ts';
import { editedSource, newFile } from '../../write/edited.ts';
import type { Rendered } from '../../write/rendered.ts';
import { isHandWritten, wasWritten } from '../../write/safeguards.ts';
import { runPreview } from '../preview.ts';
import { asTemplate } from './as-template.ts';
import { addEntries } from './json-edit.ts';

const SCRIPTS = { readme: 'readwright', 'readme:check': 'readwright check', version: 'readwright --git-add' };

export async function planInit(project: Project): Promise<Rendered[]> {
  return [...(await planTemplate(project)), ...planScripts(project)];
}

async function planTemplate(project: Project): Promise<Rendered[]> {
  const { files, options } = project;
  const plans = planOwnDocuments(project);
  const readme = readmePath(files);
  const existing = findOtherReadme(files) ?? readme;
  const text = files.kind(existing) ? files.read(existing) : '';
  const isBuilt = async (): Promise<boolean> => {
    if (text.trim() === '' || wasWritten({ files, path: readme }, text)) return true;
    const { documents } = await runPreview({
      kind: 'project',
      options: { ...options, cwd: files.root, format: 'markdown' },
    });
    return documents.some((each) => each.text === text);
  };
  // A monorepo's template for all has not seen this package's own words.
  const [source = ''] = plans.find((plan) => plan.path === readme)?.sources ?? [];
  const isFromRoot =
    project.monorepo &&
    !options.readme &&
    isWithin(project.monorepo.root, source) &&
    !isWithin(files.root, source) &&
    !source.includes('node_modules');
  if (!plans.some(({ role }) => role === 'starter') && (!isFromRoot || (await isBuilt()))) {
    const sources = plans.flatMap((plan) => plan.sources).map((source) => files.name(source));
    project.note(`No template is needed: the project is built from ${sources.join(', ')} already.`, false);
    return [];
  }
  const template = options.readme
    ? files.resolve(options.readme)
    : files.resolve(ownDocsFolders(files, options)[0] ?? 'docs', 'README.tmpl.md');
  if (!isHandWritten(text) && (await isBuilt()))
    return [newFile(files, template, files.read(STARTER).replace(/.*\n/, ''))];
  if (!isHandWritten(text))
    project.note('README.md is not what the starter gives now, so the template holds its text as it stands.', false);
  // The README is listed too, unchanged: its words are in the template now, so no later build needs to keep a copy.
  return [
    newFile(files, template, asTemplate(text, linksThatWouldMove(files, text, template))),
    newFile(files, readme, text),
  ];
}

function linksThatWouldMove(files: Files, text: string, template: string): number[] {
  return linksOf(new Markdown(text, { mdx: false })).flatMap(({ url, start }) => {
    const file = localTarget(url)?.path;
    return file && !files.kind(file) && files.kind(files.resolve(path.dirname(template), file)) ? start : [];
  });
}

function planScripts(project: Project): Rendered[] {
  const { files, manifest } = project;
  const file = files.find('.', 'package.json');
  if (!file || files.read(file).trim() === '') {
    project.note('There is no package.json to add scripts to.', false);
    return [];
  }
  const { scripts = {} } = manifest;
  if (!isRecord(scripts)) fail('bad-data', '"scripts" must be an object.', { file: files.name(file) });
  for (const [name, command] of Object.entries(SCRIPTS)) {
    if (name in scripts && !String(scripts[name]).includes(command))
      project.note(`The script "${name}" is left as it is. Add "${command}" to it, if you want that.`, false);
  }
  if (![...listedPackages(manifest), manifest.name].some((name) => name === 'readwright' || name === 'grunt-readme'))
    project.note('The scripts need readwright among the devDependencies.', false);
  const missing = Object.entries(SCRIPTS).filter(([name]) => !(name in scripts));
  return missing.length === 0
    ? []
    : [editedSource(files, file, (text) => [addEntries(text, 'scripts', Object.fromEntries(missing))])];
}
