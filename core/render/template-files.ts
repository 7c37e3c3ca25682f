import { splitFrontMatter } from '../files/front-matter.ts';
import { braces } from '../template/braces.ts';
import { type Template, compile } from '../template/compile.ts';
import { type Syntax, plainText } from '../template/syntax.ts';
import type { DocumentState, LoadedTemplate } from './state.ts';

export interface TemplateReading {
  shift?: boolean;
  /** Leave a leading YAML block in the text: the file is shown as code. */
  keepFrontMatter?: boolean;
  /** In place of the one that the file's name implies. */
  syntax?: Syntax;
}

export function templateFromText(
  text: string,
  file: string,
  { shift = false, keepFrontMatter, syntax = braces }: TemplateReading = {},
): LoadedTemplate {
  const { data, body, firstLine } = keepFrontMatter
    ? { data: {}, body: text, firstLine: 1 }
    : splitFrontMatter(text, file);
  return { data, template: compile({ file, text: body, firstLine }, syntax, shift) };
}

/** Compiles a file once for all the passes over a document. */
export function loadTemplate(state: DocumentState, path: string, reading: TemplateReading = {}): LoadedTemplate {
  const text = state.files.read(path);
  const key = JSON.stringify([path, reading.shift, reading.keepFrontMatter, reading.syntax !== undefined]);
  const cached = state.templates.get(key);
  if (cached?.text === text) return cached;
  // Another document's output has been rendered once, and what it printed is data.
  const syntax = state.files.outputs.has(path) ? plainText : reading.syntax;
  const loaded = sharedTemplate(state, text, state.files.name(path), { ...reading, syntax });
  state.renderer.expect(loaded.data);
  state.templates.set(key, { text, ...loaded });
  return loaded;
}

const createShared = (): Map<string, LoadedTemplate & { text: string }> => new Map();

/** The workspaces of a monorepo mostly use the same templates, so they compile each once. */
function sharedTemplate(
  { project }: DocumentState,
  text: string,
  file: string,
  reading: TemplateReading,
): LoadedTemplate {
  const create = (): LoadedTemplate => templateFromText(text, file, reading);
  if (!project.monorepo || reading.syntax) return create();
  const shared = project.monorepo.store(createShared);
  const key = JSON.stringify([file, reading.shift, reading.keepFrontMatter]);
  const known = shared.get(key);
  if (known?.text === text) return known;
  const loaded = { ...create(), text };
  shared.set(key, loaded);
  return loaded;
}

export function joinedTemplate({ files }: DocumentState, paths: string[], syntax: Syntax): Template {
  const texts = paths.map((path) => files.read(path));
  let end = 0;
  const parts = texts.map((text, index) => ({
    file: files.name(paths[index] ?? ''),
    start: (end += text.length + 1) - text.length - 1,
  }));
  return compile({ file: parts[0]?.file ?? '', text: texts.join('\n'), firstLine: 1, parts }, syntax, false);
}

export function isLiteralName(file: string): boolean {
  return /\.t\.md$/i.test(file);
}
