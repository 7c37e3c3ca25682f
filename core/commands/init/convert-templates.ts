/** Makes a template of ours for each document that jsdoc-to-markdown writes. Each is rendered before it is accepted. */
import path from 'node:path';
import { toDiagnostic, warning } from '../../base/diagnostics.ts';
import { applyEdits } from '../../base/traced.ts';
import type { Project } from '../../config/project.ts';
import { newFile } from '../../write/edited.ts';
import type { Rendered } from '../../write/rendered.ts';
import { runPreview } from '../preview.ts';
import { asTemplate, linksThatWouldMove } from './as-template.ts';
import { type Claim, findMarkers } from './converters/index.ts';
import { type Part, type Run, convertTemplate } from './converters/jsdoc-to-markdown.ts';
import { lossesOfReference } from './converters/likeness.ts';
import { templatePathFor } from './template-place.ts';

export interface ConvertedTemplate {
  output: string;
  /** Undefined if the document is left to the old tool. */
  template?: Rendered;
  /** The markers of other tools, which filled the document after it was written. */
  claims: Claim[];
}

/** Stands for a tag while the text around it is escaped. These two characters are for private use in Unicode. */
const PLACEHOLDER = /\uE000(\d+)\uE001/g;

export async function convertRun(project: Project, run: Run): Promise<ConvertedTemplate> {
  const { files, warnings } = project;
  const { output } = run;
  const old = files.kind(output) ? files.read(output) : '';
  const leave = (
    reason: string,
    place: { file: string; line?: number } = { file: files.name(output) },
  ): ConvertedTemplate => {
    warnings.add(warning('not-converted', `${files.name(output)} is left to jsdoc-to-markdown: ${reason}`, place));
    return { output, claims: [] };
  };
  const file = templatePathFor(project, output);
  if (files.kind(file)) return leave(`${files.name(file)} is there already.`);
  if (run.sources.length === 0) return leave('its command names no source files.');
  if (run.template && !files.kind(run.template)) return leave(`there is no file ${run.template}.`);
  const parts = convertTemplate(project, run, old);
  if (!Array.isArray(parts))
    return leave(`${parts.tag} has no counterpart. A loop over _.symbols can do its job.`, {
      file: run.template ?? '',
      line: parts.line,
    });

  const claims = findMarkers(project, output, old)?.claims ?? [];
  const { text, converted } = templateText(project, parts, claims, file, output);
  const built = await runPreview({
    kind: 'targets',
    targets: [{ sources: [file], output }],
    options: { ...project.options, cwd: files.root, format: 'markdown' },
    host: { supplied: new Map([[file, Buffer.from(text)]]) },
  }).catch((error: unknown) => toDiagnostic(error));
  if ('message' in built) return leave(built.message);
  const noExports = built.diagnostics.find(({ code }) => code === 'no-exports');
  if (noExports) return leave(`${noExports.message} _.api documents exports, and not every comment.`);
  const losses = old ? lossesOfReference(old, built.documents[0]?.text ?? '') : [];
  const message =
    'The next build lays the reference out anew, with other anchors. It documents exports, and not every comment.';
  warnings.add(
    warning('converted', message, { file: files.name(output), detail: losses.map((loss) => `  ${loss}`).join('\n') }),
  );
  const kept = claims.map((claim): Claim =>
    converted.includes(claim) || claim.kind === 'left'
      ? claim
      : { ...claim, kind: 'left', reason: `it is not in ${path.basename(run.template ?? 'a template')}` },
  );
  return { output, template: newFile(files, file, text), claims: kept };
}

/** Markers in the old template get the expressions that were worked out from the finished document. */
function templateText(
  project: Project,
  parts: Part[],
  claims: Claim[],
  file: string,
  output: string,
): { text: string; converted: Claim[] } {
  const tags: string[] = [];
  const placeholder = (tag: string): string => `\uE000${tags.push(tag) - 1}\uE001`;
  const joined = parts.map((part) => (typeof part === 'string' ? part : placeholder(part.tags))).join('');
  const inTemplate = findMarkers(project, output, joined)?.claims ?? [];
  const converted: Claim[] = [];
  const edits = inTemplate.flatMap(({ start, end, tool }, index) => {
    const claim = claims[index];
    if (inTemplate.length !== claims.length || claim?.kind !== 'block' || claim.tool !== tool) return [];
    converted.push(claim);
    const lines = [claim.above, placeholder(`{%= ${claim.expressions[0]}.trimEnd() %}`), claim.below];
    return { start, end, text: lines.filter(Boolean).join('\n\n') };
  });
  const plain = applyEdits(joined, edits);
  const escaped = asTemplate(plain, linksThatWouldMove(project.files, plain, file, output));
  return { text: escaped.replace(PLACEHOLDER, (whole, index: string) => tags[Number(index)] ?? whole), converted };
}
