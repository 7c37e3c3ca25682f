/** The files behind a user's module, found by reading it: Node does not tell what an ES module has imported. */
import fs from 'node:fs';
import path from 'node:path';
import { PACKAGE_ROOT } from '../base/own-files.ts';
import { quietly } from '../base/values.ts';
import { isInstalled } from '../compiler/file-kinds.ts';
import { isWithin, statOf } from '../files/files.ts';
import { conditionalTargets } from './module-targets.ts';

export interface ModuleGraph {
  /** The module, and the project's modules that it imports, however deeply. */
  modules: Set<string>;
  /** Other paths that they name in quotes, and may therefore read. */
  named: Set<string>;
  /** True if one of them takes another through the loader of ES modules. */
  usesImport: boolean;
  /** True if one of them imports a name that it computes. */
  isOpenEnded: boolean;
}

/** A match in a comment or a string does no harm, since a file too many is only watched for nothing. */
const IMPORT = /\b(from|import|require)\s*\(?\s*(['"`])([^'"`\n]+)\2/g;
const COMPUTED_IMPORT = /\bimport\s*\((?!\s*(?:'[^']*'|"[^"]*"|`[^`$]*`)\s*[,)])/;
const QUOTED_PATHS = /['"`][\w@./-]+['"`](?:,\s*['"`][\w@./-]+['"`])*/g;

export function isOwnModule(root: string, file: string): boolean {
  return path.isAbsolute(file) && !isInstalled(root, file) && !isWithin(path.join(PACKAGE_ROOT, 'dist'), file);
}

export function moduleGraphOf(
  root: string,
  start: string,
  resolve: (specifier: string, from: string) => string,
): ModuleGraph {
  const graph: ModuleGraph = { modules: new Set([start]), named: new Set(), usesImport: false, isOpenEnded: false };
  for (const file of graph.modules) {
    const text = /\.[cm]?[jt]sx?$/i.test(file) ? (quietly(() => fs.readFileSync(file, 'utf8')) ?? '') : '';
    graph.isOpenEnded ||= COMPUTED_IMPORT.test(text);
    for (const [, keyword, , specifier = ''] of text.matchAll(IMPORT)) {
      const others = keyword === 'require' ? [] : conditionalTargets(root, specifier, file);
      for (const target of [quietly(() => resolve(specifier, file)), ...others]) {
        if (!target || !isOwnModule(root, target) || target.endsWith('.node')) continue;
        graph.modules.add(target);
        graph.usesImport ||= keyword !== 'require';
      }
    }
    for (const named of filesNamedIn(text, [path.dirname(file), root])) graph.named.add(named);
  }
  return graph;
}

function filesNamedIn(text: string, folders: string[]): string[] {
  const readsFiles = /\bread(?:File|dir|JSON|YAML)/.test(text);
  const names = [...text.matchAll(QUOTED_PATHS)].flatMap(([list]) => {
    const words = list.match(/[\w@./-]+/g) ?? [];
    // As in `path.join(__dirname, 'data', 'VERSION')`.
    if (readsFiles) return [...words, words.join('/')];
    // Markdown is what a build writes, so it would have changed every time.
    return words.filter((word) => /[./]/.test(word) && !word.endsWith('.md'));
  });
  const places = [...new Set(names.flatMap((name) => folders.map((folder) => path.join(folder, name))))];
  return places.flatMap((place) => {
    const stats = statOf(place);
    if (!stats?.isDirectory() || !text.includes('readdir')) return stats?.isFile() ? [place] : [];
    return [place, ...(quietly(() => fs.readdirSync(place)) ?? []).map((name) => path.join(place, name))];
  });
}
