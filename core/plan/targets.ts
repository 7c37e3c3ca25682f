/** From the sources and outputs that a user names to a plan for each. */
import path from 'node:path';
import { fail } from '../base/diagnostics.ts';
import { decode, normalizeLineEnds } from '../files/encoding.ts';
import { type Files, realPath } from '../files/files.ts';
import { glob, globAll, globBase, isGlob } from '../files/glob.ts';
import { isMdx, sectionsIn } from '../files/sections.ts';
import { findBlocks, mayHoldBlocks } from '../markdown/markers.ts';
import { Markdown } from '../markdown/parse.ts';
import type { Dialect } from '../render/template-files.ts';
import { plainText } from '../template/syntax.ts';
import type { InPlaceFile, Job, Plan, Target } from './job.ts';
import { isPartialName, isReadme, isTemplateName, outputName } from './lookup.ts';

export const PLAIN: Dialect = { syntax: plainText, variables: () => ({}), joinsSources: true };

/** Undefined for a file without blocks. `document` is the output that depends on the answer. */
export function readInPlaceFile(project: Files, job: Job, file: string, document = file): InPlaceFile | undefined {
  const files = project.fork(document);
  const name = files.name(file);
  const supplied = job.supplied?.get(file) ?? job.supplied?.get(name);
  if (!supplied && files.overlay.has(file)) return undefined;
  const original = supplied ? decode(supplied, name) : files.readFromDisk(file);
  if (!mayHoldBlocks(original.text)) return undefined;
  const markdown = new Markdown(normalizeLineEnds(original.text), { mdx: isMdx(file) });
  const blocks = findBlocks(markdown, name);
  return blocks.length > 0 ? { original, markdown, blocks } : undefined;
}

export function planTarget(files: Files, job: Job, target: Target): Plan {
  const sources = target.sources.map((source) => files.resolve(source));
  const [first = ''] = sources;
  for (const source of sources) {
    if (!files.kind(source)) fail('missing-file', `There is no file ${files.name(source)}.${files.suggest(source)}`);
  }
  const output = outputOf(files, first, target.output);
  if (files.kind(first) === 'folder') return planSections(files, first, output);
  const dialect = job.isPlain ? PLAIN : target.dialect;
  if (dialect) return { path: output, kind: 'template', sources, dialect };
  if (isTemplateName(first) || sources.length > 1 || target.blocks === 'never') {
    return { path: output, kind: 'template', sources };
  }
  const inPlaceFile = readInPlaceFile(files, job, first, output);
  if (inPlaceFile) return { path: target.blocks === 'itself' ? first : output, kind: 'blocks', sources, inPlaceFile };
  if (realPath(first) !== realPath(output)) return { path: output, kind: 'template', sources };
  if ((job.options.format ?? 'markdown') !== 'markdown')
    return { path: output, kind: 'template', sources, dialect: PLAIN };
  const message =
    'This file has no <!-- readwright: … --> block to update, and as a template it would be replaced by its own output. ' +
    'To print it through stages, pass --plain.';
  return fail('no-blocks', message, { file: files.name(first) });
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
  return { path: output, kind: 'sections', sources };
}

/** What a glob finds may be neither a template nor a file with blocks. Only a file named outright has to be one. */
function planMatches(files: Files, job: Job, matches: string[], pattern: string): Plan[] {
  const plans = matches.flatMap((file): Plan | [] => {
    if (isTemplateName(file)) return planTarget(files, job, { sources: [file] });
    const inPlaceFile = readInPlaceFile(files, job, file);
    return inPlaceFile ? { path: file, kind: 'blocks', sources: [file], inPlaceFile } : [];
  });
  return plans.length > 0 ? plans : fail('missing-file', `No template or file with blocks matches ${pattern}.`);
}

/** Globs are expanded here, since a shell on Windows leaves them alone. */
export function planNamed(files: Files, job: Job, named: string[]): Plan[] {
  const exclusions = named.filter((name) => name.startsWith('!'));
  const plans = named.flatMap((name) => {
    if (exclusions.includes(name)) return [];
    if (files.kind(name) || !isGlob(name)) return planTarget(files, job, { sources: [name], output: job.output });
    return planMatches(files, job, globAll(files, [name, ...exclusions]), name);
  });
  return [...new Map(plans.map((plan) => [plan.sources[0], plan])).values()];
}

/** One entry of `documents`. A glob is updated in place, or built into the folder that the output names. */
export function planListed(files: Files, job: Job, output: string, source: string, base: string): Plan[] {
  if (!isGlob(source) || files.kind(files.resolve(base, source))) {
    return [planTarget(files, job, { output, sources: [files.resolve(base, source)] })];
  }
  const matches = glob(files, source, base);
  if (output === source)
    return planMatches(
      files,
      job,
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
      planTarget(files, job, { sources: [file], output: path.join(output, outputName(path.relative(from, file))) }),
    );
}
