/** Runs the project's own `tsc` on temporary files, and reads its errors. */
import fs from 'node:fs';
import path from 'node:path';
import type { Data } from '../../base/contract.ts';
import { fail, reasonOf } from '../../base/diagnostics.ts';
import type { Project } from '../../config/project.ts';
import { readMapping } from '../../files/data-file.ts';
import { type Files, realPath } from '../../files/files.ts';
import { commandsOf } from '../../package/entry-points.ts';
import { findPackage } from '../../package/packages.ts';
import { describeStop } from '../../programs/outcome.ts';
import { runProcess } from '../../programs/process.ts';
import { onInterrupt } from '../../programs/stop.ts';
import { nativeCompilerIn } from './native-compiler.ts';

export interface CompilerError {
  line: number;
  code: number;
  message: string;
}

export interface CheckedFile {
  text: string;
  ending: string;
}

/** `hasTypes` is false if tsc stopped at the file's syntax, and so checked no types. */
export type Findings = Map<CheckedFile, { errors: CompilerError[]; hasTypes: boolean }>;

/** tsc checks no types at all once any file has a syntax error. The error in this file shows that it did check them. */
const CANARY: CheckedFile = { text: "export const canary: number = '';\n", ending: 'ts' };
const ERROR = /^(?:(.+)\((\d+),\d+\): )?error TS(\d+): (.*(?:\n +.*)*)/gm;
/** More than an example gets, since tsc also checks all the source that the blocks import. */
const TIMEOUT = 10 * 60_000;
const MISSING_TYPES = 2688;

/** The words that start it. */
export function findCompiler(files: Files): string[] {
  const folder = findPackage(files, 'typescript');
  const script =
    folder && commandsOf(readMapping(files, path.join(folder, 'package.json'))).find(([name]) => name === 'tsc');
  const native = folder && script && nativeCompilerIn(folder);
  if (folder && script) return native ? [native] : [process.execPath, path.join(folder, script[1])];
  return fail('not-installed', 'Checking types needs the package typescript. Run "npm install --save-dev typescript".');
}

/** One run, unless tsc finds a syntax error that our parser let pass: then the other files are checked without that one. */
export function checkFiles(
  project: Project,
  tsc: string[],
  all: CheckedFile[],
  configFor: (folder: string) => Data,
): Promise<Findings> {
  return withFolder(project.files, async (folder) => {
    const names = new Map([...all, CANARY].map((file, index) => [file, `block-${index}.${file.ending}`]));
    for (const [{ text }, name] of names) fs.writeFileSync(path.join(folder, name), text);
    const findings: Findings = new Map();
    const config = configFor(folder);
    for (let lacksTypes = false; ;) {
      const remaining = [...names].filter(([file]) => !findings.has(file));
      const compilerOptions = { ...(config.compilerOptions as Data), ...(lacksTypes && { types: [] }) };
      const files = remaining.map(([, name]) => name);
      fs.writeFileSync(path.join(folder, 'tsconfig.json'), JSON.stringify({ ...config, compilerOptions, files }));
      const output = await runCompiler(project.files.root, tsc, folder);
      const errors = errorsByFile(output, path.basename(folder));
      const hasTypes = errors.has(names.get(CANARY) ?? '');
      const settled = remaining.filter(([, name]) => hasTypes || errors.has(name));
      for (const [file, name] of settled) findings.set(file, { errors: errors.get(name) ?? [], hasTypes });
      if (hasTypes) return findings;
      if (settled.length > 0) continue;
      // A package of types that is not installed is as little the blocks' fault as any other.
      if (!lacksTypes && output.includes(`TS${MISSING_TYPES}`)) lacksTypes = true;
      else
        fail('program', 'TypeScript stopped before it checked the blocks.', {
          detail: output.replaceAll(`${path.basename(folder)}/`, ''),
        });
    }
  });
}

/** Within the project, so that its packages, its `imports` and its `type` apply to the blocks. */
async function withFolder<Value>(files: Files, work: (folder: string) => Promise<Value>): Promise<Value> {
  let folder = '';
  try {
    folder = fs.mkdtempSync(path.join(realPath(files.root), '.readwright-types-'));
  } catch (error) {
    fail('unwritable', `Cannot make a temporary folder in the project: ${reasonOf(error)}.`, {}, error);
  }
  const remove = (): void => fs.rmSync(folder, { recursive: true, force: true });
  const release = onInterrupt(remove);
  try {
    return await work(folder);
  } finally {
    release();
    remove();
  }
}

async function runCompiler(root: string, tsc: string[], folder: string): Promise<string> {
  const program = [...tsc, '--project', folder, '--pretty', 'false'];
  const outcome = await runProcess({ program, cwd: realPath(root), env: process.env, timeout: TIMEOUT });
  const stop = describeStop(outcome, TIMEOUT);
  return stop ? fail('program', `TypeScript ${stop}.`) : (outcome.stdout + outcome.stderr).replaceAll('\r\n', '\n');
}

function errorsByFile(output: string, folder: string): Map<string, CompilerError[]> {
  const errors = new Map<string, CompilerError[]>();
  for (const [, file = '', line, code, message = ''] of output.matchAll(ERROR)) {
    const name = path.basename(path.dirname(file)) === folder ? path.basename(file) : '';
    errors.set(name, [...(errors.get(name) ?? []), { line: Number(line), code: Number(code), message }]);
  }
  return errors;
}
