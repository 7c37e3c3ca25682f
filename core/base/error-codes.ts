/** Every `code` that readwright gives a diagnostic or hint, with its cause and remedy. The manual lists these comments. */
export interface ErrorCodes {
  /** `readwright adopt` could not move a hand edit to a source. Make the edit in the file that the message names. */
  adopt: never;
  /** A `<!-- !test … -->` comment cannot be read. Correct it as the message says. */
  annotation: never;
  /** A build replaced uncommitted edits. Recover them from the copy that the message names. */
  backup: never;
  /** A helper or function got an argument that it cannot use. See its entry in the manual. */
  'bad-argument': never;
  /** A case file of the test kit cannot be read. Correct the line shown. */
  'bad-cases': never;
  /** A data file or metadata function gave the wrong kind of value, or a CSV file is malformed. Correct the data. */
  'bad-data': never;
  /** A JSON file does not parse. Correct the line shown. */
  'bad-json': never;
  /** A configuration, plugin or metadata module threw while loading. Correct the line shown. */
  'bad-module': never;
  /** An option has the wrong type or value. The message says what it accepts. */
  'bad-option': never;
  /** A plugin is missing or does not export an object. Check its path and its export. */
  'bad-plugin': never;
  /** `lines` asks for lines that the file does not have. Correct the range, or use a region. */
  'bad-range': never;
  /** A snapshot file cannot be read, or a value cannot be stored. Correct the file, or snapshot another value. */
  'bad-snapshot': never;
  /** A types.xml or arguments file is malformed. Correct the line shown. */
  'bad-xml': never;
  /** A YAML file or front matter does not parse. Correct the line shown. */
  'bad-yaml': never;
  /** A binary file cannot be shown as code. Link to it instead. */
  binary: never;
  /** A file was saved while readwright was working on it, and is left as saved. Run the command again. */
  changed: never;
  /** A check from your configuration or a plugin threw, or returned the wrong kind of value. Correct that function. */
  check: never;
  /** Hint: a JavaScript or TypeScript code block does not parse. Correct it, or give the block another language. */
  'code-syntax': never;
  /** `readwright init` converted a block, and its text is not what the old tool last wrote. Read the diff. */
  converted: never;
  /** Partials, documents or workspaces depend on each other in a circle. Remove one of the listed steps. */
  cycle: never;
  /** A link leads to no file, anchor or line. Correct it, or list it in `ignoreLinks`. */
  'dead-link': never;
  /** A file's encoding is unsupported, mixed or unlikely. Save it as UTF-8, or set the option `encoding`. */
  encoding: never;
  /** `readwright eject` found your own copy in the way. Edit that copy, or delete it first. */
  exists: never;
  /** A footnote is undefined, or is defined twice. Give it exactly one definition. */
  footnote: never;
  /** `test --update` changed a generated file. Make the same change in its source. */
  generated: never;
  /** git could not stage the documents. Its own message follows. */
  git: never;
  /** A generated document was edited by hand. Run `readwright adopt` to keep the edit; after a build, restore the file first. */
  'hand-edit': never;
  /** The starter does not replace a README that is kept by hand. Run `readwright init`, or pass `--force`. */
  'hand-written': never;
  /** A helper threw, or reported a warning. The message is the helper's own. */
  helper: never;
  /** Two partials define one link label differently. Rename one of the labels. */
  label: never;
  /** An input or output is over a fixed limit, which the message names. Make it smaller. */
  limit: never;
  /** An in-place marker is lost or nested, or a value does not fit its block. Correct the line shown. */
  marker: never;
  /** A document has not been built yet. Build it. */
  missing: never;
  /** A named file or folder does not exist. Correct the path. */
  'missing-file': never;
  /** No partial matches a name. Correct the name, or create the partial. */
  'missing-include': never;
  /** A file that `metadata` names does not exist. Correct the path. */
  'missing-metadata': never;
  /** A file has no such `#region`. Correct the name, or mark the region. */
  'missing-region': never;
  /** A file has no such heading. Correct the `section` option. */
  'missing-section': never;
  /** A source file has no such symbol. Correct the name. */
  'missing-symbol': never;
  /** A template that an option names does not exist. Correct the path. */
  'missing-template': never;
  /** A named file is neither a template nor has in-place blocks. Add a block, or pass `--plain`. */
  'no-blocks': never;
  /** `_.api` found no exports. Name the module that has them. */
  'no-exports': never;
  /** A link to the code host needs `repository` in package.json. Add it. */
  'no-repository': never;
  /** The test kit was used outside Mocha and node:test. Run the file with one of them. */
  'no-runner': never;
  /** A snapshot was taken while no test was running. Take it within a test, or give it a name. */
  'no-test': never;
  /** `--workspaces` found no packages. Run it at the monorepo's root. */
  'no-workspaces': never;
  /** The sildoc task skipped a source whose name does not start with `_`. Rename it. */
  'not-a-partial': never;
  /** `readwright init` left another tool's marker or template as it was. Convert it by hand. */
  'not-converted': never;
  /** An example imports a file that package.json does not export. Export it, or import an entry point. */
  'not-exported': never;
  /** A package that readwright needs for this job is not installed. Install it. */
  'not-installed': never;
  /** package.json does not list a package that `resolve` names. Add it to devDependencies. */
  'not-listed': never;
  /** The project has a README under another name or in .github or docs, which the starter does not read. Run `readwright init`. */
  'other-readme': never;
  /** A template or helper with side effects had to run twice, so the result may be wrong. Remove the side effect. */
  'outside-state': never;
  /** A document would replace one of its own sources. Give it another output path. */
  'own-output': never;
  /** A plugin failed. The message names it. */
  plugin: never;
  /** A program failed, timed out or ended with an unexpected status. Correct it, or set `exit` or `timeout`. */
  program: never;
  /** Two documents have the same output path. Change one. */
  'same-output': never;
  /** Two tests store a snapshot under one name. Rename one. */
  'same-snapshot': never;
  /** A stage threw, or reported a warning. The message is the stage's own. */
  stage: never;
  /** A document differs from what its sources give. Build again. */
  stale: never;
  /** Hint: a hand-written table of contents has a dead entry. Replace the list with the block shown. */
  'stale-contents': never;
  /** A template or source file has a syntax error. Correct the line shown. */
  syntax: never;
  /** A table row has more cells than its header, so the extra cells are hidden. Escape the `|`, or add a column. */
  'table-row': never;
  /** A template threw an error. Correct the tag shown. */
  template: never;
  /** `readwright init` made a template that git ignores, or that a docs site would publish. Move it as the message says. */
  'template-place': never;
  /** A tested code block failed. Correct the code or its expected output. */
  test: never;
  /** A link of the form `[text][label]` has no definition. Define the label. */
  'undefined-label': never;
  /** A fault in readwright itself. Run again with `--verbose`, and report the stack trace. */
  unexpected: never;
  /** A template uses a variable or helper that does not exist. Correct the name, or define it. */
  'unknown-name': never;
  /** An option is not known, and has no effect. Correct its name. */
  'unknown-option': never;
  /** Hint: a `{@link}` in a doc comment names no documented symbol. Correct the name. */
  'unknown-symbol': never;
  /** A file or folder cannot be read. Check its permissions. */
  unreadable: never;
  /** A template gives another result each time it runs. Remove what changes, or move it into a helper. */
  unstable: never;
  /** The project has two configurations, and only the first is read. Remove one. */
  'unused-config': never;
  /** An output cannot be written. The message gives the system's reason. */
  unwritable: never;
  /** YAML has one number in two spellings, such as `1.1` and `1.10`, and a tag cannot tell which it prints. Put them in quotes. */
  'yaml-number': never;
}

export type ErrorCode = keyof ErrorCodes;
