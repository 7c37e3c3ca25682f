/** jsdoc-to-markdown renders a Handlebars template, which becomes a template of ours. */
import { countLines } from '../../../base/diagnostics.ts';
import { escapeRegExp, isRecord, quietly, toArray, toText } from '../../../base/values.ts';
import type { Project } from '../../../config/project.ts';
import { readMapping } from '../../../files/data-file.ts';
import { globAll, isGlob } from '../../../files/glob.ts';
import { type Value, call, groupedReference } from './expression.ts';
import { type Command, type Tool, flagValue, useOf } from './tool-use.ts';

export const jsdocToMarkdown: Tool = {
  name: 'jsdoc-to-markdown',
  packages: /^(?:jsdoc-to-markdown|dmd(?:-.*)?)$/,
  command: /^(?:jsdoc2md|jsdoc-to-markdown)$/,
  configuration: /^\.jsdoc2md\.json$/,
};

/** One command that writes a document. */
export interface Run {
  /** Absolute. */
  output: string;
  /** From the project root. Without one, the document is the reference alone. */
  template?: string;
  sources: string[];
  depth: number;
  isPrivate: boolean;
}

/** Plain Markdown, or tags of ours. */
export type Part = string | { tags: string };

const TAKES_ONE = /^(?:-[tdclmgpr]|--(?:template|heading-depth|configure|source|example-lang|EOL|[\w-]+-format))$/;
const TAKES_MANY = /^--(?:plugin|helper|partial)$/;
const TAG = /\\\{\{|\{\{~?!--[^]*?--~?\}\}|\{\{~?\s*#\s*(\w+)\b[^]*?\{\{~?\s*\/\s*\1\s*~?\}\}|\{\{\{?[^]*?\}\}\}?/g;
/** `{{#function name="f"}}` around nothing but its own partials. */
const ONE_SYMBOL =
  /^#\s*(\w+)\s+name=["']([^"']+)["'][\s~]*\}\}((?:\s*\{\{[\s~]*>\s*[\w-]+[\s~]*\}\})+)\s*\{\{[\s~]*\/\s*\1$/;
const KINDS =
  "{ class: 'Classes', function: 'Functions', constant: 'Constants', type: 'Typedefs', interface: 'Typedefs' }";

export function runsOf(project: Project): Run[] {
  const { files, manifest } = project;
  const { commands, configurationFiles } = useOf(project, jsdocToMarkdown);
  const stored = [manifest.jsdoc2md, ...configurationFiles.map((file) => quietly(() => readMapping(files, file)))];
  const setting = (name: string): unknown => stored.filter(isRecord).findLast((each) => name in each)?.[name];
  const runs = commands.flatMap(({ words, output, isAppending }): Run | [] => {
    if (!output || isAppending || !/\.(?:md|markdown)$/i.test(output)) return [];
    const named = sourcesIn(words);
    const sources = (named.length > 0 ? named : toArray(setting('files')).map(toText)).map((each) =>
      files.kind(each) === 'folder' ? `${files.name(each)}/*.js` : each.replace(/^\.\//, ''),
    );
    return {
      output: files.find('.', output) ?? files.resolve(output),
      template: flagValue(words, ['--template', '-t']) ?? (toText(setting('template')) || undefined),
      sources,
      depth: Number(flagValue(words, ['--heading-depth', '-d']) ?? setting('heading-depth')) || 2,
      isPrivate: words.includes('--private'),
    };
  });
  return [...new Map(runs.map((run) => [run.output, run])).values()];
}

function sourcesIn(words: Command['words']): string[] {
  let flag = '';
  return words.flatMap((word, index) => {
    if (word.startsWith('-')) flag = word;
    if (word.startsWith('--files=')) return word.slice('--files='.length);
    return word.startsWith('-') || TAKES_MANY.test(flag) || TAKES_ONE.test(words[index - 1] ?? '') ? [] : word;
  });
}

/** The template's parts, or the first tag that has no counterpart. `old` is the document as the tool last wrote it. */
export function convertTemplate(project: Project, run: Run, old: string): Part[] | { tag: string; line: number } {
  const text = run.template ? project.files.read(run.template) : '{{>main}}\n';
  const parts: Part[] = [];
  let { depth } = run;
  let end = 0;
  for (const { 0: tag, index } of text.matchAll(TAG)) {
    const before = text.slice(end, index);
    end = index + tag.length;
    const inner = tag.replace(/^\{+[\s~]*|[\s~]*\}+$/g, '');
    const newDepth = /^optionSet\s+["']heading-depth["']\s+["']?(\d)/.exec(inner)?.[1];
    if (tag.startsWith('\\')) parts.push(`${before}{{`);
    else if (inner.startsWith('!') || newDepth) {
      depth = Number(newDepth ?? depth);
      parts.push(before);
      // Handlebars removes the line of a comment that stands alone.
      if (text[end] === '\n' && /(?:^|\n)$/.test(text.slice(0, index))) end++;
    } else {
      const tags = tagsFor(project, { ...run, depth }, inner, { old, above: text.slice(0, index) });
      if (!tags) return { tag: tag.replace(/\}\}[^]+/, '}}'), line: 1 + countLines(text, 0, index) };
      const gap = /^\s*/.exec(text.slice(end))?.[0] ?? '';
      end += gap.length;
      const isFirst = parts.length === 0 && before.trim() === '';
      parts.push(
        isFirst || before === '' ? '' : `${before.trimEnd()}\n\n`,
        { tags },
        end < text.length ? '\n\n' : '\n',
      );
    }
  }
  return [...parts, text.slice(end)];
}

interface Surroundings {
  old: string;
  /** The template up to the tag. */
  above: string;
}

function tagsFor(project: Project, run: Run, tag: string, surroundings: Surroundings): string | undefined {
  if (/^>\s*(?:main|all-docs)$/.test(tag)) return whole(project, run, surroundings).join('\n\n');
  const [, kind, name, partials = ''] = ONE_SYMBOL.exec(tag) ?? [];
  if (!name) return undefined;
  if (kind !== 'module') return api(run, sourceOf(run), run.depth, name);
  const file = modulesOf(project, run).get(name);
  if (!file) return undefined;
  if (/docs|header/.test(partials)) return moduleSection(run, name, file, surroundings).join('\n\n');
  const contents = partials.includes('member-index') ? index(run.depth + 1, surroundings) : [];
  return [...contents, api(run, file, run.depth + 1)].join('\n\n');
}

function moduleSection(run: Run, name: string, source: Value, { old }: Surroundings): string[] {
  const title = `${'#'.repeat(run.depth)} ${name}`;
  return [title, ...index(run.depth + 1, { old, above: title }), api(run, source, run.depth + 1)];
}

function sourceOf({ sources }: Run): Value {
  return sources.length === 1 ? toText(sources[0]) : sources;
}

function api({ isPrivate }: Run, source: Value, level: number, only?: string): string {
  return `{%= ${call('api', source, { only, level, private: isPrivate || undefined })} %}`;
}

/** The file of each `@module`, by its name. */
function modulesOf({ files }: Project, { sources }: Run): Map<string, string> {
  return new Map(
    globAll(files, sources).flatMap((file) => {
      const name = /@module[ \t]+([\w@./-]+)/.exec(files.read(file))?.[1];
      return name ? [[name, files.name(file)] as const] : [];
    }),
  );
}

/** Contents take the place of the old index. `level` is that of the headings that it lists first. */
function index(level: number, { old, above }: Surroundings): string[] {
  if (!/^\* \[.*\]\(#.*\n {4}\* |^<dl>$/m.test(old)) return [];
  const [section, hashes = ''] = [...above.matchAll(/^(#+) .+/gm)].at(-1) ?? [];
  const isOwnSection = hashes.length > 1 && hashes.length < level;
  return [`{%= ${call('toc', isOwnSection ? { section } : { after: true, min: level })}.trimEnd() %}`];
}

/** Keeps the old page's outline: a heading for each module, or for each kind of symbol. */
function whole(project: Project, run: Run, surroundings: Surroundings): string[] {
  const { old } = surroundings;
  const hasHeading = (text: string): boolean => new RegExp(`^#+ ${escapeRegExp(text)}(?: |$)`, 'm').test(old);
  const modules = [...modulesOf(project, run)].filter(([name]) => hasHeading(name));
  const count = globAll(project.files, run.sources).length;
  // A glob stays whole, or a new file would be missed.
  if (count > 0 && modules.length === count && (count === 1 || !run.sources.some(isGlob)))
    return modules.flatMap(([name, file]) => moduleSection(run, name, count > 1 ? file : sourceOf(run), surroundings));
  const contents = index(run.depth, surroundings);
  if (!/^#+ (?:Classes|Functions|Constants|Members|Typedefs)\n\n<dl>/m.test(old))
    return [...contents, api(run, sourceOf(run), run.depth)];
  const symbols = call('symbols', sourceOf(run), { private: run.isPrivate || undefined });
  return [...contents, `{%= ${groupedReference(symbols, `({ kind }) => (${KINDS})[kind] ?? 'Members'`, run.depth)} %}`];
}
