import type { Data, Diagnostic, Options, Place } from '../base/contract.ts';
import { placeAt, warning } from '../base/diagnostics.ts';
import { checkOptions } from '../base/option-rules.ts';
import { escapeRegExp } from '../base/values.ts';
import { asMapping, readDataFile } from '../files/data-file.ts';
import type { Files } from '../files/files.ts';
import { OPTION_RULES } from './options.ts';

const ENDINGS = ['js', 'mjs', 'cjs', 'json', 'yml', 'yaml', 'ts', 'mts', 'cts'];
const CONFIG_NAME = new RegExp(`^readwright\\.config\\.(?:${ENDINGS.join('|')})$`, 'i');

/** A folder's configuration files, the one in force first. */
function configFiles(files: Files, folder: string): string[] {
  const present = files.list(folder, CONFIG_NAME).map(({ name }) => files.resolve(folder, name));
  return ENDINGS.flatMap((ending) => present.filter((file) => file.toLowerCase().endsWith(`.${ending}`)));
}

/** Where the project stores options, the one in force first. */
export function configSources(files: Files, manifest: Data, named?: string): string[] {
  if (named) return [files.resolve(named)];
  return [...configFiles(files, '.'), ...(manifest.readwright === undefined ? [] : [files.resolve('package.json')])];
}

export function isModule(file: string): boolean {
  return /\.(?:[cm]?[jt]s|tsx)$/i.test(file) && !/\.d\.[cm]?ts$/i.test(file);
}

/** Most projects have no JavaScript to load. */
export function loadModule(files: Files, file: string): Promise<unknown> {
  return (require('./modules.ts') as typeof import('./modules.ts')).loadModule(files, file);
}

export async function readSettingsFile(files: Files, file: string): Promise<Data> {
  const value = isModule(file) && files.kind(file) ? await loadModule(files, file) : readDataFile(files, file);
  return asMapping(value, files.name(file));
}

/** The options that the project stores: in the named file, a file of the usual name, or package.json. */
export async function loadConfig(
  files: Files,
  manifest: Data,
  named: string | undefined,
  warn: (diagnostic: Diagnostic) => void,
): Promise<Options> {
  const [file, ...others] = configSources(files, manifest, named);
  if (file === undefined) return {};
  // JavaScript beside TypeScript of the same name is taken to be built from it.
  for (const other of others.filter((each) => each !== file.replace(/js$/, 'ts'))) {
    const message = `This configuration is not read, because ${files.name(file)} comes first.`;
    warn(warning('unused-config', message, { file: files.name(other) }));
  }
  const inManifest = file === files.resolve('package.json');
  const options = inManifest ? asMapping(manifest.readwright, 'package.json') : await readSettingsFile(files, file);
  const placeOf = (key: string): Place => placeOfKey(files, file, key, inManifest);
  return checkOptions(options, OPTION_RULES, { warn, placeOf });
}

function placeOfKey(files: Files, file: string, key: string, inManifest: boolean): Place {
  const text = files.read(file);
  const pattern = new RegExp(`(?<![\\w$])["']?${escapeRegExp(key)}["']?\\s*:`, 'g');
  if (inManifest) pattern.lastIndex = Math.max(0, text.search(/"readwright"\s*:\s*\{/));
  const offset = pattern.exec(text)?.index;
  return offset === undefined ? { file: files.name(file) } : placeAt(files.name(file), text, offset);
}
