/** One test for each name that `<!-- !test … -->` comments give. */
import type { BlockTest } from '../../base/contract.ts';
import { messageOf } from '../../base/diagnostics.ts';
import type { Project } from '../../config/project.ts';
import { withCommandPath } from '../../programs/command-path.ts';
import { Slots } from '../../programs/slots.ts';
import type { Spec } from '../annotations.ts';
import type { TestedPage } from '../page.ts';
import type { Suite, SuiteSettings } from '../suite.ts';
import { type Setting, codeOf, execute } from './execute.ts';
import { updateEdits } from './update.ts';
import { type Failure, malformation, mismatchFailure, mismatches, statusFailure } from './verdict.ts';

export function blockSuite(
  project: Project,
  pages: TestedPage[],
  { update, hasOnly, hasColour }: SuiteSettings,
): Suite {
  const entries = pages.flatMap((page) => (page.marks?.specs ?? []).map((spec) => ({ page, spec })));
  const { files, manifest, progress } = project;
  return {
    count: entries.length,
    run: (onTest) =>
      withCommandPath(files.root, manifest, async (commandPath) => {
        const slots = new Slots(project.options.jobs);
        const pending = entries.map(async ({ page, spec }, index): Promise<BlockTest> => {
          const { name, output, error } = spec;
          const test = { name, file: page.file, line: (codeOf(spec) ?? output[0] ?? error[0])?.line ?? 1, details: {} };
          if (spec.skip || (hasOnly && !spec.only)) return { ...test, status: 'skipped' };
          const env = variablesFor(spec, index + 1, entries.length, hasColour);
          const setting = { project, commandPath, file: page.file, env, number: index + 1 };
          const verdict =
            malformation(spec) ??
            (await slots.run(() => progress.track(name, () => judge(spec, setting, update && page))));
          if (typeof verdict === 'string') return { ...test, status: verdict };
          return { ...test, ...verdict, line: verdict.line ?? test.line, status: 'failed' };
        });
        for (const next of pending) await onTest(await next);
      }),
  };
}

function variablesFor(spec: Spec, index: number, count: number, hasColour: boolean): NodeJS.ProcessEnv {
  const colour = hasColour ? '1' : '0';
  const defaults = {
    TXM_INDEX: `${index}`,
    TXM_NAME: spec.name.replaceAll('\0', ''),
    TXM_INDEX_FIRST: '1',
    TXM_INDEX_LAST: `${count}`,
    TXM_HAS_COLOR: colour,
    TXM_HAS_COLOUR: colour,
  };
  const language = codeOf(spec)?.language;
  return { ...defaults, ...process.env, ...(language && { TXM_INPUT_LANG: language }) };
}

async function judge(
  spec: Spec,
  setting: Setting,
  updating: TestedPage | false,
): Promise<Failure | 'passed' | 'updated'> {
  const outcome = await execute(spec, setting).catch((error: unknown) => messageOf(error));
  if (typeof outcome === 'string') return { reason: 'program could not be started', details: { error: outcome } };
  const failure = statusFailure(spec, outcome, setting.file);
  const differing = failure ? [] : mismatches(spec, outcome);
  for (const mismatch of differing) {
    const edits = updating && updating.marks && updateEdits(updating.marks.markdown, mismatch);
    if (updating && Array.isArray(edits)) updating.edits.push(...edits);
    else {
      const { details, ...rest } = mismatchFailure(spec, outcome, mismatch);
      return { ...rest, details: { ...details, ...(edits && { 'not updated': edits as string }) } };
    }
  }
  return failure ?? (differing.length > 0 ? 'updated' : 'passed');
}
