/** What a project lacks for a full README, and what its maintainer can do about it. */
import type { HelperCall } from '../context.ts';

export const GAPS = {
  description: 'package.json has no "description". Add one: it is the first sentence of the README.',
  example: 'No example was found. To show one under Usage, add example.js, or an @example to the main export.',
  setUp:
    'No example of the set-up was found. To show one under Usage, add an @example to the main export, or write it in the template.',
  help: 'A command shows no sign of knowing --help, so it is not run. Add that flag, or describe the command in the template.',
  comments: 'No export has a doc comment. Add /** … */ above each, and the API will describe it.',
};

/** A project with a template of its own has been told by `init`, so there it is a detail. */
export function noteGap({ files, project, site }: HelperCall, gap: keyof typeof GAPS): void {
  project.note(GAPS[gap], !files.isBundled(site.place.file));
}
