/** A package's tests that stand alone: no hook, mock or earlier statement can have changed what they see. */
import path from 'node:path';
import type { CallExpression, Node, Program } from 'oxc-parser';
import type { Data } from '../../base/contract.ts';
import { quietly } from '../../base/values.ts';
import type { Files } from '../../files/files.ts';
import { globAll } from '../../files/glob.ts';
import { entryPointFor, isScript, resolveScript } from '../../package/entry-points.ts';
import type { ApiSymbol } from '../../reference/model.ts';
import { declaredBy, freeNames } from '../../reference/source/free-names.ts';
import { textOf } from '../../reference/source/imports.ts';
import { dotted } from '../../reference/source/nodes.ts';
import { parseSource } from '../../reference/source/parse.ts';
import { isWholeExport } from '../../reference/symbols.ts';
import type { MainExport } from './main-export.ts';

/** By the name that a test file calls it, such as `sum` or `kit.add`. */
export type Imported = Map<string, ApiSymbol>;

export interface TestCase {
  /** Its own and those of the suites around it. */
  title: string;
  statements: Node[];
  imported: Imported;
  /** The names that the blocks around it declare. */
  outer: Set<string>;
}

export interface TestFile {
  file: string;
  text: string;
  cases: TestCase[];
}

const TEST_FILES = [
  'test{,s}.*',
  '{test,tests,__tests__,spec}/{,unit/}*.*',
  '{,src/,lib/,src/__tests__/}*.{test,tests,spec}.*',
];
const MOST_FILES = 20;
const BLOCK = /^(?:describe|suite|it|(?:\w+\.)?test)$/;
/** A test or an assertion. That of `expect(…)` has no name before its first dot. */
const RUNNER = /^(?:(?:describe|suite|it|test|tap|assert|s?t)(?:\.|$)|\.to)/;
const SET_UP = /^(?:(?:\w+\.)?before\w*|setup|(?:vi|jest|sinon|(?:t\.)?mock)\.[\w.]+)$/;
const GENERAL = /(?:^|\/)(?:tests?|index|main|basics?|api|simple)\./;

/** Those with a general name first. */
export function testFiles(files: Files, manifest: Data, exported: MainExport): TestFile[] {
  const entry = entryPointFor(files, manifest, exported.specifier);
  return globAll(files, TEST_FILES)
    .filter(isScript)
    .map((file) => files.name(file))
    .toSorted((a, b) => Number(GENERAL.test(b)) - Number(GENERAL.test(a)))
    .slice(0, MOST_FILES)
    .map((file) => {
      const text = quietly(() => files.read(file)) ?? '';
      const program = quietly(() => parseSource(file, text).program);
      const isEntry = (specifier = ''): boolean => {
        if (!specifier.startsWith('.')) return specifier === exported.specifier;
        const wanted = files.resolve(path.dirname(file), specifier);
        return wanted === files.root || (entry?.files.includes(resolveScript(files, wanted) ?? wanted) ?? false);
      };
      if (!program) return { file, text, cases: [] };
      const imported = importsOf(program, isEntry, exported);
      return { file, text, cases: casesIn({ title: '', statements: program.body, imported, outer: new Set() }, true) };
    });
}

export function callOf(node: Node): CallExpression | undefined {
  const expression = node.type === 'ExpressionStatement' ? node.expression : node;
  return expression.type === 'CallExpression' ? expression : undefined;
}

export function rootOf(name: string): string {
  return name.replace(/\..*/, '');
}

function importsOf(program: Program, isEntry: (specifier?: string) => boolean, { values }: MainExport): Imported {
  const imported: Imported = new Map();
  const bind = (local: string, name: string): void => {
    const symbol = values.find((each) => (isWholeExport(each) ? name === 'default' : each.name === name));
    if (symbol) imported.set(local, symbol);
  };
  const bindModule = (local: string): void => {
    for (const { name } of values) bind(`${local}.${name}`, name);
  };
  const isRequired = (node: Node | null): boolean =>
    node?.type === 'CallExpression' && dotted(node.callee) === 'require' && isEntry(node.arguments.map(textOf)[0]);
  for (const statement of program.body) {
    if (statement.type === 'ImportDeclaration' && isEntry(statement.source.value)) {
      for (const each of statement.specifiers) {
        if (each.type === 'ImportSpecifier') bind(each.local.name, dotted(each.imported));
        else bindModule(each.local.name);
        if (each.type === 'ImportDefaultSpecifier') bind(each.local.name, 'default');
      }
    }
    for (const { id, init } of statement.type === 'VariableDeclaration' ? statement.declarations : []) {
      if (id.type === 'Identifier' && init?.type === 'MemberExpression' && !init.computed && isRequired(init.object))
        bind(id.name, dotted(init.property));
      if (!isRequired(init)) continue;
      if (id.type === 'Identifier') {
        bind(id.name, 'default');
        bindModule(id.name);
      }
      for (const each of id.type === 'ObjectPattern' ? id.properties : [])
        if (each.type === 'Property' && each.value.type === 'Identifier') bind(each.value.name, dotted(each.key));
    }
  }
  return imported;
}

/** A block is a case itself, since a test may hold both assertions and further tests. */
function casesIn(block: TestCase, isFile = false): TestCase[] {
  const { title, statements, imported, outer } = block;
  const nameOf = (statement: Node): string => dotted(callOf(statement)?.callee ?? statement);
  if (statements.some((each) => SET_UP.test(nameOf(each)))) return [];
  const declared = statements.flatMap(declaredBy);
  const inside = {
    imported: isFile ? imported : new Map([...imported].filter(([name]) => !declared.includes(rootOf(name)))),
    outer: new Set([...outer, ...declared]),
  };
  const roots = new Set([...imported.keys()].map(rootOf));
  // A statement beside the tests may configure the package, and it runs before any of them.
  const isConfigured = statements.some(
    (each) =>
      mayHaveEffect(each) && !RUNNER.test(nameOf(each)) && [...freeNames([each])].some((name) => roots.has(name)),
  );
  const below = statements.flatMap((statement) => {
    const [name, work] = callOf(statement)?.arguments ?? [];
    // With options in second place, the test may be skipped.
    if (!BLOCK.test(nameOf(statement)) || !name) return [];
    if (work?.type !== 'ArrowFunctionExpression' && work?.type !== 'FunctionExpression') return [];
    const body = work.body?.type === 'BlockStatement' ? work.body.body : work.body ? [work.body] : [];
    return casesIn({ ...inside, title: `${title} ${textOf(name) ?? ''}`, statements: body });
  });
  const own = isFile ? { ...block, ...inside, statements: statements.filter((each) => !isPreamble(each)) } : block;
  return isConfigured ? [own] : [own, ...below];
}

function mayHaveEffect(statement: Node): boolean {
  if (statement.type !== 'VariableDeclaration') return statement.type === 'ExpressionStatement';
  return statement.declarations.some(({ init }) => init?.type === 'CallExpression');
}

function isPreamble(statement: Node): boolean {
  if (statement.type === 'ExpressionStatement') return typeof statement.directive === 'string';
  return (
    statement.type === 'ImportDeclaration' ||
    (statement.type === 'VariableDeclaration' && freeNames([statement]).has('require'))
  );
}
