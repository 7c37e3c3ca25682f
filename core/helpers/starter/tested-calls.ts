/** Calls of a package's exports that its tests make with literals alone, and the results that the tests assert. Nothing is run. */
import path from 'node:path';
import type { Argument, CallExpression, Expression, Node, Program } from 'oxc-parser';
import type { Data } from '../../base/contract.ts';
import { quietly } from '../../base/values.ts';
import type { Files } from '../../files/files.ts';
import { globAll } from '../../files/glob.ts';
import { entryPointFor, isScript, resolveScript } from '../../package/entry-points.ts';
import type { ApiSymbol } from '../../reference/model.ts';
import { parseSource } from '../../reference/source/parse.ts';
import { isWholeExport } from '../../reference/symbols.ts';
import type { MainExport } from './main-export.ts';

interface TestedCall {
  symbol: ApiSymbol;
  /** What follows the export's name, such as `('1h')`. */
  rest: string;
  result: string;
}

/** By the name that a test file calls it, such as `sum` or `kit.add`. */
type Imported = Map<string, ApiSymbol>;

const TEST_FILES = ['test{,s}.*', '{test,tests,__tests__}/*.*', '{,src/,lib/}*.{test,spec}.*'];
const MOST_FILES = 20;
const MOST_CALLS = 6;
const MOST_OF_ONE = 2;
const WIDEST = 80;
const EQUALS = /^(?:assert|t|assert\.strict)\.(?:is|same|equal|strictEqual|deepEqual|deepStrictEqual)$/;
const MATCHER = /^\.(?:toBe|toEqual|toStrictEqual|to\.(?:be|eql|equal|deep\.equal))$/;
/** A hook or a mock may change what a call returns. */
const SET_UP = /^(?:(?:test\.)?before\w*|(?:vi|jest|sinon|mock)\.\w+)$/;
/** Such arguments test an edge, and show no use. */
const EDGE = /^\((?:|null|undefined|''|""|\[\]|\{\})[,)]/;

/** From the one test file that has most of them. */
export function testedCalls(
  files: Files,
  manifest: Data,
  exported: MainExport,
): { file: string; calls: TestedCall[] } | undefined {
  const found = globAll(files, TEST_FILES)
    .filter(isScript)
    .slice(0, MOST_FILES)
    .map((file) => {
      const name = files.name(file);
      const text = quietly(() => files.read(file)) ?? '';
      const program = quietly(() => parseSource(name, text).program);
      const isEntry = (specifier: string): boolean => {
        const own = exported.specifier;
        if (!specifier.startsWith('.')) return specifier === own;
        const wanted = files.resolve(path.dirname(name), specifier);
        const entry = entryPointFor(files, manifest, own);
        return wanted === files.root || (entry?.files.includes(resolveScript(files, wanted) ?? wanted) ?? false);
      };
      const calls = program ? callsIn(program.body, text, importsOf(program, isEntry, exported)) : [];
      return { file: name, calls: chosen(calls) };
    });
  return found.toSorted((a, b) => b.calls.length - a.calls.length).find(({ calls }) => calls.length > 0);
}

/** A few of each export, unless there is only one. */
function chosen(calls: TestedCall[]): TestedCall[] {
  const plain = calls.filter(({ rest, result }) => {
    const shown = rest + result;
    return shown.length <= WIDEST && !shown.includes('\n') && !EDGE.test(rest);
  });
  const groups = [...new Set(plain.map(({ symbol }) => symbol))].map((symbol) =>
    plain.filter((call) => call.symbol === symbol),
  );
  return groups.flatMap((group) => group.slice(0, groups.length > 1 ? MOST_OF_ONE : undefined)).slice(0, MOST_CALLS);
}

function importsOf(program: Program, isEntry: (specifier: string) => boolean, { values }: MainExport): Imported {
  const imported: Imported = new Map();
  const bind = (local: string, name: string): void => {
    const symbol = values.find((each) => (isWholeExport(each) ? name === 'default' : each.name === name));
    if (symbol) imported.set(local, symbol);
  };
  const bindModule = (local: string): void => {
    bind(local, 'default');
    for (const { name } of values) bind(`${local}.${name}`, name);
  };
  for (const statement of program.body) {
    if (statement.type === 'ImportDeclaration' && isEntry(statement.source.value)) {
      for (const each of statement.specifiers)
        if (each.type === 'ImportSpecifier') bind(each.local.name, dotted(each.imported));
        else bindModule(each.local.name);
    }
    for (const { id, init } of statement.type === 'VariableDeclaration' ? statement.declarations : []) {
      const [source] = init?.type === 'CallExpression' && dotted(init.callee) === 'require' ? init.arguments : [];
      if (source?.type !== 'Literal' || !isEntry(String(source.value))) continue;
      if (id.type === 'Identifier') bindModule(id.name);
      for (const each of id.type === 'ObjectPattern' ? id.properties : [])
        if (each.type === 'Property' && each.value.type === 'Identifier') bind(each.value.name, dotted(each.key));
    }
  }
  return imported;
}

/** Of each test, only an assertion that comes first: a later one may depend on what went before. */
function callsIn(statements: Node[], text: string, imported: Imported): TestedCall[] {
  const calls = statements.flatMap((each) => callOf(each) ?? []);
  const callsExport = ({ callee }: CallExpression): boolean => imported.has(dotted(callee));
  if (calls.some((call) => SET_UP.test(dotted(call.callee)) || callsExport(call))) return [];
  return calls.flatMap((call) => {
    const name = dotted(call.callee);
    const body = bodyOf(call.arguments.at(-1));
    if (name === 'describe' || name === 'suite') return callsIn(body, text, imported);
    const first =
      name === 'it' || name === 'test'
        ? body.map(callOf).filter((each) => !each || dotted(each.callee) !== 't.plan')[0]
        : call;
    return (first && asserted(first, text, imported)) ?? [];
  });
}

function asserted(
  { callee, arguments: given }: CallExpression,
  text: string,
  imported: Imported,
): TestedCall | undefined {
  let subject: Expression = callee;
  while (subject.type === 'MemberExpression') subject = subject.object;
  const expected =
    subject.type === 'CallExpression' && dotted(subject.callee) === 'expect' && MATCHER.test(dotted(callee))
      ? [subject.arguments[0], given[0]]
      : [];
  const pair = EQUALS.test(dotted(callee)) ? given.slice(0, 2) : expected;
  const call = pair.find((each) => each?.type === 'CallExpression');
  const result = pair.find((each) => each && isLiteral(each));
  const symbol = call && imported.get(dotted(call.callee));
  if (!symbol || !result || !call.arguments.every(isLiteral)) return undefined;
  const list = call.arguments.map(({ start, end }) => text.slice(start, end));
  return { symbol, rest: `(${list.join(', ')})`, result: text.slice(result.start, result.end) };
}

function callOf(node: Node): CallExpression | undefined {
  const expression = node.type === 'ExpressionStatement' ? node.expression : node;
  return expression.type === 'CallExpression' ? expression : undefined;
}

function bodyOf(node: Argument | undefined): Node[] {
  const body = node?.type === 'ArrowFunctionExpression' || node?.type === 'FunctionExpression' ? node.body : undefined;
  return body?.type === 'BlockStatement' ? body.body : body ? [body] : [];
}

/** `a.b.c`. A part that is no name is empty. */
function dotted(node: Node): string {
  if (node.type === 'MemberExpression' && !node.computed) return `${dotted(node.object)}.${dotted(node.property)}`;
  return node.type === 'Identifier' ? node.name : '';
}

function isLiteral(node: Node): boolean {
  if (node.type === 'ArrayExpression') return node.elements.every((each) => each && isLiteral(each));
  if (node.type === 'ObjectExpression')
    return node.properties.every((each) => each.type === 'Property' && !each.computed && isLiteral(each.value));
  if (node.type === 'UnaryExpression') return node.operator === '-' && isLiteral(node.argument);
  return node.type === 'Literal' || (node.type === 'TemplateLiteral' && node.expressions.length === 0);
}
