import { copyData } from '../base/containers.ts';
import type { Data, Diagnostic, MetadataSource } from '../base/contract.ts';
import { fail, messageOf, warning } from '../base/diagnostics.ts';
import { isRecord, kindOf } from '../base/values.ts';
import { readDataFile } from '../files/data-file.ts';
import type { Files } from '../files/files.ts';
import { globAll, isGlob } from '../files/glob.ts';
import { isModule, loadModule } from './config.ts';
import { type Layer, blamePlugin } from './plugins.ts';

/** The metadata of all layers, merged one level deep; the later source wins. */
export async function loadMetadata(
  files: Files,
  manifest: Data,
  layers: Layer[],
  warn: (diagnostic: Diagnostic) => void,
): Promise<Data> {
  let merged: Data = {};
  const add = async (source: unknown, file?: string): Promise<void> => {
    const value =
      typeof source === 'function' ? await callSource(source, copyData({ ...manifest, ...merged })) : source;
    const problem = `Metadata must be names with their values, not ${kindOf(value)}.`;
    const place = file ? { file, line: 1 } : {};
    if (isRecord(value)) merged = { ...merged, ...value };
    // A glob over a data folder often meets lists, and those projects build today.
    else if (Array.isArray(value)) warn(warning('bad-data', `${problem} It is left out.`, place));
    else if (value !== undefined && value !== null) fail('bad-data', problem, place);
  };
  for (const { metadata, base, plugin } of layers) {
    const sources = [metadata || []].flat(Infinity) as MetadataSource[];
    const exclusions = sources.filter((source): source is string => typeof source === 'string' && source[0] === '!');
    await blamePlugin(plugin, async () => {
      for (const source of sources) {
        if (typeof source !== 'string') await add(source);
        else if (!exclusions.includes(source)) {
          const matches = globAll(files, [source, ...exclusions], base);
          if (matches.length === 0 && !isGlob(source)) {
            const hint = files.suggest(files.resolve(base, source));
            const problem = files.kind(files.resolve(base, source))
              ? `is a folder. Write ${source}/*.`
              : `is not there.${hint}`;
            warn(warning('missing-metadata', `The metadata file ${source} ${problem}`));
          }
          for (const file of matches) {
            await add(isModule(file) ? await loadModule(files, file) : readDataFile(files, file), files.name(file));
          }
        }
      }
    });
  }
  return merged;
}

async function callSource(source: Function, soFar: Data): Promise<unknown> {
  try {
    return await source(soFar);
  } catch (error) {
    return fail('bad-data', `A metadata function failed: ${messageOf(error)}`, {}, error);
  }
}
