// Builds the starter's README from the source, in this process.
import assert from 'node:assert/strict';
import { MANIFEST, project } from './source.mjs';

export const ADD = '/** Adds. */\nexports.add = (a, b) => a + b;\n';

export const manifest = (more) => ({ 'package.json': { ...MANIFEST, ...more } });

/** The README, which must come without a warning and pass its own check. */
export async function starter(files, folderName) {
  const p = project(files, folderName);
  assert.deepEqual((await p.build()).diagnostics, []);
  assert.deepEqual((await p.check()).diagnostics, []);
  return p.read();
}

export const section = (text, title) => text.split(`\n## ${title}\n\n`)[1]?.split('\n\n## ')[0];
