/** How a command line shows that one of its words is a script. */

const anyOf = (names: string): string => `(?:${names.trim().split(/\s+/).join('|')})`;

const ENDINGS = anyOf(`
  [cm]?[jt]sx? coffee wasm (?:ba|[kzc])?sh fish nu ps1 bat cmd vbs py rb rake pl php lua r jl tcl exs clj
  awk sed jq sql go java jar kts scala groovy swift dart fsx hs mk
`);
const INTERPRETERS = anyOf(String.raw`
  node tsx ts-node vite-node jiti zx coffee bun deno (?:ba|da|[kzc])?sh fish nu source \. pwsh powershell
  python[\d.]* ruby perl php lua Rscript julia tclsh expect elixir
`);

export const SCRIPT = new RegExp(`.\\.${ENDINGS}$`, 'i');
export const INTERPRETER = new RegExp(`^${INTERPRETERS}$`);
/** After one of these an interpreter finds its code on the command line, or needs none. */
export const INLINE = /^(?:-[a-z]*[cep]|-Command|-[vVh]|--(?:eval|print|version|help))(?:=|$)/;
/** These take their script after `-f`. */
export const READS_SCRIPT_FILE = /^(?:[gm]?awk|g?sed|jq|g?make|just|rake)$/;
/** Files that hold command lines themselves. */
export const SHELL_SCRIPT = /(?:\.(?:(?:ba|[kz])?sh|bat|cmd|mk)|[\\/](?:GNU)?makefile|[\\/]justfile)$/i;

/** Files that a tool runs without being told to. */
export const IMPLIED = new Map([
  ['make', ['GNUmakefile', 'makefile', 'Makefile']],
  ['just', ['justfile', 'Justfile']],
  ['rake', ['Rakefile']],
  ['grunt', ['Gruntfile.js', 'Gruntfile.cjs']],
  ['gulp', ['gulpfile.js', 'gulpfile.cjs', 'gulpfile.mjs']],
]);
