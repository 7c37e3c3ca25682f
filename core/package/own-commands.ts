/** How a project's own people build and check its documents. */
import type { Data } from '../base/contract.ts';
import { isRecord, quietly, toText } from '../base/values.ts';
import type { Files } from '../files/files.ts';
import { packageManager } from './package-manager.ts';

export interface OwnCommands {
  build: string;
  check: string;
}

/** Scripts that npm runs by itself, at other moments. */
const LIFECYCLE = /^(?:pre|post)?(?:version|prepare|publish(?:Only)?|pack|install|test)$/;
const BUILDS = /(?:^|[\s;&])readwright(?!\S)(?! +(?:check|test|init|adopt|eject|types)\b)(?!.*--(?:watch|stdout))/;
const CHECKS = /(?:^|[\s;&])readwright +check\b/;

/** The Grunt or Gulp command, if the project's Gruntfile or gulpfile uses readwright. Neither file is run. */
export function hostedBuild(files: Files, manifest: Data): string | undefined {
  const textOf = (pattern: RegExp): string =>
    files
      .list('.', pattern)
      .map(({ name }) => quietly(() => files.read(name)) ?? '')
      .join('\n');
  const gruntfile = textOf(/^gruntfile\.(?:[cm]?js|coffee)$/i);
  const listed = isRecord(manifest.devDependencies) ? manifest.devDependencies : {};
  const isLoadedByName =
    /\bload-grunt|jit-grunt|matchdep/.test(gruntfile) &&
    ('grunt-readme' in listed || /\breadme['"]?\s*:/.test(gruntfile));
  if (isLoadedByName || /['"](?:readwright|grunt-readme)['"]/.test(gruntfile)) return 'grunt readme';

  const gulpfile = textOf(/^gulpfile\.(?:\w+\.)?[cm]?[jt]s$/i);
  const plugin = /([\w$]+)(?:\s*=\s*require\(|\s+from\s+)['"](?:readwright|grunt-readme)\/gulp['"]/.exec(gulpfile)?.[1];
  if (!plugin) return undefined;
  const use = gulpfile.indexOf(`pipe(${plugin}(`);
  const declarations =
    /task\(\s*['"]([^'"]+)|exports\.([\w$]+)\s*=|export (default)|function ([\w$]+)|^(?:export )?const ([\w$]+)/gm;
  const [, named, exported, byDefault, ...local] =
    [...gulpfile.slice(0, Math.max(0, use)).matchAll(declarations)].at(-1) ?? [];
  const name = local.find(Boolean);
  // A function is a task only under the name that it is exported by.
  const asTask =
    name &&
    (new RegExp(String.raw`exports\.([\w$]+)\s*=\s*${name}\b`).exec(gulpfile)?.[1] ??
      (new RegExp(String.raw`export\b.*\b${name}\b|exports\s*=.*\b${name}\b`).test(gulpfile) &&
      !gulpfile.includes(`default ${name}`)
        ? name
        : undefined));
  const task = named ?? exported ?? byDefault ?? asTask ?? 'default';
  return task === 'default' ? 'gulp' : `gulp ${task}`;
}

/** A script of package.json if one does the job, else Grunt or Gulp, else the command. `added` are scripts to come. */
export function ownCommands(files: Files, manifest: Data, added: Record<string, string> = {}): OwnCommands {
  const hosted = hostedBuild(files, manifest);
  const runner = files.kind('package.json') ? 'npx ' : '';
  const scripts = Object.entries({ ...(isRecord(manifest.scripts) && manifest.scripts), ...added })
    .map(([name, line]) => [name, toText(line)] as const)
    .filter(([name]) => !LIFECYCLE.test(name))
    // The shortest does the least besides.
    .toSorted(([, a], [, b]) => a.length - b.length);
  const scriptThat = (test: (line: string) => boolean): string | undefined => {
    const [name] = scripts.find(([, line]) => test(line)) ?? [];
    return name && `${packageManager(files, manifest)} run ${name}`;
  };
  const runsHosted = (line: string): boolean =>
    hosted !== undefined && (hosted.includes(' ') ? line.includes(hosted) : line === hosted) && !/check/.test(line);
  return {
    build: scriptThat((line) => BUILDS.test(line) || runsHosted(line)) ?? runner + (hosted ?? 'readwright'),
    check: scriptThat((line) => CHECKS.test(line)) ?? `${runner}readwright check`,
  };
}
