/** How a project's own people build and check its documents. */
import type { Data } from '../base/contract.ts';
import { escapeRegExp, isRecord, quietly, toText } from '../base/values.ts';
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
const GRUNTFILE = /^gruntfile\.(?:[cm]?js|coffee)$/i;
const GULPFILE = /^gulpfile\.(?:\w+\.)?[cm]?[jt]s$/i;
const GULP_IMPORT = /([\w$]+)(?:\s*=\s*require\(|\s+from\s+)['"](?:readwright|grunt-readme)\/gulp['"]/;
/** The first group is a task's name, and the second a function's. */
const GULP_DECLARATION =
  /(?:task\(\s*['"]|exports\.|export (?=default))([\w$:-]+)|(?:(?<!default )function|^(?:export )?const) ([\w$]+)/gm;

function textOf(files: Files, names: RegExp): string {
  return files
    .list('.', names)
    .map(({ name }) => quietly(() => files.read(name)))
    .join('\n');
}

/** The Grunt or Gulp command, if the project's Gruntfile or gulpfile uses readwright. Neither file is run. */
export function hostedBuild(files: Files, manifest: Data): string | undefined {
  if (loadsTask(textOf(files, GRUNTFILE), manifest)) return 'grunt readme';
  const task = gulpTask(textOf(files, GULPFILE));
  return task && (task === 'default' ? 'gulp' : `gulp ${task}`);
}

/** A README template that the Gruntfile or gulpfile names, where the command's own lookup may not find it. */
export function hostedTemplate(files: Files): string | undefined {
  const quoted = [GRUNTFILE, GULPFILE].flatMap(
    (names) => textOf(files, names).match(/(?<=['"])[\w./-]+(?=['"])/g) ?? [],
  );
  return quoted
    .flatMap((name) => [name, `${name}/README.tmpl.md`])
    .find((name) => /readme\.(?:tmpl\.md|md\.tmpl|t\.md)$/i.test(name) && files.kind(name) === 'file');
}

function loadsTask(gruntfile: string, { devDependencies }: Data): boolean {
  if (/['"](?:readwright|grunt-readme)['"]/.test(gruntfile)) return true;
  const isListed = isRecord(devDependencies) && 'grunt-readme' in devDependencies;
  return /\bload-grunt|jit-grunt|matchdep/.test(gruntfile) && (isListed || /\breadme['"]?\s*:/.test(gruntfile));
}

/** The task that is declared last before the plugin is piped to. */
function gulpTask(gulpfile: string): string | undefined {
  const plugin = GULP_IMPORT.exec(gulpfile)?.[1];
  if (!plugin) return undefined;
  const before = gulpfile.slice(0, Math.max(0, gulpfile.indexOf(`pipe(${plugin}(`)));
  const [, task, name] = [...before.matchAll(GULP_DECLARATION)].at(-1) ?? [];
  if (task || !name) return task ?? 'default';
  // A function is a task only under the name that it is exported or registered by.
  const word = escapeRegExp(name);
  const renamed = new RegExp(String.raw`(?:exports\.|task\(\s*['"])([\w$:-]+)['"]?\s*[=,]\s*${word}\b`).exec(gulpfile);
  const isExported = new RegExp(String.raw`(?:export (?!default)|exports\s*=\s*\{).*\b${word}\b`).test(gulpfile);
  return renamed?.[1] ?? (isExported ? name : 'default');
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
