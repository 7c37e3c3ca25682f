/** From the sources and outputs that a user names to a plan for each. */
import path from 'node:path';
import { fail } from '../base/diagnostics.ts';
import type { Project } from '../config/project.ts';
import { normalizeLineEnds } from '../files/encoding.ts';
import { type Files, realPath } from '../files/files.ts';
import { glob, globAll, globBase, isGlob } from '../files/glob.ts';
import { isMdx, sectionsIn } from '../files/sections.ts';
import { findBlocks, mayHoldBlocks } from '../markdown/markers.ts';
import { Markdown } from '../markdown/parse.ts';
import type { InPlaceFile, InPlacePlan, Plan, TemplatePlan } from '../render/document-plan.ts';
import type { Dialect } from '../render/state.ts';
import { plainText } from '../template/syntax.ts';
import type { PlainJob, Target, TextJob } from './job.ts';
import { isPartialName, isReadme, isTemplateName, outputName } from './lookup.ts';

export const PLAIN: Dialect = { syntax: plainText, variables: () => ({}), joinsSources: true };

/** Undefined for a file without blocks. `document` is the output that depends on the answer. */
export function readInPlaceFile(project: Project, file: string, document = file): InPlaceFile | undefined {
  const files = project.files.fork(document);
  const name = files.name(file);
  const supplied = project.host.supplied?.get(file);
  if (!supplied && files.overlay.has(file)) return undefined;
  const original = supplied ? files.decode(supplied, name) : files.readFromDisk(file);
  if (!mayHoldBlocks(original.text)) return undefined;
  const markdown = new Markdown(normalizeLineEnds(original.text), { mdx: isMdx(file) });
  const blocks = findBlocks(markdown, name);
  return blocks.length > 0 ? { original, markdown, blocks } : undefined;
}

export function planInPlace(source: string, file: InPlaceFile, output = source): InPlacePlan {
  return { kind: 'in-place', role: 'document', path: output, sources: [source], file };
}

export function planTarget(project: Project, target: Target): Plan {
  const { files, options } = project;
  const { dialect, data } = target;
  const sources = target.sources.map((source) => files.resolve(source));
  const [first = ''] = sources;
  for (const source of sources) {
    if (!files.kind(source)) fail('missing-file', `There is no file ${files.name(source)}.${files.suggest(source)}`);
  }
  const output = outputOf(files, first, target.output);
  if (files.kind(first) === 'folder') return planSections(files, first, output);
  const template: TemplatePlan = { kind: 'template', role: 'document', path: output, sources, dialect, data };
  if (dialect || isTemplateName(first) || sources.length > 1 || target.blocks === 'never') return template;
  const file = readInPlaceFile(project, first, output);
  if (file) return { ...planInPlace(first, file, target.blocks === 'itself' ? first : output), data };
  if (realPath(first) !== realPath(output)) return template;
  if ((options.format ?? 'markdown') !== 'markdown') return { ...template, dialect: PLAIN };
  const message =
    'This file has no <!-- readwright: … --> block to update, and as a template it would be replaced by its own output. ' +
    'To print it through stages, pass --plain.';
  return fail('no-blocks', message, { file: files.name(first) });
}

/** A path that stands for stdin, stdout or a string. */
function placeholder({ files }: Project, label: string): string {
  files.placeholders.add(files.resolve(label));
  return files.resolve(label);
}

export function planPlain(project: Project, { sources, output = placeholder(project, '<stdout>') }: PlainJob): Plan {
  return planTarget(project, { sources, output, dialect: PLAIN });
}

/** Without an output the text stands beside the README, not in its place, so it is free to read README.md. */
export function planText(project: Project, { label, content, readAs, output }: TextJob): Plan {
  const source = placeholder(project, label);
  project.files.overlay.set(source, () => project.files.decode(content, label).text);
  project.host.supplied = new Map(project.host.supplied).set(source, content);
  return planTarget(project, {
    sources: [source],
    output: output ?? placeholder(project, `${label} output`),
    blocks: readAs === 'template' ? 'never' : undefined,
    dialect: readAs === 'plain' ? PLAIN : undefined,
  });
}

function outputOf(files: Files, source: string, named: string | undefined): string {
  const output = files.resolve(named ?? (isTemplateName(source) ? outputName(path.basename(source)) : source));
  const isRootReadme = isReadme(output) && path.dirname(output) === files.root;
  return (isRootReadme && files.find('.', path.basename(output))) || output;
}

function planSections(files: Files, folder: string, output: string): Plan {
  if (output === folder) fail('bad-option', `${files.name(folder)} is a folder, so its output needs a name.`);
  const sources = sectionsIn(files, folder).filter((file) => file !== output);
  if (sources.length === 0) fail('missing-file', `There is no Markdown file in ${files.name(folder)}.`);
  return { path: output, kind: 'sections', role: 'document', sources };
}

/** What a glob finds may be neither a template nor a file with blocks. Only a file named outright has to be one. */
function planMatches(project: Project, matches: string[], pattern: string): Plan[] {
  const plans = matches.flatMap((file): Plan | [] => {
    if (isTemplateName(file)) return planTarget(project, { sources: [file] });
    const inPlaceFile = readInPlaceFile(project, file);
    return inPlaceFile ? planInPlace(file, inPlaceFile) : [];
  });
  return plans.length > 0 ? plans : fail('missing-file', `No template or file with blocks matches ${pattern}.`);
}

/** Globs are expanded here, since a shell on Windows leaves them alone. */
export function planNamed(project: Project, named: string[], output?: string): Plan[] {
  const { files } = project;
  const exclusions = named.filter((name) => name.startsWith('!'));
  const plans = named.flatMap((name) => {
    if (exclusions.includes(name)) return [];
    if (files.kind(name) || !isGlob(name)) return planTarget(project, { sources: [name], output });
    return planMatches(project, globAll(files, [name, ...exclusions]), name);
  });
  return [...new Map(plans.map((plan) => [plan.sources[0], plan])).values()];
}

/** One entry of `documents`. A glob is updated in place, or built into the folder that the output names. */
export function planListed(project: Project, output: string, source: string, base: string): Plan[] {
  const { files } = project;
  if (!isGlob(source) || files.kind(files.resolve(base, source))) {
    return [planTarget(project, { output, sources: [files.resolve(base, source)] })];
  }
  const matches = glob(files, source, base);
  if (output === source)
    return planMatches(
      project,
      matches.filter((file) => !isTemplateName(file)),
      source,
    );
  if (!/[\\/]$/.test(output))
    fail('bad-option', `${source} is a glob, so its output must be a folder, as in "${output}/".`);
  if (matches.length === 0) fail('missing-file', `No file matches ${source}.`);
  const from = files.resolve(base, globBase(source));
  return matches
    .filter((file) => !isPartialName(file))
    .map((file) =>
      planTarget(project, { sources: [file], output: path.join(output, outputName(path.relative(from, file))) }),
    );
}
