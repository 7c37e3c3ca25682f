/** The file that TypeScript checks for a block. The block keeps its lines, and the names that it lacks follow it. */
import type { Node } from 'oxc-parser';
import { countLines } from '../../base/diagnostics.ts';
import { type Edit, applyEdits } from '../../base/traced.ts';
import type { FreeName, ScopedExample } from '../examples/scope.ts';
import { type Binding, bindingsOf, declaredNames, withoutExport } from '../examples/syntax-tree.ts';

/** Where the names come from that a block neither declares nor finds in an earlier import. */
export interface Provider {
  specifier: string;
  /** The name that stands for the module itself. */
  variable?: string;
  /** False if the module is known to lack the name. */
  mayExport(name: string): boolean;
}

const REQUIRE_OR_IMPORT = /^(?:Import|Export|TSImportEquals|TSExport|TSModule)/;

export function sourceOf(example: ScopedExample, providers: Provider[]): string {
  const { code, statements } = example.fragment;
  const scopes = scopeEdits(statements);
  const names = example.free.map((free) => declarationOf(free, providers) ?? '');
  return [
    `${'\n'.repeat(example.line - 1)}${applyEdits(code, scopes)}`,
    `;${'}'.repeat(scopes.length)}export {};`,
    ...names,
    '',
  ].join('\n');
}

/** Where the free name at this index is declared. */
export function lineOfFreeName({ line, code }: ScopedExample, index: number): number {
  return line + countLines(code) + 2 + index;
}

/** The lines of the page that hold the block. */
export function linesOf({ line, code }: ScopedExample): { first: number; last: number } {
  return { first: line, last: line + countLines(code) - 1 };
}

/** Opens a scope where a name is declared again, so that the code below it sees the new type. */
function scopeEdits(statements: Node[]): Edit[] {
  const lastAtTop = statements.findLastIndex(({ type }) => REQUIRE_OR_IMPORT.test(type));
  let seen = new Set<string>();
  return statements.flatMap((statement, index) => {
    const names = mergesWithItself(statement) ? [] : declaredNames(statement);
    const opens = index > lastAtTop && names.some((name) => seen.has(name));
    seen = new Set([...(opens ? [] : seen), ...names]);
    return opens ? { start: statement.start, end: statement.start, text: ';{' } : [];
  });
}

/** Overloads repeat a function's name on purpose. */
function mergesWithItself(statement: Node): boolean {
  return withoutExport(statement).type === 'TSDeclareFunction';
}

/** The names that are declared twice where no scope can be opened, so that one of their types is wrong. */
export function clashingNames(statements: Node[]): string[] {
  const lastAtTop = statements.findLastIndex(({ type }) => REQUIRE_OR_IMPORT.test(type));
  const own = statements
    .slice(0, lastAtTop + 1)
    .filter((each) => !mergesWithItself(each) && bindingsOf(each).length === 0);
  return own.flatMap(declaredNames).filter((name, index, all) => all.indexOf(name) < index);
}

/** Importing a name that the module lacks is an error below the block, which is dropped, and leaves the name as `any`. */
function declarationOf({ name, imported, wasVariable }: FreeName, providers: Provider[]): string | undefined {
  if (imported) return importOf(imported);
  if (name === 'const' || name === 'this' || name === 'undefined') return undefined;
  if (wasVariable) return `declare let ${name}: any;`;
  const provider = providers.find((each) => each.variable === name || each.mayExport(name));
  if (!provider) return undefined;
  const from = JSON.stringify(provider.specifier);
  if (provider.variable !== name) return `import { ${name} } from ${from};`;
  const whole = `typeof import(${from})`;
  const type = `${whole} extends { ${name}: infer Named } ? Named : ${whole} extends { default: infer Main } ? Main & ${whole} : ${whole}`;
  return `declare const ${name}: ${type};`;
}

function importOf({ name, specifier, path, loader }: Binding): string {
  const from = JSON.stringify(specifier);
  const [key] = path;
  if (path.length > 1) return `declare const ${name}: any;`;
  if (key !== undefined)
    return `import { ${/^[\w$]+$/.test(key) ? key : JSON.stringify(key)} as ${name} } from ${from};`;
  return loader === 'import' ? `import * as ${name} from ${from};` : `import ${name} = require(${from});`;
}
