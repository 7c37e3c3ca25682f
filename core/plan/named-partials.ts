/** Guesses, without running anything, whether a template includes a file. Rendering it then settles the matter. */
import path from 'node:path';
import { libraries } from '../base/libraries.ts';
import { quietly } from '../base/values.ts';
import type { Project } from '../config/project.ts';
import { type Files, isWithin } from '../files/files.ts';
import { isGlob } from '../files/glob.ts';
import type { Plan } from '../render/document-plan.ts';

const TAG = /\{%(?:(?!\{%)[^])*?%\}|\$\{[^\n}]*/g;
/** Captures the first argument, if it is a plain string. */
const INCLUDE = /\b(?:doc|include|contrib)\(\s*(?:(['"`])([^'"`$\n]+)\1\s*[,)])?/g;

export function mayInclude(project: Project, plan: Plan, file: string): boolean {
  const { files, folders } = project;
  const homes = [
    ...folders.docs,
    ...folders.templates.flatMap((each) => ['includes', 'contrib', '.'].map((name) => path.join(each, name))),
  ];
  if (plan.kind === 'copy' || !homes.some((home) => isWithin(home, file))) return false;
  const reader = files.fork(plan.path);
  const seen = new Set(plan.sources);
  for (const source of seen) {
    const code =
      plan.kind === 'in-place' && source === plan.sources[0]
        ? plan.file.blocks.map((block) => block.code)
        : (quietly(() => reader.read(source).match(TAG)) ?? []);
    for (const [, , name] of code.join('\n').matchAll(INCLUDE)) {
      // A name that is computed could be any.
      if (name === undefined) return true;
      for (const home of homes) {
        if (isMatch(files, home, name, file)) return true;
        const named = [name, `${name}.md`].map((each) => files.resolve(home, each));
        for (const partial of named) if (files.kind(partial) === 'file') seen.add(partial);
      }
    }
  }
  return false;
}

function isMatch(files: Files, home: string, name: string, file: string): boolean {
  if (!isWithin(home, file)) return false;
  if (isGlob(name)) return libraries.minimatch().minimatch(files.name(file), `**/${name.replace(/^\.\//, '')}`);
  return (
    isWithin(files.resolve(home, name), file) ||
    file === files.resolve(home, `${name}.md`) ||
    path.basename(file) === name
  );
}
