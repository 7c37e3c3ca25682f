export const FLAGS = {
  output: { type: 'string', short: 'o', value: 'FILE', description: 'Write the one named template to this file' },
  stdout: { type: 'boolean', description: 'Print the documents and write nothing' },
  format: { type: 'string', short: 'f', value: 'NAME', description: 'markdown, html, text, ansi, man, json or xml' },
  title: { type: 'string', value: 'TEXT', description: 'The title of a web or manual page' },
  style: { type: 'string', multiple: true, value: 'FILE', description: 'Write this CSS into a web page' },
  header: { type: 'string', value: 'FILE', description: 'Put this HTML or Markdown at the top of a web page' },
  footer: { type: 'string', value: 'FILE', description: 'Put this HTML or Markdown at the end of a web page' },
  stage: { type: 'string', multiple: true, value: 'NAME[=VALUE]', description: 'Turn a finishing stage on' },
  plain: { type: 'boolean', description: 'Take the input as finished Markdown, and run no tags' },
  cwd: { type: 'string', value: 'DIR', description: 'The project root' },
  config: { type: 'string', value: 'FILE', description: 'Use this configuration file' },
  workspaces: { type: 'boolean', description: 'Run for every package of a monorepo' },
  watch: { type: 'boolean', short: 'w', description: 'Build again whenever an input changes' },
  'git-add': { type: 'boolean', description: 'Stage the documents in git' },
  strict: { type: 'boolean', description: 'Fail on warnings' },
  force: { type: 'boolean', description: 'Let the starter replace a README that it did not write' },
  jobs: { type: 'string', short: 'j', value: 'N', description: 'Run at most this many programs at once' },
  'no-cache': { type: 'boolean', description: 'Run every program again' },
  update: { type: 'boolean', short: 'u', description: 'Rewrite the expected output' },
  results: { type: 'boolean', description: 'Also test the results that comments state, such as //=> 3' },
  types: { type: 'boolean', description: "Also check TypeScript blocks with the project's compiler" },
  vendor: { type: 'string', value: 'FILE', description: "Copy a package's typedefs, as this file says" },
  closure: { type: 'boolean', description: 'Write the typedefs for the Closure compiler' },
  externs: { type: 'boolean', description: 'Write Closure externs' },
  params: { type: 'boolean', description: 'Expand each @param of a known type' },
  typedefs: { type: 'string', value: 'FILE', description: "Write the addresses of the project's types to this file" },
  json: { type: 'boolean', description: 'Print documents, their inputs and diagnostics as JSON' },
  verbose: { type: 'boolean', description: 'Also list inputs, and exports without a description' },
  quiet: { type: 'boolean', short: 'q', description: 'Print only warnings and errors' },
  help: { type: 'boolean', short: 'h', description: 'Show this help' },
  version: { type: 'boolean', short: 'v', description: 'Show the version' },
} as const;

type ValueOf<Flag> = Flag extends { multiple: true } ? string[] : Flag extends { type: 'string' } ? string : boolean;

export type FlagName = keyof typeof FLAGS;

export type Flags = { [Name in FlagName]?: ValueOf<(typeof FLAGS)[Name]> };
