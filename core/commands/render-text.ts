import type { Result } from '../base/contract.ts';
import type { Job } from '../plan/job.ts';
import { runPreview } from './build.ts';

/** Renders a template that is no file, as if it were the README's. `name` stands for it in messages. */
export function renderText(
  content: Buffer,
  name: string,
  { options, ...rest }: Job,
  blocks?: 'never',
): Promise<Result> {
  const job: Job = {
    ...rest,
    options: { ...options, alt: undefined, test: undefined, html: undefined },
    supplied: new Map([[name, content]]),
    // No file has this name either, so the template is free to read README.md.
    targets: [{ sources: [name], output: `${name} output`, blocks }],
  };
  return runPreview(job);
}
