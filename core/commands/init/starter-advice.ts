/** What a maintainer can add to get a fuller README from the starter. No code of the project is run to find out. */
import { toText } from '../../base/values.ts';
import type { Project } from '../../config/project.ts';
import { GAPS } from '../../helpers/starter/gaps.ts';
import { findExample } from '../../package/example-file.ts';
import { runPreview } from '../preview.ts';

export async function starterAdvice({ files, manifest, options }: Project): Promise<string[]> {
  if (!files.kind('package.json')) return [];
  // `_.usage` would run an example that it is sure of.
  const hasExample = findExample(files, toText(manifest.name))?.isGuess === false;
  const helpers = hasExample ? ['briefApi'] : ['usage', 'briefApi'];
  const notes = new Set<string>(manifest.description ? [] : [GAPS.description]);
  await runPreview({
    kind: 'text',
    label: '<init>',
    readAs: 'template',
    content: Buffer.from(helpers.map((name) => `{% _.optional(() => _.${name}()) %}`).join('')),
    options: { ...options, cwd: files.root, format: 'markdown' },
    host: { onNote: (message) => notes.add(message) },
  });
  return Object.values(GAPS).filter((gap) => notes.has(gap));
}
