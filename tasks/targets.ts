/** From Grunt's `files`, in any of its forms, to the core's targets. */
import fs from 'node:fs';
import path from 'node:path';
import {
  type Diagnostic,
  type Host,
  type Target,
  fail,
  isGlob,
  isPartialName,
  load,
  outputName,
  warning,
} from '../core/index.ts';

/** One entry of `this.files`. */
export interface Mapping {
  src?: string[];
  dest?: string;
  orig?: { src?: string[]; expand?: boolean; cwd?: string };
}

/** What a target names. Without `targets`, the project's own documents are built. */
export interface Named extends Pick<Host, 'partials' | 'warnings'> {
  targets?: Target[];
}

const MARKDOWN = /\.(?:mdx?|markdown)$/i;

/** A check also takes Markdown that is kept by hand, which a build's globs pass over. */
export function targetsOf(mappings: Mapping[], data: unknown, isCheck: boolean): Named {
  // A target that has only options builds the project's own documents; one whose `expand` matched nothing does not.
  if (mappings.length === 0) {
    const namesFiles = typeof data === 'object' && data !== null && ('src' in data || 'files' in data);
    return namesFiles ? fail('missing-file', "No file matches this target's sources.") : {};
  }
  const targets = mappings.flatMap((mapping) =>
    pairUp(mapping).flatMap((target): Target | [] => {
      const [source = '', ...others] = target.sources;
      if (others.length > 0 || (target.output ?? source) !== source) return target;
      const isTaken = isNamed(mapping, source) || (isCheck && MARKDOWN.test(source)) || canBeBuilt(source);
      return isTaken ? { sources: [source], output: isCheck ? undefined : target.output } : [];
    }),
  );
  if (targets.length === 0) {
    const patterns = new Set(mappings.flatMap(({ orig }) => orig?.src ?? []));
    fail('missing-file', `No template or file with blocks matches ${[...patterns].join(', ')}.`);
  }
  return {
    targets,
    partials: mappings.flatMap(sourcesOf).filter(isPartialName),
    warnings: mappings.flatMap(missingSources),
  };
}

function pairUp(mapping: Mapping): Target[] {
  const { dest, orig } = mapping;
  const templates = sourcesOf(mapping).filter((file) => !isPartialName(file));
  if (templates.length === 0 && dest && !orig?.expand)
    fail('missing-file', `There is no template for ${dest}: a name that starts with "_" is a partial's.`);
  if (!dest) return templates.map((file) => ({ sources: [file] }));
  if (/[\\/]$/.test(dest))
    return templates.map((file) => ({ sources: [file], output: path.resolve(dest, outputName(path.basename(file))) }));
  const output = path.resolve(orig?.expand ? outputName(dest) : dest);
  // A glob that joins a folder's files finds its own output there the second time.
  const sources = templates.filter((file) => file !== output || templates.length === 1 || isNamed(mapping, file));
  return sources.length > 0 ? [{ sources, output }] : [];
}

/** Absolute paths. As under the command, `**` finds only files, and none within node_modules. */
export function sourcesOf(mapping: Mapping): string[] {
  const { src = [], dest, orig } = mapping;
  const patterns = (orig?.src ?? []).filter((pattern) => !pattern.startsWith('!'));
  if (src.length === 0) fail('missing-file', `No file matches ${orig?.src?.join(', ') ?? "this target's sources"}.`);
  const isDeep = patterns.some((pattern) => pattern.includes('**'));
  const entersPackages = [orig?.cwd, ...patterns].some((pattern) => pattern?.includes('node_modules'));
  const isWanted = (file: string): boolean => {
    if (isNamed(mapping, path.resolve(file))) return true;
    if (isDeep && !entersPackages && path.relative('.', file).split(path.sep).includes('node_modules')) return false;
    // A folder that has an output is a document made of sections.
    return (!isDeep && dest !== undefined) || !fs.statSync(file, { throwIfNoEntry: false })?.isDirectory();
  };
  return src.filter(isWanted).map((file) => path.resolve(file));
}

/** The sources that are named outright. Grunt drops one that matches nothing. */
export function namedSources({ orig }: Mapping): string[] {
  return orig?.expand ? [] : (orig?.src ?? []).filter((name) => !isGlob(name) && !name.startsWith('!'));
}

function isNamed({ orig }: Mapping, file: string): boolean {
  return orig?.src?.some((name) => path.resolve(orig.expand ? (orig.cwd ?? '.') : '.', name) === file) ?? true;
}

function canBeBuilt(file: string): boolean {
  const kind = fs.statSync(file).isFile() && load.hosted().sourceKind(file, fs.readFileSync(file));
  return kind === 'template' || kind === 'blocks';
}

function missingSources(mapping: Mapping): Diagnostic[] {
  return namedSources(mapping)
    .filter((name) => !fs.existsSync(name))
    .map((name) => warning('missing-file', `There is no file ${name}.`));
}
