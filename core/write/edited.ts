import { type Edit, Traced } from '../base/traced.ts';
import { normalizeLineEnds } from '../files/encoding.ts';
import type { Files } from '../files/files.ts';
import type { Rendered } from './rendered.ts';

/** A file with edits to its LF text, as a document: written atomically, in its own encoding, with a copy kept. */
export function editedSource(files: Files, path: string, editsFor: (text: string, name: string) => Edit[]): Rendered {
  const name = files.name(path);
  const original = files.readFromDisk(path);
  const text = normalizeLineEnds(original.text);
  const edits = editsFor(text, name);
  const traced = Traced.copied(text, name).edit(edits);
  return {
    path,
    name,
    traced,
    files,
    role: 'document',
    inPlace: { original, edits, isFromDisk: true },
  };
}

export function newFile(files: Files, path: string, text: string): Rendered {
  const name = files.name(path);
  return { path, name, traced: Traced.copied(text, name), files, role: 'document' };
}
