import type { Data } from '../base/contract.ts';
import { fail } from '../base/diagnostics.ts';
import { isRecord, kindOf } from '../base/values.ts';
import type { Files } from './files.ts';
import { parseJson } from './json.ts';
import { parseYaml } from './yaml.ts';

/** YAML, CSV and TSV by their extensions, JSON otherwise. An empty file has no value. */
export function readDataFile(files: Files, file: string): unknown {
  const text = files.read(file);
  if (text.trim() === '') return undefined;
  if (/\.[ct]sv$/i.test(file))
    return (require('./csv.ts') as typeof import('./csv.ts')).parseCsv(text, files.name(file));
  if (/\.[cm]?[jt]sx?$/i.test(file) && !/^\s*[[{]/.test(text))
    fail('bad-data', 'This is code, but JSON or YAML is expected here.', { file: files.name(file), line: 1 });
  return (/\.ya?ml$/i.test(file) ? parseYaml : parseJson)(text, files.name(file));
}

export function readMapping(files: Files, file: string): Data {
  return asMapping(readDataFile(files, file), files.name(file));
}

export function readManifest(files: Files): Data {
  return files.atOneMoment(() => {
    const file = files.kind('package.json') === 'file' ? 'package.json' : files.find('.', 'package.json');
    return file ? readMapping(files, file) : {};
  });
}

export function asMapping(value: unknown, file: string): Data {
  if (value === undefined || isRecord(value)) return value ?? {};
  return fail('bad-data', `Expected names with their values, but found ${kindOf(value)}.`, { file, line: 1 });
}
