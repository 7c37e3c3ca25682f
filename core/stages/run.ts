/** Finishing: what happens to a document between rendering and writing. */
import { ReadwrightError, fail, messageOf } from '../base/diagnostics.ts';
import { Suspension, whenReady } from '../base/suspension.ts';
import type { Traced } from '../base/traced.ts';
import { kindOf } from '../base/values.ts';
import { blamePlugin } from '../config/plugins.ts';
import { Markdown } from '../markdown/parse.ts';
import type { StagedDocument } from './contract.ts';
import type { ActiveStage, TableStage, UserStage } from './in-force.ts';
import type { Phase } from './index.ts';
import { retrace } from './retrace.ts';

/** A scaffold is the user's own file from the start, so built-in stages leave it alone. */
const isOrdinary = ({ isMarkdown, isScaffold }: StagedDocument): boolean => isMarkdown && !isScaffold;

export async function runStages(
  stages: ActiveStage[],
  phase: Phase,
  rendered: Traced,
  document: StagedDocument,
): Promise<Traced> {
  let traced = rendered;
  for (const stage of stages) {
    const applies = !('entry' in stage) || (stage.entry.appliesTo ?? isOrdinary)(document);
    if (stage.phase === phase && applies) traced = await runStage(stage, traced, document);
  }
  return traced;
}

function runStage(stage: ActiveStage, traced: Traced, document: StagedDocument): Promise<Traced> {
  return 'entry' in stage
    ? whenReady(() => runTableStage(stage, traced, document))
    : blamePlugin(stage.plugin, () => whenReady(() => runUserStage(stage, traced, document)));
}

function runTableStage({ entry, settings }: TableStage, traced: Traced, document: StagedDocument): Traced {
  const parse = (): Markdown => new Markdown(traced.text, { mdx: document.isMdx });
  return entry.load().run(settings as never, { traced, parse, ...document });
}

async function runUserStage(stage: UserStage, traced: Traced, document: StagedDocument): Promise<Traced> {
  const { name, run, settings, replaced } = stage;
  const { root, output, data, read, warn } = document;
  // Kept, so that a stage which only passes on the result of `previous` loses no origins.
  let latest = traced;
  const previous = async (text: string): Promise<string> => {
    if (!replaced) return text;
    latest = await runStage(replaced, text === traced.text ? traced : retrace(text, traced), document);
    return latest.text;
  };
  let text: unknown;
  try {
    text = await run(traced.text, { root, output, data: data(), read, warn, settings, previous });
  } catch (error) {
    if (error instanceof Suspension || error instanceof ReadwrightError) throw error;
    fail('stage', `The stage ${name} failed: ${messageOf(error)}`, { file: output }, error);
  }
  if (typeof text !== 'string')
    fail('stage', `The stage ${name} must return a string, but gave ${kindOf(text)}.`, { file: output });
  return text === latest.text ? latest : retrace(text, traced);
}
