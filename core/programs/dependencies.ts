/** From what a program reported to the list of things that its output depends on. */
import fs from 'node:fs';
import { isBuiltin } from 'node:module';
import path from 'node:path';
import type { Data } from '../base/contract.ts';
import { toText } from '../base/values.ts';
import { realPath, statOf } from '../files/files.ts';
import { digest } from '../package/cache-folder.ts';
import { ancestors, exportsBySubpath } from '../package/packages.ts';
import { aliasedPaths, aliasesOf } from '../package/path-aliases.ts';
import { variableIn } from './environment.ts';
import { type Aspect, type NamePattern, type Report, SETTINGS_VARIABLE } from './inside/settings.ts';

/** For `variable`, the subject is its name, and empty for the whole environment. */
export type Dependency = [aspect: Aspect | 'variable', subject: string, names?: NamePattern];

/** Node and the C library read these before any of the program runs. */
const AMBIENT = ['TZ', 'LANG', 'LC_ALL', 'LC_MESSAGES', 'NODE_OPTIONS', 'NODE_PATH', 'HOME', 'TMPDIR'];
/** A shell changes these from one command to the next. */
const INCIDENTAL = new Set(['_', 'OLDPWD', 'SHLVL', SETTINGS_VARIABLE]);

/** `complete` is false if the program did something that we cannot account for. */
export function dependenciesOf(
  reports: Report[],
  root: string,
  manifest: Data,
): { list: Dependency[]; complete: boolean } {
  const all = reports.flatMap((report): Dependency[] => {
    if (report[0] === 'unaccountable' || report[0] === 'result') return [];
    if (report[0] === 'environment') return [['variable', '']];
    if (report[0] === 'module') return [['content', report[1]], ...packageScope(report[1])];
    return report[0] === 'request'
      ? [...alternatives(report[1], report[2]), ...ownPaths(report[1], root, manifest).flatMap(around)]
      : [report];
  });
  const always: Dependency[] = [
    ['content', path.join(root, 'package.json')],
    ...AMBIENT.map((name): Dependency => ['variable', name]),
  ];
  const list = [...new Map([...always, ...all].map((each) => [each.join(), each])).values()].filter(
    ([, subject]) => !/^\/dev\/(?:stdin|null|fd\/0)$/.test(subject),
  );
  const readsSystem = list.some(([aspect, subject]) => aspect === 'content' && /^\/(?:dev|proc|sys)\//.test(subject));
  return { list, complete: reports.length > 0 && !readsSystem && reports.every(([kind]) => kind !== 'unaccountable') };
}

/** The nearest package.json says how a file is loaded, and one that appears nearer would take over. */
function packageScope(file: string): Dependency[] {
  const manifests = ancestors(path.dirname(file)).map((folder) => path.join(folder, 'package.json'));
  const nearest = manifests.findIndex((manifest) => statOf(manifest));
  return manifests.slice(0, nearest < 0 ? undefined : nearest + 1).map((manifest) => ['content', manifest]);
}

/** The paths whose coming or going would change what a request leads to, or let one that failed succeed. */
function alternatives(specifier: string, from: string): Dependency[] {
  if (isBuiltin(specifier) || /^(?:#|[a-z]{2,}:(?!\/\/\/))/.test(specifier)) return [];
  if (specifier.startsWith('file:'))
    return [['presence', process.getBuiltinModule('node:url').fileURLToPath(specifier)]];
  if (specifier.startsWith('.') || path.isAbsolute(specifier)) {
    // What lies within an installed package changes only with its version.
    return from.split(path.sep).includes('node_modules') ? [] : around(path.resolve(path.dirname(from), specifier));
  }
  const name = /^(?:@[^/]+\/)?[^/]*/.exec(specifier)?.[0] ?? '';
  const places = ancestors(path.dirname(from)).map((folder) => path.join(folder, 'node_modules', name));
  const nearest = places.findIndex((place) => statOf(place));
  const searched = places.slice(0, nearest < 0 ? undefined : nearest + 1);
  const subpath = from.split(path.sep).includes('node_modules') ? '' : specifier.slice(name.length);
  return searched.flatMap((place): Dependency[] => [
    ['presence', place],
    ['content', path.join(place, 'package.json')],
    ...(subpath && statOf(place) ? around(place + subpath) : []),
  ]);
}

/** Where the project's own name, or one of its `#imports`, may lead. */
function ownPaths(specifier: string, root: string, manifest: Data): string[] {
  if (specifier.startsWith('#')) return aliasedPaths(aliasesOf(manifest.imports, root), specifier);
  const name = toText(manifest.name);
  if (!name || !`${specifier}/`.startsWith(`${name}/`)) return [];
  const subpath = `.${specifier.slice(name.length)}`;
  if (manifest.exports) return aliasedPaths(aliasesOf(exportsBySubpath(manifest), root), subpath);
  return (subpath === '.' ? [toText(manifest.main) || 'index', 'index'] : [subpath]).map((each) =>
    path.join(root, each),
  );
}

/** What Node tries for a path. The compiler reports the other files that it tries. */
function around(wanted: string): Dependency[] {
  const withEndings = (stem: string): string[] => ['.js', '.json', '.node'].map((ending) => stem + ending);
  const stats = statOf(wanted);
  if (stats?.isFile()) return [['presence', wanted]];
  const tried = [wanted, ...withEndings(wanted), ...(stats ? withEndings(path.join(wanted, 'index')) : [])];
  const manifest: Dependency[] = stats ? [['content', path.join(wanted, 'package.json')]] : [];
  return [...manifest, ...tried.map((file): Dependency => ['presence', file])];
}

/** Equal for equal states. Values are hashed, except a few settings of the system, so that no secret is stored. */
export function signatureOf([aspect, subject, pattern]: Dependency, env: NodeJS.ProcessEnv): string {
  if (aspect === 'variable') {
    const value = variableIn(env, subject);
    if (value !== undefined && AMBIENT.includes(subject) && subject !== 'NODE_OPTIONS') return `=${value}`;
    if (subject !== '') return value === undefined || INCIDENTAL.has(subject) ? '' : digest(value);
    const names = Object.keys(env).filter((name) => !INCIDENTAL.has(name));
    return digest(
      names
        .toSorted()
        .map((name) => `${name}=${env[name]}`)
        .join('\0'),
    );
  }
  const stats = statOf(subject);
  if (!stats) return '';
  try {
    if (aspect === 'entries') {
      const matters = new RegExp(...(pattern ?? ['', '']));
      return digest(
        fs
          .readdirSync(subject, { withFileTypes: true })
          .filter(({ name }) => matters.test(name))
          .map((entry) => entry.name + (entry.isDirectory() ? '/' : ''))
          .toSorted()
          .join('\0'),
      );
    }
    if (aspect === 'content' && stats.isFile()) return digest(fs.readFileSync(subject));
    const details = aspect === 'stats' && stats.isFile() ? ` ${stats.size} ${stats.mtimeMs}` : '';
    return `${stats.mode} ${realPath(subject)}${details}`;
  } catch (error) {
    return String((error as NodeJS.ErrnoException).code);
  }
}
