import { pathToFileURL } from 'node:url';
import { fail, messageOf } from '../base/diagnostics.ts';
import { escapeRegExp, isRecord } from '../base/values.ts';
import { type Files, realPath } from '../files/files.ts';

/** Loads a user's CommonJS or ES module: its default export, or else all that it exports. */
export async function loadModule(files: Files, file: string): Promise<unknown> {
  const url = pathToFileURL(realPath(file)).href;
  files.use(file);
  try {
    const { nativeImport } = require('./native-import.js') as typeof import('./native-import.ts');
    const loaded = (await nativeImport(url)) as Record<string, unknown>;
    const exported = loaded.default ?? { ...loaded };
    // A module compiled from ES syntax keeps its default export one level further down.
    return isRecord(exported) && exported.__esModule ? (exported.default ?? exported) : exported;
  } catch (error) {
    const reason = messageOf(error).split('\n')[0];
    const line = lineIn(error, file) ?? (error instanceof SyntaxError ? await syntaxErrorLine(file) : undefined);
    return fail('bad-module', `Cannot load this module: ${reason}`, { file: files.name(file), line }, error);
  }
}

/** The first line of `file` that the error's stack names. */
export function lineIn(error: unknown, file: string): number | undefined {
  const real = realPath(file);
  const pattern = new RegExp(`(?:${escapeRegExp(real)}|${escapeRegExp(pathToFileURL(real).href)}):(\\d+)`);
  const line = pattern.exec(error instanceof Error ? (error.stack ?? '') : String(error))?.[1];
  return line === undefined ? undefined : Number(line);
}

/** A syntax error in an ES module carries no position, but `node --check` prints one. */
async function syntaxErrorLine(file: string): Promise<number | undefined> {
  const { spawnSync } = await import('node:child_process');
  return lineIn(spawnSync(process.execPath, ['--check', file], { encoding: 'utf8' }).stderr, file);
}
