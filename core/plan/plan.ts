/** Decides which documents there are, and what each is made from. */
import path from 'node:path';
import type { Options } from '../base/contract.ts';
import { fail, warning } from '../base/diagnostics.ts';
import { isRecord, toArray } from '../base/values.ts';
import { FORMAT_ENDINGS } from '../config/options.ts';
import type { Project } from '../config/project.ts';
import { isWithin, realPath } from '../files/files.ts';
import { globAll } from '../files/glob.ts';
import type { Plan } from '../render/document-plan.ts';
import { isHandWritten } from '../write/safeguards.ts';
import type { Job } from './job.ts';
import {
  STARTER,
  findLiteralTemplate,
  findReadmeTemplate,
  findRivalReadme,
  isReadme,
  isTemplateName,
  readmePath,
} from './lookup.ts';
import { planBoilerplate, planContributing } from './scaffolds.ts';
import {
  PLAIN,
  planInPlace,
  planListed,
  planNamed,
  planPlain,
  planTarget,
  planText,
  readInPlaceFile,
} from './targets.ts';

/** Only a `build` creates CONTRIBUTING.md, and only a `check` takes a named file for one of the project's outputs. */
export type Purpose = 'build' | 'check' | 'preview';

export function planDocuments(project: Project, job: Job, purpose: Purpose): Plan[] {
  const copies = planBoilerplate(project);
  const isNamed = job.kind !== 'project';
  const output = job.kind === 'targets' ? undefined : job.output;
  const main = planMain(project, job, purpose);
  if (job.kind === 'project' && job.wants && !job.wants(project, main)) return [];
  if (output !== undefined) redirect(project, main, output);
  refuseRepeats(project, main);
  const readmes = main.filter((plan) => isReadme(plan.path));
  const readme = readmes.find((plan) => readmes.length > 1 && plan.path === readmePath(project.files)) ?? readmes[0];

  // Named files are built alone, unless the same caller asked for more.
  const isPrintedText = job.kind === 'text' && output === undefined;
  const { alt, test, html }: Options = isPrintedText ? {} : isNamed ? job.options : project.options;
  const alternates = [alt, test].flatMap((option) => planAlternates(project, option, readme));
  // An alternate may replace the README.
  const plans = [...new Map([...main, ...alternates].map((plan) => [plan.path, plan])).values()];
  const shown = readme ?? (isNamed ? undefined : main[0]);
  const { format = 'markdown' } = project.options;
  if (format !== 'markdown') return converted(project, plans, format, output !== undefined);
  if (readme?.role === 'starter') warnOfRivalReadme(project, readme.path);
  if (html && shown) plans.push(planPage(project, html, shown));
  if (purpose === 'build' && job.kind !== 'plain' && readme && readme.kind !== 'in-place')
    plans.push(...planContributing(project, readme, plans));
  refuseRepeats(project, plans);
  return [...copies, ...plans];
}

function warnOfRivalReadme({ files, warnings }: Project, output: string): void {
  const rival = findRivalReadme(files);
  if (!rival) return;
  const advice = rival.isConvertible
    ? `To start from it, delete ${files.name(output)} and run "readwright init".`
    : 'To keep its words, run "readwright init" and move them into the template.';
  const message = `The starter writes ${files.name(output)} without the text of this file. ${advice}`;
  warnings.add(warning('other-readme', message, { file: files.name(rival.file) }));
}

function planMain(project: Project, job: Job, purpose: Purpose): Plan[] {
  switch (job.kind) {
    case 'project':
      return planOwnDocuments(project);
    case 'targets':
      return job.targets.map((target) => planTarget(project, target));
    case 'plain':
      return [planPlain(project, job)];
    case 'text':
      return [planText(project, job)];
    case 'named':
      return purpose === 'check' && job.output === undefined
        ? planNamedOrOwn(project, job.names)
        : planNamed(project, job.names, job.output);
  }
}

function planNamedOrOwn(project: Project, names: string[]): Plan[] {
  const { files } = project;
  const mayBeOutput = (name: string): boolean =>
    files.kind(name) === 'file' && !isTemplateName(name) && !readInPlaceFile(project, files.resolve(name));
  const wanted = new Set(names.filter(mayBeOutput).map((name) => files.resolve(name)));
  const own = (wanted.size > 0 ? planOwnDocuments(project) : []).filter(
    (plan) => wanted.has(plan.path) && plan.role !== 'starter',
  );
  const others = names.filter((name) => !own.some((plan) => plan.path === files.resolve(name)));
  const named = planNamed(project, others);
  return [...own.filter((plan) => !named.some((other) => other.path === plan.path)), ...named];
}

function redirect({ files }: Project, plans: Plan[], output: string): void {
  const [plan] = plans;
  if (!plan || plans.length > 1) fail('bad-option', `One output was named, but there are ${plans.length} documents.`);
  plan.path = files.resolve(output);
}

export function planOwnDocuments(project: Project): Plan[] {
  const { files, layers, options } = project;
  const listed = layers.flatMap(({ documents = {}, base }) =>
    Object.entries(documents).flatMap(([output, source]) => planListed(project, output, source, base)),
  );
  // A later layer replaces an earlier one's document. Only the project's own list stands in for the README's lookup.
  const plans = [...new Map(listed.map((plan) => [plan.path, plan])).values()];
  const hasReadme = plans.some((plan) => plan.path === readmePath(files));
  return options.documents || hasReadme ? plans : [planReadme(project), ...plans];
}

/** When some of the project's documents are named, the rest. They are not written, but links may lead to them. */
export function planOthers(project: Project, job: Job, plans: Plan[]): Plan[] {
  if (job.kind !== 'named' || !project.layers.some(({ documents }) => documents)) return [];
  const own = planOwnDocuments(project).filter(({ role }) => role !== 'starter');
  const others = own.filter((plan) => !plans.some((named) => named.path === plan.path));
  return others.length < own.length ? others : [];
}

function planReadme(project: Project): Plan {
  const { files } = project;
  const output = readmePath(files);
  const template = findReadmeTemplate(project);
  const isShared =
    template !== undefined && project.monorepo && !project.options.readme && !isWithin(files.root, template);
  if (template && !isShared) return planTarget(project, { output, sources: [template] });
  const literal = findLiteralTemplate(project);
  if (literal) {
    const plan = planTarget(project, { output, sources: [literal], blocks: 'never' });
    return plan.kind === 'template' ? { ...plan, dialect: 'literal' } : plan;
  }
  const inPlaceFile = files.kind(output) === 'file' ? readInPlaceFile(project, output) : undefined;
  if (inPlaceFile) return planInPlace(output, inPlaceFile);
  // What the root offers to all workspaces yields to their own, and is taken only by one that has a configuration.
  if (template && project.isConfigured) return planTarget(project, { output, sources: [template] });
  return { path: output, kind: 'template', sources: [STARTER], role: 'starter' };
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
    return {
      path: files.resolve(dest, name),
      kind: 'template',
      role: 'document',
      sources: [source],
      inherits: templateOf(readme),
    };
  });
}

function templateOf(plan: Plan | undefined): string | undefined {
  return plan?.kind === 'in-place' ? undefined : plan?.sources[0];
}

function planPage({ files }: Project, output: string, shown: Plan): Plan {
  return {
    path: files.resolve(output),
    kind: 'page',
    role: 'document',
    format: 'html',
    sources: [],
    inherits: templateOf(shown),
    shows: shown.path,
  };
}

/** Each document goes beside its Markdown, which is left as it is. A README that is kept by hand is its own source. */
function converted(project: Project, plans: Plan[], format: NonNullable<Plan['format']>, isNamed: boolean): Plan[] {
  const { files } = project;
  const readme = readmePath(files);
  const result = plans.map((plan): Plan => {
    const output = isNamed ? plan.path : plan.path.replace(/(?:\.(?:mdx?|markdown))?$/i, FORMAT_ENDINGS[format]);
    const isByHand =
      plan.role === 'starter' && isHandWritten(files.kind(readme) ? files.fork(output).read(readme) : '');
    const asPlain = isByHand && ({ kind: 'template', sources: [readme], dialect: PLAIN } satisfies Partial<Plan>);
    return { ...plan, ...asPlain, path: output, format, role: 'document' } as Plan;
  });
  refuseRepeats(project, result);
  return result;
}

function refuseRepeats({ files }: Project, plans: Plan[]): void {
  if (plans.length < 2) return;
  const seen = new Map<string, Plan>();
  for (const plan of plans) {
    const other = seen.get(realPath(plan.path));
    if (other) {
      const sources = [other, plan].map(
        (each) => each.sources.map((source) => files.name(source)).join(' + ') || 'the option "html"',
      );
      fail('same-output', `Both ${sources.join(' and ')} would be written to ${files.name(plan.path)}.`);
    }
    seen.set(realPath(plan.path), plan);
  }
}
