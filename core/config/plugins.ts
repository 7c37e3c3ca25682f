import path from 'node:path';
import type { Data, Diagnostic, Plugin } from '../base/contract.ts';
import { ReadwrightError, fail, toDiagnostic } from '../base/diagnostics.ts';
import { STRING, checkOptions } from '../base/option-rules.ts';
import { didYouMean } from '../base/suggest.ts';
import { isRecord, kindOf } from '../base/values.ts';
import { readMapping } from '../files/data-file.ts';
import { type Files, realPath } from '../files/files.ts';
import { findModule, listedPackages, mainFile } from '../package/packages.ts';
import { readSettingsFile } from './config.ts';
import { PLUGIN_RULES } from './options.ts';

/** What one plugin, or the project itself, adds. */
export interface Layer extends Omit<Plugin, 'plugins' | 'name'> {
  /** The plugin's name; the project's own layer has none. */
  plugin?: string;
  /** The folder that its paths start from. */
  base: string;
}

/** Flattens plugins, weakest first: each comes after the plugins that it brings. A package is loaded once. */
export async function loadLayers(
  files: Files,
  configurations: { parts: Plugin; base: string }[],
  warn: (diagnostic: Diagnostic) => void,
): Promise<Layer[]> {
  const layers: Layer[] = [];
  const seen = new Set<unknown>();
  const visit = async ({ plugins = [], name, ...parts }: Plugin, base: string): Promise<void> => {
    for (const [index, entry] of plugins.entries()) {
      const source = typeof entry === 'string' ? pluginFile(files, entry, base) : undefined;
      const identity = source ? realPath(source.file) : entry;
      if (seen.has(identity)) continue;
      seen.add(identity);
      const label = typeof entry === 'string' ? entry : (entry.name ?? `plugins[${index}]`);
      const plugin = await blamePlugin(label, async () => {
        const raw: unknown = source ? await readSettingsFile(files, source.file) : entry;
        if (!isRecord(raw)) fail('bad-plugin', `Expected an object, but found ${kindOf(raw)}.`);
        const checked: Data = checkOptions(raw, { ...PLUGIN_RULES, name: STRING }, { warn, prefix: `${label}.` });
        return checked as Plugin;
      });
      await visit({ name: label, ...plugin }, source?.base ?? base);
    }
    layers.push({ plugin: name, base, ...parts });
  };
  for (const { parts, base } of configurations) await visit(parts, base);
  return layers;
}

function pluginFile(files: Files, name: string, from: string): { file: string; base: string } {
  if (name.startsWith('.') || path.isAbsolute(name)) {
    const file = files.resolve(from, name);
    if (files.kind(file) === 'folder') return { file: mainFile(files, file), base: file };
    if (files.kind(file)) return { file, base: path.dirname(file) };
    const present = files.list(path.dirname(file)).map((entry) => entry.name);
    fail(
      'bad-plugin',
      `There is no plugin file ${name}.${files.suggest(file)} That folder has: ${present.join(', ')}.`,
    );
  }
  const found = findModule(files, name, from);
  if (found) return { file: found.file, base: found.folder };
  const manifest = path.join(from, 'package.json');
  const listed = files.kind(manifest) ? listedPackages(readMapping(files, manifest)) : [];
  const known = listed.length > 0 ? `package.json lists: ${listed.join(', ')}.` : 'package.json lists no packages.';
  return fail('not-installed', `The plugin ${name} is not installed.${didYouMean(name, listed)} ${known}`);
}

/** The error with the plugin's name in its message. */
export function pluginError(plugin: string, error: unknown): ReadwrightError {
  const diagnostic = toDiagnostic(error, 'plugin');
  return new ReadwrightError({ ...diagnostic, message: `Plugin ${plugin}: ${diagnostic.message}` }, error);
}

export async function blamePlugin<Value>(plugin: string | undefined, work: () => Promise<Value>): Promise<Value> {
  try {
    return await work();
  } catch (error) {
    throw plugin === undefined ? error : pluginError(plugin, error);
  }
}
