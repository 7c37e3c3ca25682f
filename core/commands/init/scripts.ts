/** The npm scripts that `init` adds. */
import { fail } from '../../base/diagnostics.ts';
import { isRecord } from '../../base/values.ts';
import type { Project } from '../../config/project.ts';
import { listedPackages } from '../../package/packages.ts';
import { editedSource } from '../../write/edited.ts';
import type { Rendered } from '../../write/rendered.ts';
import { addEntries } from './json-edit.ts';

const SCRIPTS = { readme: 'readwright', 'readme:check': 'readwright check', version: 'readwright --git-add' };

export interface PlannedScripts {
  documents: Rendered[];
  added: Record<string, string>;
  notes: string[];
}

export function planScripts({ files, manifest }: Project): PlannedScripts {
  const file = files.find('.', 'package.json');
  if (!file || files.read(file).trim() === '') return { documents: [], added: {}, notes: [] };
  const { scripts = {} } = manifest;
  if (!isRecord(scripts)) fail('bad-data', '"scripts" must be an object.', { file: files.name(file) });
  const notes = Object.entries(SCRIPTS)
    .filter(([name, command]) => name in scripts && !String(scripts[name]).includes(command))
    .map(([name, command]) => `The script "${name}" is left as it is. Add "${command}" to it, if you want that.`);
  if (![...listedPackages(manifest), manifest.name].some((name) => name === 'readwright' || name === 'grunt-readme'))
    notes.push('The scripts need readwright among the devDependencies.');
  const added = Object.fromEntries(Object.entries(SCRIPTS).filter(([name]) => !(name in scripts)));
  const isComplete = Object.keys(added).length === 0;
  return {
    documents: isComplete ? [] : [editedSource(files, file, (text) => [addEntries(text, 'scripts', added)])],
    added,
    notes,
  };
}
