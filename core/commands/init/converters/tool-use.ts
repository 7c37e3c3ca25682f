/** Where a project installs, configures and runs another tool. Nothing here is run: it is all read as text. */
import path from 'node:path';
import { isRecord, quietly, toText } from '../../../base/values.ts';
import type { Project } from '../../../config/project.ts';
import { readmePath } from '../../../plan/lookup.ts';

export interface Tool {
  name: string;
  /** Its npm packages and plugins. */
  packages: RegExp;
  /** The names of its program. */
  command: RegExp;
  /** The names of its configuration files. */
  configuration?: RegExp;
}

export interface Command {
  /** The script of package.json, or else the file, that holds it. */
  script?: string;
  file: string;
  /** Its arguments, without quotes. */
  words: string[];
  /** Where `>` or `>>` sends its output. */
  output?: string;
  isAppending: boolean;
  /** The script does nothing else. */
  isAlone: boolean;
}

export interface ToolUse {
  commands: Command[];
  devDependencies: string[];
  configurationFiles: string[];
  /** The text of those files. */
  configuration: string;
  /** The project lists the tool, has a command for it, or mentions it in its README. */
  isNamed: boolean;
  /** The word after a flag in the commands for this Markdown file; undefined if they lack the flag or disagree on it. */
  flag: (file: string, ...names: string[]) => string | undefined;
}

const TASK_FILES =
  /^(?:\.pre-commit-config\.ya?ml|(?:gnu)?makefile|justfile|taskfile\.ya?ml|\.?lefthook\.ya?ml|\.lintstagedrc.*)$/i;
const TASK_FOLDERS = ['.github/workflows', '.husky'];
const WORD = /(?:"[^"]*"|'[^']*'|[^\s"'>;&|])+|>>?|[;&|]+/g;

/** Each command line of the project's scripts, task files, hooks and workflows. */
function commandLines({ files, manifest }: Project): { script?: string; file: string; line: string }[] {
  const scripts = Object.entries(isRecord(manifest.scripts) ? manifest.scripts : {});
  const hooks = JSON.stringify([manifest['lint-staged'], manifest.husky]).match(/"(?:[^"\\]|\\.)*"/g) ?? [];
  const taskFiles = [
    ...files.list('.', TASK_FILES).map(({ name }) => name),
    ...TASK_FOLDERS.flatMap((folder) => files.list(folder).map(({ name }) => `${folder}/${name}`)),
  ];
  return [
    ...scripts.map(([script, line]) => ({ script, file: 'package.json', line: toText(line) })),
    ...hooks.map((quoted) => ({ file: 'package.json', line: JSON.parse(quoted) as string })),
    ...taskFiles.flatMap((file) =>
      withHookArguments(quietly(() => files.read(file)) ?? '')
        .split('\n')
        .filter((line) => !/^\s*(?:#|-?\s*(?:name|repo|desc):)/.test(line))
        .map((line) => ({ file, line })),
    ),
  ];
}

/** pre-commit names a hook on one line and its arguments on later ones. This puts them on the hook's line. */
function withHookArguments(text: string): string {
  return text.replace(
    /(\bid:.*)(?:\n(?!.*\b(?:id|repo):).*)*?\n\s*args:(\s*\[[^\]]*\]|(?:\n\s*- (?!\s*\w+:).*)+)/g,
    (_all, hook: string, args: string) => `${hook} ${args.replace(/\n\s*- |[\n[\],]/g, ' ')}`,
  );
}

function commandsIn(line: string, { command }: Tool): Omit<Command, 'script' | 'file'>[] {
  const steps: string[][] = [[]];
  for (const word of line.match(WORD) ?? []) {
    if (/^[;&|]/.test(word)) steps.push([]);
    else steps.at(-1)?.push(word.replace(/"([^"]*)"|'([^']*)'/g, '$1$2'));
  }
  return steps.flatMap((step) => {
    const at = step.findIndex((word) => command.test(path.posix.basename(word).replace(/(?<=.)@.*/, '')));
    // `npm run doctoc` starts a script of that name.
    if (at < 0 || /^run(?:-\w+)?$/.test(step[at - 1] ?? '')) return [];
    const redirection = step.findIndex((word) => word.startsWith('>'));
    const words = step.slice(at + 1, redirection < 0 ? undefined : redirection);
    const output = redirection < 0 ? undefined : step[redirection + 1];
    return {
      words,
      output,
      isAppending: step[redirection] === '>>',
      isAlone: steps.filter((each) => each.length > 0).length === 1,
    };
  });
}

export function useOf(project: Project, tool: Tool): ToolUse {
  const { files, manifest } = project;
  const commands = project
    .store(commandLines)
    .flatMap(({ line, ...place }) => commandsIn(line, tool).map((command) => ({ ...place, ...command })));
  const listed = Object.keys(isRecord(manifest.devDependencies) ? manifest.devDependencies : {});
  const devDependencies = listed.filter((name) => tool.packages.test(name));
  const configurationFiles = tool.configuration ? files.list('.', tool.configuration).map(({ name }) => name) : [];
  const readme = quietly(() => files.read(readmePath(files))) ?? '';
  return {
    commands,
    devDependencies,
    configurationFiles,
    configuration: configurationFiles.map((file) => quietly(() => files.read(file)) ?? '').join('\n'),
    isNamed: commands.length + devDependencies.length > 0 || readme.includes(tool.name),
    flag(file, ...names) {
      const namesFile = (word: string): boolean => files.resolve(word).toLowerCase() === file.toLowerCase();
      const own = commands.filter(({ words, output = '' }) => [...words, output].some(namesFile));
      const general = commands.filter(({ words }) => !words.some((word) => /^[^*]*\.mdx?$/i.test(word)));
      const values = new Set((own.length > 0 ? own : general).map(({ words }) => flagValue(words, names)));
      return values.size === 1 ? [...values][0] : undefined;
    },
  };
}

/** Empty for a flag that stands last. */
export function flagValue(words: string[], names: string[]): string | undefined {
  const at = words.findIndex((word) => names.includes(word.replace(/=.*/s, '')));
  return at < 0 ? undefined : (/=(.*)/s.exec(words[at] ?? '')?.[1] ?? words[at + 1] ?? '');
}
