/**
 * Left alone, the bundler makes a chunk for each set of modules that the same lazy chunks share, and every run then loads
 * dozens of small files. These groups keep all that a plain build needs in three.
 */
import path from 'node:path';

const CORE = 'core/index.ts';
/** A test run and a TypeScript example load these, and should not load the renderer with them. */
const WITHOUT_RENDERER = ['core/for-test-kit.ts', 'core/compiler/index.ts'];
const BUILD_COMMAND = 'cli/commands/build.ts';

/** The modules and all that they import, less what they load on first use. */
function eagerImports(context, files) {
  const found = new Set(files.map((file) => path.resolve(file)));
  for (const id of found) for (const imported of context.getModuleInfo(id)?.importedIds ?? []) found.add(imported);
  return found;
}

/** For the bundler's `codeSplitting`. A module goes into the first group whose every list of files imports it. */
export function sharedChunks() {
  const group = (name, ...lists) => {
    const reached = new WeakMap();
    const nameOf = (id, context) => {
      if (!reached.has(context))
        reached.set(
          context,
          lists.map((files) => eagerImports(context, files)),
        );
      return reached.get(context).every((modules) => modules.has(id)) ? name : null;
    };
    return { name: nameOf, debugName: name };
  };
  return { groups: [group('base', [CORE], WITHOUT_RENDERER), group('core', [CORE]), group('build', [BUILD_COMMAND])] };
}
