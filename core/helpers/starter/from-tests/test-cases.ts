/** The tests of a file that stand alone: no mock, setting or earlier test can have changed what they see. */
import type { Node, Program } from 'oxc-parser';
import { declaredBy, freeNames, parametersOf } from '../../../reference/source/free-names.ts';
import { textOf } from '../../../reference/source/imports.ts';
import { callOf, calleeOf, dotted, expressionOf, nodesIn, rootOf } from '../../../reference/source/nodes.ts';
import { isRunnerCall } from './assertions.ts';
import type { TestImports } from './test-imports.ts';

/** A variable of a block around a test. */
interface Variable {
  value: Node;
  /** A test that starts after this offset may find it changed. */
  firstUse: number;
}

export interface TestCase {
  /** Its own and those of the suites around it. */
  title: string;
  statements: Node[];
  imports: TestImports;
  /** The variables around it, with the first value of those that it is sure to find unchanged. */
  outer: Map<string, Node | undefined>;
}

interface Block {
  title: string;
  start: number;
  statements: Node[];
  parameters: string[];
}

type Variables = Map<string, Variable | undefined>;

const BLOCK = /(?:^|\.)(?:describe|suite|context|it|specify|test|tape)$/;
const BEFORE_EACH = /^(?:(?:\w+\.)?beforeEach|setup)$/;
const SET_UP = /^(?:(?:\w+\.)?before\w*|setup|(?:vi|jest|sinon|(?:t\.)?mock)\.[\w.]+)$/;

export function casesIn(program: Program, imports: TestImports): TestCase[] {
  return casesOf({ title: '', start: 0, statements: program.body, parameters: [] }, imports, new Map());
}

/** A block is a case itself, since a test may hold both assertions and further tests. */
function casesOf(block: Block, around: TestImports, inherited: Variables): TestCase[] {
  const { title, start, statements, parameters } = block;
  const hooks = statements.filter((each) => SET_UP.test(calleeOf(each)));
  const fresh = hooks.flatMap(assignedBy);
  if (fresh.includes(undefined)) return [];

  const imports = around.within(statements, parameters);
  const variables: Variables = new Map([
    ...inherited,
    ...parameters.map((name) => [name, undefined] as const),
    ...variablesOf(statements),
    ...fresh.filter((each) => each !== undefined),
  ]);
  const own: TestCase = {
    title,
    statements: statements.filter((each) => !isPreamble(each, imports)),
    imports,
    outer: new Map(
      [...variables].map(([name, each]) => [name, each && each.firstUse >= start ? each.value : undefined]),
    ),
  };
  if (statements.some((each) => mayConfigure(each, imports) && !hooks.includes(each))) return [own];
  const below = statements.flatMap((each) => blockIn(each) ?? []);
  // What one test sets, the later ones find.
  const setter = below.findIndex((each) => each.statements.flatMap(nodesIn).some((node) => isCommand(node, imports)));
  const unaffected = setter < 0 ? below : below.slice(0, setter + 1);
  return [
    own,
    ...unaffected.flatMap((each) => casesOf({ ...each, title: `${title} ${each.title}` }, imports, variables)),
  ];
}

/** A statement such as `kit.setLocale('de')` or `kit.limit = 1`, which can only be there for its effect. */
function isCommand(node: Node, imports: TestImports): boolean {
  if (node.type !== 'ExpressionStatement') return false;
  const { expression } = node;
  const isAssignment = expression.type === 'AssignmentExpression';
  const target = isAssignment ? dotted(expression.left) : calleeOf(node);
  const takesCallback = callOf(node)?.arguments.some(bodyOf) ?? false;
  return imports.has(rootOf(target)) && !takesCallback && !isRunnerCall(node);
}

function bodyOf(work: Node | undefined): Pick<Block, 'statements' | 'parameters'> | undefined {
  if ((work?.type !== 'ArrowFunctionExpression' && work?.type !== 'FunctionExpression') || !work.body) return undefined;
  const statements = work.body.type === 'BlockStatement' ? work.body.body : [work.body];
  return { statements, parameters: parametersOf(work) };
}

/** A suite, a test, or a function that is called at once. With options in second place, a test may be skipped. */
function blockIn(statement: Node): Block | undefined {
  const call = callOf(statement);
  const [name, work] = call?.arguments ?? [];
  const body = name ? BLOCK.test(calleeOf(statement)) && bodyOf(work) : bodyOf(call?.callee);
  return body ? { ...body, title: (name && textOf(name)) ?? '', start: statement.start } : undefined;
}

/** The variables that a hook makes anew for each test. Whatever else it does is undefined. */
function assignedBy(hook: Node): ([string, Variable] | undefined)[] {
  const body = BEFORE_EACH.test(calleeOf(hook)) ? bodyOf(callOf(hook)?.arguments[0]) : undefined;
  const assigned = body?.statements.map((each): [string, Variable] | undefined => {
    const node = expressionOf(each);
    const isPlain = node.type === 'AssignmentExpression' && node.operator === '=' && node.left.type === 'Identifier';
    return isPlain ? [dotted(node.left), { value: node.right, firstUse: Infinity }] : undefined;
  });
  return assigned ?? [undefined];
}

function variablesOf(statements: Node[]): Variables {
  const variables: Variables = new Map(statements.flatMap(declaredBy).map((name) => [name, undefined]));
  const firstUses = new Map<string, number>();
  for (const statement of statements.filter(({ type }) => type !== 'VariableDeclaration')) {
    // What is not a test runs before all of them.
    const isTest = blockIn(statement) !== undefined;
    for (const node of nodesIn(statement).filter(({ type }) => type === 'Identifier'))
      firstUses.set(dotted(node), Math.min(isTest ? node.start : 0, firstUses.get(dotted(node)) ?? Infinity));
  }
  for (const statement of statements.filter((each) => each.type === 'VariableDeclaration')) {
    for (const { id, init } of statement.declarations) {
      if (id.type !== 'Identifier' || !init) continue;
      const isConstant = statement.kind === 'const' && init.type === 'Literal' && !('regex' in init);
      variables.set(id.name, { value: init, firstUse: isConstant ? Infinity : (firstUses.get(id.name) ?? Infinity) });
    }
  }
  return variables;
}

/** A statement beside the tests runs before any of them. A call of the module itself only makes something. */
function mayConfigure(statement: Node, imports: TestImports): boolean {
  if (statement.type === 'VariableDeclaration') {
    const isSetting = (value: Node | null): boolean =>
      value?.type === 'CallExpression' &&
      value.callee.type !== 'Identifier' &&
      nodesIn(value.callee).some((node) => imports.symbolAt(node) || imports.has(dotted(node)));
    return statement.declarations.some(({ init }) => isSetting(init));
  }
  if (statement.type === 'ImportDeclaration')
    return statement.specifiers.length === 0 && statement.source.value.startsWith('.');
  if (statement.type !== 'ExpressionStatement') return !/Declaration$|^Empty/.test(statement.type);
  const callee = calleeOf(statement);
  // Such as `require('should')` and `chai.should()`.
  const loadsLibrary = /^(?:require|(?:chai)?\.(?:should|use))$/.test(callee) && !namesOwnFile(statement);
  const isBlock =
    blockIn(statement) || /(?:^|\.)(?:x\w+|skip|todo|only|after\w*|teardown)$/.test(callee) || BLOCK.test(callee);
  return !(isBlock || loadsLibrary || isRunnerCall(statement) || typeof statement.directive === 'string');
}

function namesOwnFile(statement: Node): boolean {
  return nodesIn(statement).some((node) => textOf(node)?.startsWith('.'));
}

function isPreamble(statement: Node, imports: TestImports): boolean {
  if (statement.type === 'ExpressionStatement') return typeof statement.directive === 'string';
  if (statement.type !== 'VariableDeclaration') return statement.type === 'ImportDeclaration';
  return freeNames([statement]).has('require') || declaredBy(statement).every((name) => imports.has(name));
}
