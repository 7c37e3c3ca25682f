import type { Clock } from '../base/clock.ts';
import type { Data } from '../base/contract.ts';
import { once, toArray } from '../base/values.ts';
import type { Files } from '../files/files.ts';
import { parseYaml } from '../files/yaml.ts';
import { parseAuthorsFile } from '../package/people.ts';
import type { Project } from './project.ts';
import * as computed from '../package/computed.ts';

/** Each variable is worked out only if a template uses it. */
export type Variables = Record<string, () => unknown>;

const BLANKS: Data = {
  name: '',
  description: '',
  version: '',
  main: '',
  author: { name: '', email: '', url: '' },
  repository: { type: '', url: '' },
  bugs: { url: '' },
  contributors: [],
  keywords: [],
  dependencies: {},
  devDependencies: {},
};

export function prefixesOf({ options }: Project): string[] {
  return [...toArray(options.prefixes), ...toArray(options.remove)];
}

/** package.json under the metadata and the front matter: what computed values follow from. */
export function mergedData({ manifest, metadata }: Project, frontMatter: Data): Data {
  const overrides = { ...metadata, ...frontMatter };
  // `licenses` outranks `license` within a layer, but not across layers.
  const superseded = 'license' in overrides ? { licenses: undefined } : {};
  return { ...BLANKS, ...manifest, ...superseded, ...overrides };
}

/** Weakest first: blanks, package.json, computed values, metadata, front matter. */
export function projectVariables(project: Project, frontMatter: Data, files: Files, clock: Clock): Variables {
  const data = mergedData(project, frontMatter);
  const shortname = (): string => computed.shortname(data.name, prefixesOf(project));
  return {
    licenses: () => [{ type: computed.licenseNames(data)[0] ?? '', url: '' }],
    ...constants({ ...BLANKS, ...project.manifest }),
    copyright: () => computed.copyright(data, clock.year()),
    homepage: () => computed.homepage(data),
    license: () => computed.licenseSentence(data),
    n: () => '\n',
    shortname,
    safename: shortname,
    username: () => computed.username(data),
    repo: () => `${computed.username(data)}/${computed.withoutScope(data.name)}`,
    travis: () => files.kind('.travis.yml') === 'file' && computed.travisUrl(data),
    changelog: once(() => readChangelog(files)),
    authors: once(() => {
      const file = files.find('.', 'AUTHORS');
      return file ? parseAuthorsFile(files.read(file)) : (project.manifest.authors ?? []);
    }),
    ...constants(overridesOf(project, frontMatter)),
  };
}

/** Gruntfiles often pass package.json itself as metadata. What only repeats it does not replace a computed value. */
function overridesOf({ manifest, metadata }: Project, frontMatter: Data): Data {
  const isRepeat = (name: string, value: unknown): boolean => value === manifest[name] && typeof value === 'string';
  const stated = Object.entries({ ...metadata, ...frontMatter }).filter(
    ([name, value]) =>
      name in frontMatter || !(isRepeat(name, value) || (name === 'license' && typeof value === 'object')),
  );
  return Object.fromEntries(stated);
}

export function constants(data: Data): Variables {
  const variables = Object.create(null) as Variables;
  for (const [name, value] of Object.entries(data)) variables[name] = () => value;
  return variables;
}

function readChangelog(files: Files): unknown {
  const file = files.find('.', 'CHANGELOG');
  return (file && parseYaml(files.read(file), files.name(file), { lenient: true })) || false;
}
