/** Runs one test's code: through its `program`, or else by its language. */
import fs from 'node:fs';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { countLines } from '../../base/diagnostics.ts';
import type { Project } from '../../config/project.ts';
import type { CommandPath } from '../../programs/command-path.ts';
import { nodeCommand } from '../../programs/node-command.ts';
import { type Command, type Outcome, STREAM_PATH } from '../../programs/outcome.ts';
import { runProcess } from '../../programs/process.ts';
import { withRelativePaths, withoutLoaderFrames } from '../../programs/screen.ts';
import { type Code, type Spec, familyOf } from '../annotations.ts';
import { scriptOf } from './script.ts';

export interface Setting {
  project: Project;
  commandPath: CommandPath;
  /** The Markdown file, from the project root. */
  file: string;
  env: NodeJS.ProcessEnv;
  /** Tells this test's scratch file from the others'. */
  number: number;
}

/** Printed where a test's own code starts, so that what ran before it is not taken for its output. */
const BOUNDARY = 'readwright:own-output';
const BOUNDARY_CODE: Record<string, string> = {
  node: `;process.stdout.write('${BOUNDARY}');process.stderr.write('${BOUNDARY}');`,
  shell: `printf ${BOUNDARY}; printf ${BOUNDARY} >&2`,
};

export function codeOf(spec: Spec): Code | undefined {
  return spec.input[0] ?? spec.check[0];
}

export function runsByLanguage({ language }: Code): boolean {
  return Object.hasOwn(BOUNDARY_CODE, familyOf(language));
}

/** The set-up, each block that the test continues, and its own. */
function partsOf(spec: Spec): Code[] {
  const parts = new Set<Code | undefined>();
  for (let link: Spec | undefined = spec; link && !parts.has(codeOf(link)); link = link.continues) {
    parts.add(codeOf(link)).add(link.continues ? undefined : link.setup);
  }
  return [...parts].filter((part) => part !== undefined).toSorted((a, b) => a.line - b.line);
}

export async function execute(spec: Spec, setting: Setting): Promise<Outcome> {
  const parts = partsOf(spec);
  const base = { cwd: setting.project.files.root, env: { ...setting.env, ...setting.commandPath.searchPath } };
  if (!spec.program) return executeByLanguage(parts, base, setting);
  const run = (codes: Code[]): Promise<Outcome> =>
    runProcess({ ...base, program: spec.program?.text ?? '', stdin: codes.map(({ text }) => text).join('') || '\n' });
  // We cannot make an unknown program print a boundary, so the earlier parts are also run alone.
  const earlier = parts.length > 1 ? await run(parts.slice(0, -1)) : undefined;
  const outcome = await run(parts);
  const own = (stream: 'stdout' | 'stderr'): string =>
    earlier && outcome[stream].startsWith(earlier[stream])
      ? outcome[stream].slice(earlier[stream].length)
      : outcome[stream];
  return { ...outcome, stdout: own('stdout'), stderr: own('stderr') };
}

async function executeByLanguage(
  parts: Code[],
  base: Pick<Command, 'cwd' | 'env'>,
  { project, commandPath, file, number }: Setting,
): Promise<Outcome> {
  const languages = parts.map(({ language }) => language.toLowerCase());
  const family = familyOf(languages.at(-1) ?? '');
  const source = atOwnLines(parts, BOUNDARY_CODE[family] ?? '');
  const { FORCE_COLOR: _colour, ...env } = base.env;
  const stem = path.join(commandPath.folder, `block-${number}`);
  let script = `${stem}.sh`;
  let launch: Pick<Command, 'program' | 'env'>;
  if (family === 'shell') {
    fs.writeFileSync(script, source);
    launch = { program: [languages.find((name) => name === 'bash' || name === 'zsh') ?? 'sh', '-e', script], env };
  } else {
    const { files, manifest } = project;
    const made = scriptOf(source, languages, files.resolve(file));
    script = `${stem}.${made.ending}`;
    fs.writeFileSync(script, made.source);
    launch = nodeCommand(
      { root: files.root, manifest, file: script, source, standIn: [script, files.resolve(file)] },
      env,
    );
  }
  const outcome = await runProcess({ ...base, ...launch, opensStreams: STREAM_PATH.test(source) });
  const own = (text: string): string =>
    withRelativePaths(
      (text.split(BOUNDARY).at(-1) ?? '')
        .replaceAll(pathToFileURL(script).href, () => file)
        .replaceAll(script, () => file),
      base.cwd,
    );
  return { ...outcome, stdout: own(outcome.stdout), stderr: withoutLoaderFrames(own(outcome.stderr)) };
}

/** A shebang is valid only on the first line of a file, where no block starts. */
function withoutShebang(code: string): string {
  return code.replace(/^#!.*/, '');
}

/** Each part on the lines that it has in the Markdown, so that an error's line is the document's. */
function atOwnLines(parts: Code[], boundary: string): string {
  return parts.reduce((source, { text, line }, index) => {
    const isOwn = index > 0 && index === parts.length - 1;
    const gap = Math.max(0, line - 1 - countLines(source) - Number(isOwn));
    return source + '\n'.repeat(gap) + (isOwn ? `${boundary}\n` : '') + withoutShebang(text);
  }, '');
}
