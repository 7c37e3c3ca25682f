/** `readwright init`: gives each document a source, from another tool's markers or from the README itself. */
import { warning } from '../../base/diagnostics.ts';
import type { Project } from '../../config/project.ts';
import { hostedBuild, hostedTemplate, ownCommands } from '../../package/own-commands.ts';
import { readmePath } from '../../plan/lookup.ts';
import { planOwnDocuments } from '../../plan/plan.ts';
import type { Plan } from '../../render/document-plan.ts';
import { newFile } from '../../write/edited.ts';
import type { Rendered } from '../../write/rendered.ts';
import { MIGRATION_PAGE, findOtherGenerator } from './other-generators.ts';
import { existingReadme, lacksSource, planReadmeTemplate } from './readme-template.ts';
import { type PlannedScripts, planScripts } from './scripts.ts';
import { switchTools } from './switch-tools.ts';
import { warnOfPlace } from './template-place.ts';

export interface PlannedInit {
  documents: Rendered[];
  /** Lines for the user, to be read after the files are written. */
  advice: string[];
}

/** A source's path by that of its output. A file with in-place blocks is its own source. */
type Sources = Map<string, string>;

const NO_SCRIPTS: PlannedScripts = { documents: [], added: {}, notes: [] };
const NOTHING_DONE: PlannedInit = { documents: [], advice: ['Nothing was changed.'] };

export async function planInit(project: Project): Promise<PlannedInit> {
  const { files, manifest, options } = project;
  const planned = planOwnDocuments(project);
  const readme = existingReadme(project);
  const needsSource = await lacksSource(project, planned);
  const isHosted = hostedBuild(files, manifest) !== undefined;
  const hosted = needsSource && isHosted ? hostedTemplate(files) : undefined;
  if (hosted) {
    const { build } = ownCommands(files, manifest);
    return { documents: [], advice: [`No template is needed: edit ${files.name(hosted)}, and build with "${build}".`] };
  }
  const plans = planned.filter((plan) => !needsSource || plan.path !== readmePath(files));
  if (needsSource && readme.text.trim() !== '' && !options.force && isLeftToGenerator(project)) return NOTHING_DONE;

  const { edited, templates, writers, notes } = await switchTools(project, plans);
  const sources: Sources = new Map(edited.map(({ path }) => [path, path]));
  for (const [output, { path }] of templates) sources.set(output, path);
  const documents = [...edited, ...templates.values()];
  const newTemplates = [...templates.values()];
  // A host shows .github/README.md or docs/README.md if the root has none, and the starter would hide the second.
  const isElsewhere = readme.text === '' && edited.some(({ name }) => /^(?:\.github|docs)\/readme\.md$/i.test(name));
  if (needsSource && !sources.has(readme.file) && !isElsewhere) {
    const tools = options.force ? undefined : writers.get(readme.file);
    if (tools) warnOfWriters(project, readme.file, tools);
    else {
      const made = await planReadmeTemplate(project);
      const [template] = made.documents;
      documents.push(...made.documents);
      newTemplates.push(template);
      notes.push(...made.notes);
      sources.set(readmePath(files), template.path);
    }
  }
  // Without a source every build would fail, and with the script "version" so would every release.
  if (sources.size === 0 && needsSource) return NOTHING_DONE;
  for (const template of newTemplates) warnOfPlace(project, template);

  // Grunt and Gulp may pass options that the bare command would not get.
  const scripts = isHosted ? NO_SCRIPTS : planScripts(project);
  const { build, check } = ownCommands(files, manifest, scripts.added);
  return {
    documents: [...documents, ...planDocumentList(project, plans, sources), ...scripts.documents],
    advice: [
      ...notes,
      ...scripts.notes,
      ...whereToEdit(project, plans, sources),
      `Build with "${build}", and check with "${check}".`,
    ],
  };
}

function isLeftToGenerator(project: Project): boolean {
  const generator = findOtherGenerator(project);
  if (!generator) return false;
  const message =
    `${generator.name} writes this project's README, and init cannot convert its templates. ` +
    `See ${MIGRATION_PAGE}#${generator.name}, or pass --force to make a template of the README as it stands.`;
  project.warnings.add(warning('not-converted', message, { file: generator.sign }));
  return true;
}

function warnOfWriters({ files, warnings }: Project, readme: string, tools: string[]): void {
  const message =
    `No template is made, since a build would undo what ${tools.join(' and ')} writes into this file. ` +
    'Add <!-- readwright: … --> blocks to it by hand, or pass --force to make a template of it as it stands.';
  warnings.add(warning('not-converted', message, { file: files.name(readme) }));
}

/** A build finds the README's source by itself. Any other document has to be in the option `documents`. */
function planDocumentList(project: Project, plans: Plan[], sources: Sources): Rendered[] {
  const { files, options } = project;
  const isFound = (output: string): boolean =>
    plans.some((plan) => plan.path === output) || (output === readmePath(files) && !options.documents);
  if ([...sources.keys()].every(isFound)) return [];
  const all = [...plans.map((plan) => [plan.path, plan.sources[0] ?? plan.path] as const), ...sources];
  const listed = options.documents ? all.filter(([output]) => !isFound(output)) : all;
  const documents = Object.fromEntries(listed.map((pair) => pair.map((file) => files.name(file))));
  const json = JSON.stringify({ documents }, null, 2);
  if (!project.isConfigured) return [newFile(files, files.resolve('readwright.config.json'), `${json}\n`)];
  const message = 'A build does not find all the converted documents yet. Add this to your configuration:';
  project.warnings.add(warning('converted', message, { detail: json }));
  return [];
}

function whereToEdit({ files }: Project, plans: Plan[], sources: Sources): string[] {
  if (sources.size === 0) {
    const names = plans.flatMap((plan) => plan.sources).map((source) => files.name(source));
    return [`No template is needed: the project is built from ${names.join(', ')} already. Edit it there.`];
  }
  const named = [...sources].map((pair) => pair.map((file) => files.name(file)));
  const inPlace = named.flatMap(([output, source]) => (output === source ? output : []));
  return [
    ...named.flatMap(([output, source]) =>
      output === source ? [] : `From now on, edit ${source}: ${output} is built from it.`,
    ),
    ...(inPlace.length > 0 ? [`Go on editing ${inPlace.join(', ')}, outside the readwright markers.`] : []),
  ];
}
