/** `readwright types`: typedefs in source files, and the addresses of a project's types. */
import { fail } from '../base/diagnostics.ts';
import { isRecord } from '../base/values.ts';
import { readMapping } from '../files/data-file.ts';
import { createCrossReferences } from '../helpers/reference/cross-references.ts';
import { hostUrl, pathInRepository } from '../package/host-urls.ts';
import { parseRepository } from '../package/repository.ts';
import type { ProjectRequest } from '../plan/job.ts';
import { newFile } from '../write/edited.ts';
import type { Rendered } from '../write/rendered.ts';
import { prepare } from './prepare.ts';

export { refreshTypedefs } from '../reference/typedefs/refresh.ts';
export { vendorTypedefs } from '../reference/typedefs/vendor.ts';

/** A `typedefs.json`: where each type has its entry on the code host. The documents are rendered, but not written. */
export async function listTypeAddresses(request: ProjectRequest, output: string): Promise<Rendered[]> {
  if (!/\.json$/i.test(output)) fail('bad-option', `The addresses of types are JSON, so they cannot go to ${output}.`);
  const { project, documents } = await prepare({ ...request, kind: 'project' }, 'preview');
  const { files, manifest } = project;
  const earlier = files.kind(output) === 'file' ? Object.values(readMapping(files, output)) : [];
  if (!earlier.every((entry) => isRecord(entry) && 'link' in entry))
    fail('bad-option', `${output} holds something other than the addresses of types, so it is not replaced.`);
  const repository =
    parseRepository(manifest.repository) ??
    fail('no-repository', 'The addresses of types need a "repository".', { file: 'package.json' });
  const references = project.store(createCrossReferences);
  for (const { path, markdown, traced } of documents) references.settle(path, markdown ?? traced);
  const addresses = new Map<string, { link: string; description: string }>();
  for (const { name, description, document, anchor } of references.types()) {
    const page = hostUrl(repository, pathInRepository(repository, files.root, document), 'page', 'HEAD');
    const summary = description.replace(/\n\s*\n[^]*/, '').replace(/\s+/g, ' ');
    if (!addresses.has(name)) addresses.set(name, { link: `${page}#${anchor}`, description: summary });
  }
  if (addresses.size === 0)
    fail('missing-symbol', 'No document of this project has an entry for a type. Add _.api or _.types to one.');
  return [newFile(files, files.resolve(output), `${JSON.stringify(Object.fromEntries(addresses), null, 2)}\n`)];
}
