/** The public types. They depend on nothing else, so the published declarations stand alone. */

/** A position in a user's file. `file` is relative to the project root; lines and columns count from 1. */
export interface Place {
  file: string;
  line?: number;
  column?: number;
  /** The text of that line. */
  excerpt?: string;
}

export interface Diagnostic extends Partial<Place> {
  severity: 'error' | 'warning';
  /** Names the kind of problem, such as `missing-include`. Stable, unlike the message. */
  code: string;
  message: string;
  /** Text of several lines that belongs under the message: a diff, a program's stderr. */
  detail?: string;
  /** The tags that led to this place, innermost first. */
  trace?: Place[];
}

/** A finding that rests on a guess. It never fails a run. */
export interface Hint extends Omit<Diagnostic, 'severity'> {
  severity: 'hint';
}

export type Data = Record<string, unknown>;

/** What helpers and stages know of the document that is being built. */
export interface DocumentContext {
  /** The project root, absolute. */
  readonly root: string;
  /** The document's path from the root. */
  readonly output: string;
  /** The template's variables. */
  readonly data: Data;
  /** Reads a file from the root, and records it as an input of the document. */
  read: (path: string) => string;
  /** Reports a warning about this document. */
  warn: (message: string) => void;
}

/** An entry of a folder. */
export interface FolderItem {
  name: string;
  kind: 'file' | 'folder';
  /** It is a symbolic link. `kind` is that of its target. */
  isLink: boolean;
}

export interface DocumentHeading {
  level: number;
  /** As a reader sees it. */
  text: string;
  /** GitHub's anchor, without the `#`. */
  anchor: string;
}

/** Something that users of the package can import. */
export interface PackageEntry {
  specifier: string;
  /** The files that stand for it, from the project root, with its source first. */
  files: string[];
}

/** What an option may be: a type, one of a list of words, or whatever `accepts` takes. `expected` completes "must be …". */
export type OptionRule =
  | 'string'
  | 'strings'
  | 'number'
  | 'boolean'
  | readonly string[]
  | { expected: string; accepts(value: unknown): boolean };

export type OptionRules<Checked> = Record<keyof Checked, OptionRule>;

/** `this` in a helper. Paths start from the project root, and `--watch` follows every one that is looked at. */
export interface HelperContext extends DocumentContext {
  /** Calls another helper. As in a template, the result is finished even if that helper is asynchronous. */
  call(name: string, ...args: unknown[]): unknown;
  /** Calls the helper that this one replaced. */
  previous(...args: unknown[]): unknown;
  /** Renders template text with the current variables, which `data` overrides. */
  render(template: string, data?: Data): string;
  /** Marks text as Markdown, so that it is indented to stay inside a list item or quote. `standalone` also puts it on lines of its own. */
  block(text: string, settings?: { standalone?: boolean }): string;
  /** Puts code in a fence that nothing in the code can close. */
  fence(code: string, language?: string): string;
  /** In an MDX document, escapes the braces and `<` of generated Markdown. In any other, gives it back. */
  escapeMdx(markdown: string): string;
  /** Checks an argument of options. An unknown name is a warning, and a wrong value an error. */
  options<Checked = Data>(given: unknown, rules: OptionRules<Checked>): Checked;
  /** package.json, the option `metadata` and front matter, merged, without the computed values that `data` has. */
  readonly metadata: Data;
  /** Reads a JSON, YAML, CSV or TSV file. */
  readData(path: string): unknown;
  /** What is at a path, if anything. */
  kind(path: string): 'file' | 'folder' | undefined;
  /** A folder's entries, or those whose names match, sorted by name. */
  list(folder: string, names?: RegExp): FolderItem[];
  /** The files that match. A pattern that starts with `!` excludes. */
  glob(patterns: string | string[]): string[];
  /** The package's entry points, as package.json and tsconfig.json give them. */
  entryPoints(): PackageEntry[];
  /** The build's time. It follows `SOURCE_DATE_EPOCH`, and `check` excuses the dates that are printed from it. */
  now(): Date;
  /** The headings of the finished document. The helper is called first with none, and again once they are known. */
  headings(): DocumentHeading[];
}

// Templates are untyped, so each helper declares the arguments it expects.
// oxlint-disable-next-line typescript/no-explicit-any
export type Helper<Context = HelperContext> = (this: Context, ...args: any[]) => unknown;

/** What a stage gets beside the text. */
export interface StageContext extends DocumentContext {
  /** The value that the configuration gave under this stage's name, or `true`. */
  readonly settings: unknown;
  /** Runs the stage that this one overrides. If there is none, it gives the text back. */
  previous: (text: string) => Promise<string>;
}

/** Rewrites a rendered document. It may run more than once for a document, so it should have no side effects. */
export type Stage<Context = StageContext> = (text: string, context: Context) => string | Promise<string>;

/** A stage with more to say about itself than its function. */
export interface StageDefinition {
  run: Stage;
  /** Run after the built-in stages, when the table of contents is fixed. It should then change no heading. */
  late?: boolean;
  /** False keeps it off until a later plugin, or the project, gives it a setting. Default: true. */
  enabled?: boolean;
}

/** The settings of the built-in stages. Each but `trimStart` is off until it has one. */
export interface BuiltInStages {
  /** Remove the blank lines that statement tags leave at the top. */
  trimStart: true;
  /** Take out the blocks of these types. */
  drop: string | string[];
  /** Take out all blocks but those of these types. */
  keep: string | string[];
  /** Move every heading by this many levels, or by the first number for level 1, the second for level 2, and so on. */
  shift: number | number[];
  stripComments: true;
  /** A string is the `base`. */
  absoluteLinks: true | string | { base?: string; images?: string; ref?: string; anchors?: boolean };
  gatherLinks: true;
  /** A string is the `text`. */
  notice: true | string | { text?: string; position?: 'start' | 'end' };
}

/** A function or definition adds a stage, or overrides the stage of its name. `false` turns one off, and any other value is its setting. */
export type Stages = { [Name in keyof BuiltInStages]?: BuiltInStages[Name] | Stage | StageDefinition | false } & {
  [name: string]: Stage | StageDefinition | boolean | number | string | unknown[] | Data | undefined;
};

/** A fault that a check of your own has found. */
export interface Finding {
  /** Counted from 1. */
  line: number;
  message: string;
}

/** What a check of your own gets beside the text. `output` is the file that is being checked. */
export type CheckContext = Pick<DocumentContext, 'root' | 'output' | 'read'>;

export type Check = (text: string, context: CheckContext) => Finding[] | Promise<Finding[]>;

export type Format = 'markdown' | 'html' | 'text' | 'ansi' | 'man' | 'json' | 'xml';

/** What surrounds a document in the `html` and `man` formats. */
export interface Page {
  /** Default: the document's first heading, or else the package's name. */
  title?: string;
  /** CSS files, which are written into the page after our own styles. */
  style?: string | string[];
  /** An HTML or Markdown file that stands above the document. */
  header?: string;
  /** An HTML or Markdown file that stands below the document. */
  footer?: string;
  /** The page's language. Default: `en`. */
  lang?: string;
  /** The section of the manual. Default: 1. */
  section?: number;
}

export type MetadataSource = string | Data | ((data: Data) => Data | Promise<Data>);

export interface Plugin {
  /** Shown in errors. Default: the package's name, or the plugin's position in the list. */
  name?: string;
  /** Functions that templates call as `_.name`. */
  helpers?: Record<string, Helper>;
  /** What is done to each document after it is rendered. In a list, a name turns that built-in stage on. */
  stages?: (Stage | keyof BuiltInStages)[] | Stages;
  /** Turns a check off, or makes its findings hints or errors, by its code. A function under a new name adds a check. */
  checks?: Record<string, false | 'hint' | 'error' | Check>;
  /** More variables: an object, a JSON or YAML path or glob, a function of the data so far, or a list of these. */
  metadata?: MetadataSource | MetadataSource[];
  /** Folders for `_.include`, `_.contrib` and `_.badge`. A project's default is `docs/templates`. */
  templates?: string | string[];
  /** Outputs and their sources: a template, a folder of sections, or the output itself. */
  documents?: Record<string, string>;
  /** Objects, paths or package names. Each overrides those before it. */
  plugins?: (Plugin | string)[];
}

/** More templates to render, each to `dest/NAME.md`. */
export interface Alternates {
  src: string | string[];
  dest?: string;
}

/** Names of packages that package.json lists. */
export interface SharedPackages {
  cwd?: string;
  readme?: string;
  docs?: string;
  templates?: string;
  metadata?: string;
}

export interface Options extends Omit<Plugin, 'name'> {
  /** The project root. Default: the working directory. */
  cwd?: string;
  /** A configuration file to use in place of the one that would be found. */
  config?: string;
  /** The README's template. */
  readme?: string;
  /** Folders for `_.doc`. Default: `docs`. */
  docs?: string | string[];
  /** Take `readme`, `docs`, `templates`, `metadata` or `cwd` from packages that package.json lists. */
  resolve?: SharedPackages;
  /** Stands between included files, followed by a newline. */
  sep?: string;
  /** Further words that `shortname` drops. */
  prefixes?: string | string[];
  /** Another name for `prefixes`. */
  remove?: string | string[];
  /** Create CONTRIBUTING.md when the project has none. Default: true. */
  contributing?: boolean;
  /** More templates to render: a glob, or `{ src, dest }`. */
  alt?: string | string[] | Alternates;
  /** As `alt`, built after it. */
  test?: string | string[] | Alternates;
  /** A bundled set of templates to copy into the docs folder. */
  boilerplate?: string;
  /** Also write the README as a web page, to this path. */
  html?: string;
  /** The template of that page. */
  layout?: string;
  /** Write the documents in this format, beside their Markdown. Default: `markdown`. */
  format?: Format;
  /** The title, styles, header and footer of a web page. */
  page?: Page;
  /** Globs of link addresses that `check` is not to follow. */
  ignoreLinks?: string | string[];
  /** The code page of files that are neither UTF-8 nor UTF-16, such as `gbk`. Default: `windows-1252`. */
  encoding?: string;
  /** How many programs may run at once. Default: the number of processors. */
  jobs?: number;
  /** False runs every program again. Default: true. */
  cache?: boolean;
  /** Fail on warnings. */
  strict?: boolean;
  /** Let the starter replace a README that it did not write. */
  force?: boolean;
}

export interface Document {
  /** From the project root, with forward slashes. */
  path: string;
  text: string;
  /** The files that it was made from. None for a file that `check` took as it stands. */
  inputs: string[];
  /** `build`: the file was written. `check`: the file is stale or missing. */
  changed: boolean;
}

export interface Result {
  ok: boolean;
  documents: Document[];
  diagnostics: Diagnostic[];
  /** Findings that rest on a guess. They never change `ok`. */
  hints: Hint[];
}

/** What `check` looked at. */
export interface CheckSummary {
  /** The Markdown files that were checked. */
  files: number;
  /** The links in them that were followed. Links to other sites are not. */
  links: number;
  /** When only a README that is kept by hand was checked: how many more Markdown files the project has. */
  otherFiles: number;
}

export interface CheckResult extends Result {
  summary: CheckSummary;
}

export interface CheckOptions extends Options {
  /** Markdown files, folders and globs. Default: the project's documents, or else its README. */
  files?: string | string[];
}

export interface TestOptions extends Options {
  /** Markdown files and globs; with `results` or `types`, source files too. Default: README.md. */
  files?: string | string[];
  /** Also test the results that comments state, such as `//=> 3`. */
  results?: boolean;
  /** Also check the TypeScript blocks with the project's own compiler. */
  types?: boolean;
  /** Rewrite the expected output, and the stated results, that differ. */
  update?: boolean;
}

/** One annotated code block, stated result or type-checked block, after it has run. */
export interface BlockTest {
  name: string;
  /** Absent for an annotated block. */
  kind?: 'result' | 'types';
  status: 'passed' | 'failed' | 'skipped' | 'updated';
  file: string;
  /** Where it failed, as far as that is known; otherwise where its code starts. */
  line: number;
  /** Where a failure in a built document comes from: the partial or source file. */
  source?: { file: string; line: number };
  /** Why it failed or was skipped. */
  reason?: string;
  /** What there is to say of a failure, under the names that the TAP report uses. */
  details: Record<string, string | number | string[]>;
}

export interface TestResult {
  ok: boolean;
  tests: BlockTest[];
  diagnostics: Diagnostic[];
  /** Present if there was nothing to test: how to mark a block, and what `results` and `types` would check. */
  hints?: Hint[];
}
