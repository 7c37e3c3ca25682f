// Runs `readwright init` from the source, in this process.
import { project as sourceProject, source } from './source.mjs';

export * from './source.mjs';

/** A project whose `init()` writes what the command would, and gives its warnings and advice as text. */
export function project(files, folderName) {
  const self = sourceProject(files, folderName);
  self.init = async (options) => {
    const { load, openProject, writeDocuments } = source('core/index.ts');
    const opened = await openProject({ options: { cwd: self.cwd, ...options } });
    const { documents, advice } = await load.init().planInit(opened);
    await writeDocuments(documents);
    const warnings = opened.warnings
      .list()
      .map(({ file, line, message, detail }) =>
        [[file, line].filter(Boolean).join(':'), message, detail].join(' ').trim(),
      );
    return { warnings: warnings.join('\n'), advice: advice.join('\n') };
  };
  return self;
}

export const block = (expression, body) => `<!-- readwright: ${expression} -->\n\n${body}\n\n<!-- /readwright -->`;

export const expressionsIn = (text) => [...text.matchAll(/<!-- readwright: ([^]*?) -->/g)].map(([, code]) => code);
