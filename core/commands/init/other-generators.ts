/** Tools whose templates cannot be converted. A template made from their output would freeze it. */
import type { Project } from '../../config/project.ts';
import { listedPackages } from '../../package/packages.ts';

interface Generator {
  /** Also its heading on the migration page. */
  name: string;
  /** Files and folders that only this tool has. */
  sources: string[];
  packages: RegExp;
}

const GENERATORS: Generator[] = [
  {
    name: 'verb',
    sources: ['.verb.md', '.verbrc.md', 'docs/.verb.md'],
    packages: /^(?:verb|verb-generate-readme|g(?:runt|ulp)-verb)$/,
  },
  { name: 'thought', sources: ['.thought'], packages: /^thought$/ },
  { name: 'documentary', sources: ['documentary', '.documentary'], packages: /^documentary$/ },
  { name: 'mkdoc', sources: ['mkdoc.js'], packages: /^mkdoc$/ },
];

export const MIGRATION_PAGE = 'node_modules/readwright/docs/migration.md';

/** The tool, and what shows that the project uses it. */
export function findOtherGenerator({ files, manifest }: Project): { name: string; sign: string } | undefined {
  for (const { name, sources, packages } of GENERATORS) {
    const isListed = listedPackages({ devDependencies: manifest.devDependencies }).some((each) => packages.test(each));
    const sign = sources.find((source) => files.kind(source)) ?? (isListed ? 'package.json' : undefined);
    if (sign) return { name, sign };
  }
  return undefined;
}
