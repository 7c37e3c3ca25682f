/** The configuration for checking blocks: the project's own, with the package's name leading to its source. */
import path from 'node:path';
import type { Data } from '../../base/contract.ts';
import type { Project } from '../../config/project.ts';
import { realPath, toSlashes } from '../../files/files.ts';
import { entryPointFor } from '../../package/entry-points.ts';
import { pathsMatcher, projectTsconfig } from '../../package/tsconfig.ts';

const WITHOUT_TSCONFIG = {
  strict: true,
  target: 'esnext',
  module: 'esnext',
  moduleResolution: 'bundler',
  esModuleInterop: true,
};
/** Turned off where the project has them: they concern a build, or ask of a fragment what only a program can give. */
const TURNED_OFF = [
  'composite',
  'incremental',
  'declaration',
  'declarationMap',
  'emitDeclarationOnly',
  'isolatedDeclarations',
  'noCheck',
  'noUnusedLocals',
  'noUnusedParameters',
  'noImplicitReturns',
  'noImplicitOverride',
  'noPropertyAccessFromIndexSignature',
  'noUncheckedIndexedAccess',
  'verbatimModuleSyntax',
  'erasableSyntaxOnly',
  'checkJs',
];

/** The file that has the types of what a specifier of the package's own names. */
export function typesFor({ files, manifest }: Project, specifier: string): string | undefined {
  const entry = entryPointFor(files, manifest, specifier);
  return entry && (entry.files.find((file) => /\.[cm]?tsx?$/.test(file)) ?? entry.source);
}

/** `specifiers` are all that the blocks import. Relative imports start from each of `pageFolders`. */
export function configFor(project: Project, folder: string, specifiers: string[], pageFolders: string[]): Data {
  const { files } = project;
  const tsconfig = projectTsconfig(files);
  const given = (tsconfig?.config.compilerOptions ?? {}) as Data;
  const absolute = (file: string): string => toSlashes(realPath(file));
  // A star in a pattern, matched against itself, stays a star in the targets.
  const aliases = Object.keys(given.paths ?? {}).map((key) => [
    key,
    tsconfig && pathsMatcher(files, tsconfig)(key).map(toSlashes),
  ]);
  const own = specifiers.flatMap((specifier) => {
    const file = typesFor(project, specifier);
    return file ? [[specifier, [absolute(file)]] as const] : [];
  });
  const compilerOptions = {
    // A configuration that only refers to others has no settings to use.
    ...(Object.keys(given).length === 0 && WITHOUT_TSCONFIG),
    ...Object.fromEntries(TURNED_OFF.filter((name) => given[name]).map((name) => [name, false])),
    ...(own.some(([, [file]]) => /\.[cm]?jsx?$/.test(file)) && { allowJs: true, maxNodeModuleJsDepth: 1 }),
    ...Object.fromEntries(
      ['tsBuildInfoFile', 'declarationDir', 'outFile'].filter((name) => given[name]).map((name) => [name, null]),
    ),
    noEmit: true,
    skipLibCheck: true,
    jsx: given.jsx ?? 'preserve',
    rootDir: toSlashes(path.parse(folder).root),
    rootDirs: [folder, ...pageFolders].map(absolute),
    paths: Object.fromEntries([...aliases, ...own]),
  };
  return { ...(tsconfig && { extends: absolute(tsconfig.path) }), compilerOptions, include: [] };
}
