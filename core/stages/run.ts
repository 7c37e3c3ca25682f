/** Finishing: what happens to a document between rendering and writing. */
import path from 'node:path';
import type { BuiltInStages, DocumentContext, Stage } from '../base/contract.ts';
import { ReadwrightError, fail, messageOf } from '../base/diagnostics.ts';
import { checkOptions } from '../base/option-rules.ts';
import { didYouMean } from '../base/suggest.ts';
import { Suspension, whenReady } from '../base/suspension.ts';
import type { Traced } from '../base/traced.ts';
import { kindOf } from '../base/values.ts';
import { repositoryFor } from '../config/monorepo.ts';
import { type Layer, blamePlugin } from '../config/plugins.ts';
import type { Project } from '../config/project.ts';
import { isMarkdownFile } from '../files/sections.ts';
import type { Plan } from '../plan/job.ts';
import type { DocumentState } from '../render/call.ts';
import type { BuiltInStage, OwnStageContext } from './context.ts';
import { retrace } from './retrace.ts';
import { trimStart } from './trim-start.ts';

/** `early` stages shape the document that the contents are taken from. `late` ones follow, and change no heading. */
export type Phase = 'early' | 'late';

/** Every stage, in the order in which it runs. Users' own stages end the early phase. */
const ORDER = {
  early: ['trimStart', 'drop', 'keep', 'shift'],
  late: ['stripComments', 'absoluteLinks', 'gatherLinks', 'notice'],
} as const;
const BUILT_IN: string[] = [...ORDER.early.slice(1), ...ORDER.late];

interface NamedStage {
  name: string;
  run: Stage<OwnStageContext>;
  plugin?: string;
  isBuiltIn?: boolean;
  replaced?: NamedStage;
}

/** The stages that are on, by name. A later layer's replaces an earlier one's. */
export async function stagesInForce({ layers, warnings }: Project): Promise<Map<unknown, NamedStage>> {
  const stages = new Map<unknown, NamedStage>([['trimStart', { name: 'trimStart', run: trimStart }]]);
  for (const layer of layers) {
    for (const [key, name, value] of entriesOf(layer)) {
      const { plugin } = layer;
      if (typeof value === 'function')
        stages.set(key, { name, run: value as Stage, plugin, replaced: stages.get(key) });
      else if (value === false && (stages.has(key) || BUILT_IN.includes(name))) stages.delete(key);
      else if (value !== undefined && value !== null) {
        await blamePlugin(plugin, async () => {
          if (!BUILT_IN.includes(name)) {
            const known = [...new Set([...BUILT_IN, ...stages.keys()])].filter((each) => typeof each === 'string');
            fail(
              'bad-option',
              `There is no stage "${name}".${didYouMean(name, known)} There are: ${known.join(', ')}.`,
            );
          }
          const stage: BuiltInStage<unknown> = (await import('./index.ts'))[name as keyof BuiltInStages];
          const checking = { warn: warnings.add, prefix: 'stages.' };
          const setting = checkOptions({ [name]: value }, { [name]: stage.rule }, checking)[name];
          stages.set(key, {
            name,
            isBuiltIn: true,
            run: (_text, context) => context.keep(stage.run(setting, context)),
          });
        });
      }
    }
  }
  return stages;
}

/** A function in a list has no key that another layer could name. */
function entriesOf({ stages = [] }: Layer): [key: unknown, name: string, value: unknown][] {
  if (!Array.isArray(stages)) return Object.entries(stages).map(([name, value]) => [name, name, value]);
  return stages.map((item, index) =>
    typeof item === 'string' ? [item, item, true] : [{}, item.name || `stages[${index}]`, item],
  );
}

export async function finish(
  rendered: Traced,
  phase: Phase,
  state: DocumentState,
  plan: Plan,
  document: DocumentContext,
): Promise<Traced> {
  const { project, files, merged } = state;
  const stages = await project.store(stagesInForce);
  const added = [...stages.keys()].filter((key) => key !== 'trimStart' && !BUILT_IN.includes(key as string));
  const isMarkdown = plan.format !== undefined || isMarkdownFile(plan.path) || path.extname(plan.path) === '';
  const rootRepository = project.monorepo && repositoryFor(project.monorepo, files.root);
  const context = { ...document, files, merged, rootRepository, path: plan.path, sources: plan.sources };
  let traced = rendered;
  for (const key of [...ORDER[phase], ...(phase === 'early' ? added : [])]) {
    const stage = stages.get(key);
    // A scaffold is the user's own file from the start.
    const isLeftOut = key === 'trimStart' ? plan.dialect : stage?.isBuiltIn && (plan.isScaffold || !isMarkdown);
    if (stage && !isLeftOut) traced = await runStage(stage, traced, context);
  }
  return traced;
}

async function runStage(
  { name, run, plugin, replaced }: NamedStage,
  traced: Traced,
  context: Omit<OwnStageContext, 'traced' | 'keep' | 'previous'>,
): Promise<Traced> {
  let kept = traced;
  const keep = (result: Traced): string => (kept = result).text;
  const previous = async (text: string): Promise<string> =>
    replaced ? keep(await runStage(replaced, retrace(text, traced), context)) : text;
  const attempt = async (): Promise<string> => {
    try {
      const text: unknown = await run(traced.text, { ...context, traced, keep, previous });
      if (typeof text === 'string') return text;
      return fail('stage', `The stage ${name} must return a string, but gave ${kindOf(text)}.`, {
        file: context.output,
      });
    } catch (error) {
      if (error instanceof Suspension || error instanceof ReadwrightError) throw error;
      return fail('stage', `The stage ${name} failed: ${messageOf(error)}`, { file: context.output }, error);
    }
  };
  const text = await blamePlugin(plugin, () => whenReady(attempt));
  return text === kept.text ? kept : retrace(text, traced);
}
