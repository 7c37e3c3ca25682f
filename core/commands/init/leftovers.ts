/** What a project no longer needs once a tool's work is converted. It is only named; removing it is for the user. */
import type { Project } from '../../config/project.ts';
import { type Tool, useOf } from './converters/tool-use.ts';

/** `sources` are the tool's templates. */
export function leftoversOf(project: Project, tool: Tool, sources: string[] = []): string[] {
  const { commands, devDependencies, configurationFiles } = useOf(project, tool);
  const uses = commands.map(({ script, file, isAlone }) => {
    if (script === undefined) return `its command or hook in ${file}`;
    return isAlone ? `the script "${script}"` : `its step in the script "${script}"`;
  });
  // embedme may write one file from another, and would then overwrite the blocks.
  const inputs = commands.flatMap(({ words, output }) =>
    output?.endsWith('.md') ? words.filter((word) => /\.md$/i.test(word) && word !== output) : [],
  );
  const files = [...configurationFiles, ...sources, ...inputs].map((file) => `the file ${project.files.name(file)}`);
  const items = new Set([...uses, ...devDependencies.map((name) => `the devDependency ${name}`), ...files]);
  if (items.size === 0) return [`${tool.name} is no longer needed. Do not run it on these files again.`];
  return [`${tool.name} is no longer needed. These can go:`, ...[...items].map((item) => `  - ${item}`)];
}
