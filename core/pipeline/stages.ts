/** Finishing: what happens to a document between rendering and writing. */
import type { DocumentContext, Stage } from '../base/contract.ts';
import { ReadwrightError, fail, messageOf } from '../base/diagnostics.ts';
import { Suspension, whenReady } from '../base/suspension.ts';
import { Traced } from '../base/traced.ts';
import { kindOf } from '../base/values.ts';
import { blamePlugin } from '../project/layers.ts';
import type { Project } from '../project/project.ts';

/** Built-in stages see the text's origins too, and can keep them exactly. */
export interface StageContext extends DocumentContext {
  traced: Traced;
  keep: (traced: Traced) => string;
}

interface NamedStage {
  name: string;
  run: Stage<StageContext>;
  plugin?: string;
}

/** Every stage, in the order in which it runs. */
function tableOfStages({ layers }: Project): NamedStage[] {
  const added = layers.flatMap(({ stages = [], plugin }) =>
    Object.entries(stages).map(([key, run]) => ({
      name: Array.isArray(stages) ? run.name || `stages[${key}]` : key,
      run,
      plugin,
    })),
  );
  return [{ name: 'trim-start', run: trimStart }, ...added];
}

/** Takes away the blank lines that leading statement tags leave. A value's own white space stays. */
function trimStart(text: string, { traced, keep }: StageContext): string {
  let length = 0;
  for (const piece of traced.pieces) {
    const blank = (piece.kind === 'copied' ? /^\s*/ : /^\n*$/).exec(piece.text)?.[0].length ?? 0;
    length += blank;
    if (blank < piece.text.length) break;
  }
  return length > 0 ? keep(traced.slice(length)) : text;
}

export async function finish(rendered: Traced, project: Project, context: DocumentContext): Promise<Traced> {
  let traced = rendered;
  for (const stage of tableOfStages(project)) {
    traced = await blamePlugin(stage.plugin, () => runStage(stage, traced, context));
  }
  return traced;
}

async function runStage({ name, run }: NamedStage, traced: Traced, context: DocumentContext): Promise<Traced> {
  let kept = traced;
  const keep = (result: Traced): string => (kept = result).text;
  const text: unknown = await whenReady(async () => {
    try {
      return await run(traced.text, { ...context, traced, keep });
    } catch (error) {
      if (error instanceof Suspension || error instanceof ReadwrightError) throw error;
      return fail('stage', `The stage ${name} failed: ${messageOf(error)}`, { file: context.output }, error);
    }
  });
  if (typeof text !== 'string')
    fail('stage', `The stage ${name} must return a string, but gave ${kindOf(text)}.`, { file: context.output });
  return text === kept.text ? kept : retrace(text, traced);
}

/** Gives each line that a stage left alone its old origin, and each other line that of the line before it. */
function retrace(text: string, before: Traced): Traced {
  const oldLines = before.text.split(/(?<=\n)/);
  let offset = 0;
  const origins = before.origins(oldLines.map((line) => (offset += line.length) - line.length));
  const positions = new Map<string, number[]>();
  for (const [index, line] of oldLines.entries()) {
    if (!positions.has(line)) positions.set(line, []);
    positions.get(line)?.push(index);
  }
  let last = -1;
  const pieces = text.split(/(?<=\n)/).map((line) => {
    const only = positions.get(line);
    last = oldLines[last + 1] !== line && only?.length === 1 ? (only[0] ?? 0) : Math.min(last + 1, oldLines.length - 1);
    return { file: '', line: 1, ...origins[last], text: line, kind: 'value' as const };
  });
  return new Traced(pieces);
}
