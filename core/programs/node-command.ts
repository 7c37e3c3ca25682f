import type { Data } from '../base/contract.ts';
import { builtScript } from '../base/own-files.ts';
import { toText } from '../base/values.ts';
import { TYPESCRIPT } from '../compiler/file-kinds.ts';
import { realPath } from '../files/files.ts';
import { SETTINGS_VARIABLE, type ProgramSettings } from './inside/settings.ts';
import { type Launch, STREAM_PATH } from './outcome.ts';

export interface Script extends Partial<Pick<ProgramSettings, 'entry' | 'standIn' | 'traces'>> {
  root: string;
  manifest: Data;
  file: string;
  source: string;
  args?: string[];
  /** Node's own flags. */
  flags?: string[];
}

/** Runs a JavaScript or TypeScript file, in which the project can be imported by name. */
export function nodeCommand(script: Script, env: NodeJS.ProcessEnv): Launch {
  const { manifest, file, entry = file, standIn, traces = false, args = [], flags = [] } = script;
  const isTypeScript = TYPESCRIPT.test(entry);
  const settings: ProgramSettings = {
    root: realPath(script.root),
    name: toText(manifest.name),
    hasExports: Boolean(manifest.exports),
    entry: realPath(entry),
    isTypeScript,
    // Hooks cost Node 20 a thread, which plain CommonJS can do without.
    needsHooks: isTypeScript || /\b(?:import|export)\b/.test(script.source),
    standIn,
    traces,
  };
  const preload = ['--require', builtScript('preload.js')];
  // `--import` sends the first file through the hooks, whatever its extension.
  const forTypeScript = isTypeScript ? ['--enable-source-maps', '--import', 'data:text/javascript,'] : [];
  return {
    program: [process.execPath, ...flags, ...preload, ...forTypeScript, file, ...args],
    env: { ...env, [SETTINGS_VARIABLE]: JSON.stringify(settings) },
    reports: traces,
    opensStreams: STREAM_PATH.test(script.source),
  };
}
