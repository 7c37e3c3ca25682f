/** What a command that cannot be traced depends on: the scripts, commands and variables that it names. */
import fs from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import type { Data } from '../base/contract.ts';
import { isRecord, quietly } from '../base/values.ts';
import { moduleGraphOf } from '../config/module-graph.ts';
import { Files, isWithin, realPath, statOf } from '../files/files.ts';
import { commandsOf, resolveScript } from '../package/entry-points.ts';
import { ancestors } from '../package/packages.ts';
import { simpleCommandsOf } from './command-line.ts';
import { variableIn } from './environment.ts';
import type { Report } from './inside/settings.ts';
import type { Command } from './outcome.ts';
import { IMPLIED, INLINE, INTERPRETER, READS_SCRIPT_FILE, SCRIPT, SHELL_SCRIPT } from './script-kinds.ts';

const PACKAGE_MANAGER = /^(?:npm|yarn|pnpm|bun)$/;
/** These choose packages by a name or a pattern that we do not follow. */
const OTHER_PACKAGES = /^(?:-w|-ws|-r|-F|--workspaces?|--filter|--recursive|workspaces?)(?:=|$)/;
const VARIABLE = /\$\{([A-Z_]\w*)\}|\$([A-Z_]\w*)|%([A-Z_]\w*)%/gi;
/** In bytes. A longer one is generated, and trying each of its words would be slow. */
const LONGEST_SHELL_SCRIPT = 20_000;

/** Includes an `unaccountable` report if the command names a script that we cannot find. */
export function namedIn({ program, cwd, env }: Command, root: string, manifest: Data): Report[] {
  const search = new ScriptSearch(root, manifest, cwd, env);
  if (typeof program === 'string') search.line(program);
  else search.command(program);
  return search.reports;
}

/** Each word is tried in every folder that the command has named, since a file too many only costs a cache miss. */
class ScriptSearch {
  readonly reports: Report[] = [];
  readonly #files: Files;
  readonly #commands: Map<string, string>;
  readonly #env: NodeJS.ProcessEnv;
  readonly #folders: Set<string>;
  readonly #seen = new Set<string>();

  constructor(root: string, manifest: Data, cwd: string, env: NodeJS.ProcessEnv) {
    this.#files = new Files(root);
    this.#commands = new Map(commandsOf(manifest));
    this.#env = env;
    this.#folders = new Set([cwd]);
  }

  line(line: string): void {
    const key = `${this.#folders.size} ${line}`;
    if (this.#seen.has(key) || this.#seen.size > 1000) return;
    this.#seen.add(key);
    for (const [, name = ''] of line.matchAll(/(?:\$\{?|%(?=\w+%))([A-Z_]\w*)/gi))
      this.reports.push(['variable', name]);
    for (const words of simpleCommandsOf(line)) this.command(words);
  }

  command(given: string[]): void {
    const words = given.map((word) => this.#expanded(word));
    const takesFile = words.some((word) => READS_SCRIPT_FILE.test(toolOf(word)));
    const runsNext = (word = ''): boolean =>
      INTERPRETER.test(toolOf(word)) || (takesFile && /^(?:-[a-z]*f|--[a-z-]*file)$/i.test(word));
    const isFound = words.map((word, index) => this.#word(word, runsNext(words[index - 1])));
    for (const [index, word] of words.entries()) {
      const [tool, rest] = [toolOf(word), words.slice(index + 1)];
      for (const file of IMPLIED.get(tool) ?? []) this.#places(file).forEach((place) => this.#script(place));
      if (PACKAGE_MANAGER.test(tool) || rest.includes('--run')) this.#packageScripts(rest);
      else if (INTERPRETER.test(tool) && (index === 0 || tool !== '.')) this.#operands(rest);
      if (SCRIPT.test(word) && !isFound[index]) this.#giveUp();
    }
    if (/^(?:cd|pushd)$/.test(words[0] ?? '') && !this.#places(words.at(-1) ?? '').some(isFolder)) this.#giveUp();
    // The shell works out which command this is.
    if (/^\$\{?\w|\/.*[$*?]/.test(words.find((word) => !/^\w+=/.test(word)) ?? '')) this.#giveUp();
  }

  /** True if the word leads to a file, or is a command line itself. */
  #word(word: string, isRun: boolean): boolean {
    const name = word.replace(/^(?:--?[\w-]+|\w+)=/, '');
    const places = [...this.#places(name), ...this.#commandFiles(name)];
    const present = places.filter((place) => statOf(place)?.isFile());
    for (const place of places.filter(isFolder)) this.#folders.add(place);
    if (SCRIPT.test(name)) places.forEach((place) => this.#script(place));
    else for (const file of present) if (isRun || isExecutable(file)) this.#script(file);
    // As in `sh -c "…"` and `node -e "require(…)"`.
    const isLine = present.length === 0 && /[\s(]/.test(name);
    if (isLine) this.line(name);
    return present.length > 0 || isLine;
  }

  /** An interpreter's script may have any ending, or leave it out, or be a folder or a module. */
  #operands(words: string[]): void {
    const operands = words.filter((word) => !word.startsWith('-'));
    const isInline = words.slice(0, words.indexOf(operands[0] ?? '')).some((word) => INLINE.test(word));
    const scripts = operands
      .map((word) => this.#places(word).flatMap((place) => this.#scriptsAt(place)))
      .find((found) => found.length > 0);
    scripts?.forEach((file) => this.#script(file));
    if (operands[0] !== undefined && !isInline && (!scripts || /[$*?]/.test(operands[0]))) this.#giveUp();
  }

  #scriptsAt(place: string): string[] {
    const python = [`${place}.py`, path.join(place, '__main__.py')].filter((file) => statOf(file));
    const node = quietly(() => createRequire(place).resolve(place)) ?? resolveScript(this.#files, place);
    if (isFolder(place)) this.reports.push(['content', path.join(place, 'package.json')]);
    this.reports.push(['presence', place], ['presence', `${place}.js`]);
    return node ? [node, ...python] : python;
  }

  #packageScripts(words: string[]): void {
    if (words.some((word) => OTHER_PACKAGES.test(word))) this.#giveUp();
    for (const folder of Array.from(this.#folders)) {
      const file = ancestors(folder)
        .map((each) => path.join(each, 'package.json'))
        .find((each) => statOf(each));
      if (!file) continue;
      this.reports.push(['content', file]);
      this.#folders.add(path.dirname(file));
      const scripts = quietly(() => (JSON.parse(this.#files.read(file)) as Data).scripts);
      for (const name of words.flatMap((word) => [`pre${word}`, word, `post${word}`])) {
        const line = isRecord(scripts) && scripts[name];
        if (typeof line === 'string') this.line(line);
      }
    }
  }

  /** The project's own command of this name, installed ones, and those in folders of the project on the PATH. */
  #commandFiles(name: string): string[] {
    if (!/^[\w.-]+$/.test(name) || /^[.-]/.test(name)) return [];
    const { root } = this.#files;
    const own = this.#commands.get(name);
    if (own) this.#script(path.resolve(root, own));
    const onPath = (variableIn(this.#env, 'PATH') ?? '').split(path.delimiter).flatMap((each) => this.#places(each));
    const installed = ancestors(root).map((each) => path.join(each, 'node_modules', '.bin'));
    const folders = [...installed, ...onPath.filter((folder) => isWithin(root, folder))];
    return folders.flatMap((folder) => [name, `${name}.cmd`].map((each) => path.join(folder, each))).filter(statOf);
  }

  #script(file: string): void {
    this.reports.push(['content', file]);
    if (!statOf(file)?.isFile()) return;
    const real = realPath(file);
    // An installed command changes with the version of its package.
    if (real.includes('node_modules')) return void this.reports.push(['module', real]);
    this.#linesOf(real);
    const resolve = (specifier: string, from: string): string =>
      (specifier.startsWith('.') && resolveScript(this.#files, path.resolve(path.dirname(from), specifier))) ||
      createRequire(from).resolve(specifier);
    for (const module of moduleGraphOf(this.#files.root, real, resolve).modules) this.reports.push(['content', module]);
  }

  /** The scripts that a shell script names are followed where they can be found. The rest is left to `inputs`. */
  #linesOf(file: string): void {
    if (this.#seen.has(file) || (statOf(file)?.size ?? 0) > LONGEST_SHELL_SCRIPT) return;
    this.#seen.add(file);
    const text = quietly(() => fs.readFileSync(file, 'utf8')) ?? '';
    if (!SHELL_SCRIPT.test(file) && !/^#!.*\b(?:ba|da|[kz])?sh\b/.test(text)) return;
    const first = this.reports.length;
    this.#folders.add(path.dirname(file));
    this.line(text.replace(/^[ \t]*(?:#.*|@)/gm, ''));
    this.reports.push(...this.reports.splice(first).filter(([kind]) => kind !== 'unaccountable'));
  }

  #places(word: string): string[] {
    return word === '' ? [] : [...new Set([...this.#folders].map((folder) => path.resolve(folder, word)))];
  }

  #expanded(word: string): string {
    return word.replace(VARIABLE, (all, braced?: string, bare?: string, percent?: string) => {
      return variableIn(this.#env, braced ?? bare ?? percent ?? '') ?? all;
    });
  }

  #giveUp(): void {
    this.reports.push(['unaccountable', 'a script that was not found']);
  }
}

function toolOf(word: string): string {
  return path.basename(word).replace(/\.(?:exe|cmd)$/i, '');
}

function isFolder(place: string): boolean {
  return statOf(place)?.isDirectory() ?? false;
}

/** Windows has no mode for it, so there a file without an ending counts. */
function isExecutable(file: string): boolean {
  if (process.platform === 'win32') return path.extname(file) === '' || SCRIPT.test(file);
  return ((statOf(file)?.mode ?? 0) & 0o111) !== 0;
}
