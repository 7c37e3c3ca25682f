/** Decides which documents there are, and what each is made from. */
import path from 'node:path';
import type { Options } from '../base/contract.ts';
import { fail, warning } from '../base/diagnostics.ts';
import { isRecord, toArray } from '../base/values.ts';
import { realPath } from '../project/files.ts';
import { glob, globAll, isGlob } from '../project/glob.ts';
import type { Project } from '../project/project.ts';
import type { Job, Plan, Target } from './job.ts';
import { STARTER, findIn, findReadmeTemplate, isReadme, isTemplateName, outputName, readmePath } from './lookup.ts';
import { planBoilerplate, planContributing } from './scaffolds.ts';

export function planDocuments(project: Project, job: Job): Plan[] {
  const copies = planBoilerplate(project);
  const targets = job.targets ?? (job.named && namedTargets(project, job.named));
  const main = targets ? targets.map((target) => planTarget(project, target)) : planOwnDocuments(project);
  if (job.output !== undefined) redirect(project, main, job.output);
  refuseRepeats(project, main);
  const readme =
    main.find((plan) => plan.path === readmePath(project.files)) ?? main.find((plan) => isReadme(plan.path));

  // Named files are built alone, unless the same caller asked for more.
  const { alt, test, html } = targets ? job.options : project.options;
  const alternates = [alt, test].flatMap((option) => planAlternates(project, option, readme));
  // An alternate may replace the README.
  const plans = [...new Map([...main, ...alternates].map((plan) => [plan.path, plan])).values()];
  const shown = readme ?? (targets ? undefined : main[0]);
  if (html && shown) plans.push(planPage(project, html, shown));
  if (job.scaffold && readme?.kind === 'template') plans.push(...planContributing(project, readme, plans));
  refuseRepeats(project, plans);
  return [...copies, ...plans];
}

/** Globs are expanded here, since a shell on Windows leaves them alone. */
function namedTargets({ files }: Project, named: string[]): Target[] {
  for (const pattern of named.filter((name) => !name.startsWith('!'))) {
    if (glob(files, pattern).length > 0) continue;
    fail(
      'missing-file',
      isGlob(pattern) ? `No file matches ${pattern}.` : `There is no file ${pattern}.${files.suggest(pattern)}`,
    );
  }
  return globAll(files, named).map((file) => ({ sources: [file] }));
}

function redirect({ files }: Project, plans: Plan[], output: string): void {
  const [plan] = plans;
  if (!plan || plans.length > 1) fail('bad-option', `One output was named, but there are ${plans.length} documents.`);
  plan.path = files.resolve(output);
}

function planOwnDocuments(project: Project): Plan[] {
  const { files, layers, options } = project;
  const listed = layers.flatMap(({ documents = {}, base }) =>
    Object.entries(documents).map(([output, source]) =>
      planTarget(project, { output, sources: [files.resolve(base, source)] }),
    ),
  );
  // A later layer replaces an earlier one's document. Only the project's own list stands in for the README's lookup.
  const plans = [...new Map(listed.map((plan) => [plan.path, plan])).values()];
  const hasReadme = plans.some((plan) => plan.path === readmePath(files));
  return options.documents || hasReadme ? plans : [planReadme(project), ...plans];
}

function planReadme(project: Project): Plan {
  const output = readmePath(project.files);
  const template = findReadmeTemplate(project);
  if (template) return planTarget(project, { output, sources: [template] });
  return { path: output, kind: 'template', sources: [STARTER], isStarter: true };
}

function planTarget({ files }: Project, target: Target): Plan {
  const sources = target.sources.map((source) => files.resolve(source));
  const [first = ''] = sources;
  for (const source of sources) {
    if (!files.kind(source)) fail('missing-file', `There is no file ${files.name(source)}.${files.suggest(source)}`);
  }
  const byName = isTemplateName(first) ? outputName(path.basename(first)) : first;
  const output = files.resolve(target.output ?? byName);
  const isRootReadme = isReadme(output) && path.dirname(output) === files.root;
  return {
    path: isRootReadme ? (files.find('.', path.basename(output)) ?? output) : output,
    kind: 'template',
    sources,
  };
}

function planAlternates({ files, warnings }: Project, option: Options['alt'], readme: Plan | undefined): Plan[] {
  if (!option) return [];
  const { src, dest = '.' } = isRecord(option)
    ? (option as Exclude<typeof option, string | string[]>)
    : { src: option };
  const patterns = toArray(src as string | string[]);
  const sources = globAll(files, patterns);
  if (sources.length === 0) warnings.add(warning('missing-template', `No template matches ${patterns.join(', ')}.`));
  return sources.map((source) => {
    const name = `${path.parse(path.parse(source).name).name}.md`;
    return { path: files.resolve(dest, name), kind: 'template', sources: [source], inherits: readme?.sources[0] };
  });
}

function planPage({ files, options, folders }: Project, output: string, shown: Plan): Plan {
  const inTemplates = folders.templates.map((folder) => path.join(folder, 'html'));
  const layout = options.layout ? files.resolve(options.layout) : findIn(files, inTemplates, 'layout.tmpl');
  return {
    path: files.resolve(output),
    kind: 'page',
    sources: toArray(layout),
    inherits: shown.sources[0],
    shows: shown.path,
  };
}

function refuseRepeats({ files }: Project, plans: Plan[]): void {
  const seen = new Map<string, Plan>();
  for (const plan of plans) {
    const other = seen.get(realPath(plan.path));
    if (other) {
      const sources = [other, plan].map((each) => each.sources.map((source) => files.name(source)).join(' + '));
      fail('same-output', `Both ${sources.join(' and ')} would be written to ${files.name(plan.path)}.`);
    }
    seen.set(realPath(plan.path), plan);
  }
}
