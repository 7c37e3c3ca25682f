/** Rewrites an example so that its statements run one by one, and report the values that comments speak of. */
import type { Node } from 'oxc-parser';
import { countLines } from '../../base/diagnostics.ts';
import { type Edit, applyEdits } from '../../base/traced.ts';
import { isDeclarationFile } from '../../package/scripts.ts';
import type { Broken, Fragment } from '../examples/fragment.ts';
import { type ScopedExample, isRemote } from '../examples/scope.ts';
import { bindingsOf, declaredNames, usedNames, walk, withoutExport } from '../examples/syntax-tree.ts';
import { type Claim, LOG_CALL, valueOf } from './claims.ts';
import { type Program, RUNNER, type Site, type Step } from './inside/protocol.ts';

type Statement = Claim['statement'];

const TYPES_ONLY = /^TS(?:Interface|TypeAlias)Declaration$|^TSDeclareFunction$/;

/** The program's verdicts come in the order of `claims`. */
export function programOf(example: ScopedExample, claims: Claim[], page: string): Program {
  const { fragment } = example;
  const assigned = firstAssignments(example);
  const free = example.free.filter(({ name }) => ![...assigned.values()].includes(name));
  const running = fragment.statements.filter((each) => runs(each) && !isRemoteAlternative(each, fragment.statements));
  const written = [...running, ...fragment.broken].toSorted((a, b) => a.start - b.start);
  const ordered = [...hoisted(written), ...written];
  const subjects = [...new Set(claims.map(({ statement }) => statement))];
  const sites = subjects.map((subject): Site => {
    const step = ordered.findLastIndex(({ start, end }) => start <= subject.start && subject.end <= end);
    const own = claims.filter(({ statement }) => statement === subject);
    const doubt = isDestructuring(subject) ? 'the statement declares several names' : undefined;
    return {
      step,
      isTopLevel: ordered[step]?.end === subject.end,
      claims: own.map(({ statement: _statement, comment: _comment, ...stated }) => ({
        ...stated,
        doubt: stated.doubt ?? doubt,
      })),
    };
  });
  const edits = reportingEdits(subjects, sites, fragment.code);
  const steps = ordered.map((statement) => {
    const line = example.line + countLines(example.code, 0, statement.start);
    if (statement.type === 'Broken') return brokenStep(statement, example.code, line);
    const [step, name] = [stepOf(statement, fragment, edits, line), assigned.get(statement)];
    const uses = step.uses.filter((each) => each !== name);
    return name ? { ...step, code: `var ${name}; ${step.code}`, declares: [name], uses } : step;
  });
  return { page, seesPage: !example.page.marks && !isDeclarationFile(page), free, steps, sites };
}

function runs(statement: Node): boolean {
  const node = withoutExport(statement);
  const isReExport = node.type === 'ExportNamedDeclaration' || node.type === 'ExportAllDeclaration';
  const isTypeImport = node.type === 'ImportDeclaration' && node.importKind === 'type';
  return !isReExport && !isTypeImport && !TYPES_ONLY.test(node.type) && !('declare' in node && node.declare);
}

/** An import from a URL, of names that another statement of the block also imports. */
function isRemoteAlternative(statement: Node, all: Node[]): boolean {
  const bindings = bindingsOf(statement);
  if (!bindings.some(isRemote)) return false;
  const local = all.flatMap(bindingsOf).filter((binding) => !isRemote(binding));
  return bindings.every(({ name }) => local.some((other) => other.name === name));
}

/** The statements that bring in a variable without declaring it, as `x = 1` does, each with the variable's name. */
function firstAssignments({ fragment, free }: ScopedExample): Map<Node, string> {
  const unseen = new Set(free.map(({ name }) => name));
  const found = new Map<Node, string>();
  for (const statement of fragment.statements) {
    const value = statement.type === 'ExpressionStatement' ? statement.expression : undefined;
    if (value?.type === 'AssignmentExpression' && value.operator === '=' && value.left.type === 'Identifier') {
      const { name } = value.left;
      if (unseen.has(name) && !(name in globalThis) && !usedNames(value.right).includes(name))
        found.set(statement, name);
    }
    for (const name of usedNames(statement)) unseen.delete(name);
  }
  return found;
}

/** Imports and functions also run before the rest, last to first, so that a name starts with its first meaning. */
function hoisted(statements: Statement[]): Statement[] {
  const nodes = statements.filter((each) => each.type !== 'Broken');
  const isUsedEarlier = (node: Node, index: number): boolean =>
    nodes.slice(0, index).some((other) => usedNames(other).some((name) => declaredNames(node).includes(name)));
  return nodes
    .filter(
      (node, index) => /^(?:Import|Function)Declaration$/.test(withoutExport(node).type) && isUsedEarlier(node, index),
    )
    .toReversed();
}

function isDestructuring(statement: Statement): boolean {
  if (statement.type !== 'VariableDeclaration') return false;
  return statement.declarations.length > 1 || statement.declarations[0]?.id.type !== 'Identifier';
}

/** Inner statements come first, so that each `console.log` belongs to the nearest statement with a result. */
function reportingEdits(subjects: Statement[], sites: Site[], code: string): Map<Node, Edit[]> {
  const bySubject = new Map<Node, Edit[]>();
  const taken = new Set<Node>();
  for (const [site, subject] of subjects.entries()) {
    if (subject.type === 'Broken') continue;
    const edits: Edit[] = [];
    const insert = (at: number, text: string): number => edits.push({ start: at, end: at, text });
    bySubject.set(subject, edits);
    const logs = logFunctionsIn(subject, code).filter((node) => !taken.has(node));
    const value = valueOf(subject);
    const catches = subject.type === 'ExpressionStatement' && sites[site]?.claims.some(({ throws }) => throws);
    if (catches) insert(subject.start, '{try{');
    if (logs.length > 0 && (subject.type === 'ExpressionStatement' || !value)) {
      for (const log of logs) {
        taken.add(log);
        edits.push({ start: log.start, end: log.end, text: `${RUNNER}.logger(${site})` });
      }
    } else if (value) {
      insert(value.start, `${RUNNER}.value(${site}, (`);
      insert(value.end, `), () => [${changeableBy(value).join()}])`);
    }
    if (catches) insert(subject.end, `}catch(error){${RUNNER}.threw(${site}, error)}}`);
  }
  return bySubject;
}

function logFunctionsIn(statement: Node, code: string): Node[] {
  const found: Node[] = [];
  walk(statement, (node) => {
    const text = node.type === 'MemberExpression' ? code.slice(node.start, node.end) : '';
    if (LOG_CALL.exec(text)?.[0] === text) found.push(node);
  });
  return found;
}

/** The variables that a call or assignment may change in place: `list` in `list.push(1)` and in `fill(list)`. */
function changeableBy(value: Node): string[] {
  const rootOf = (node: Node | undefined): string[] =>
    node?.type === 'MemberExpression' ? rootOf(node.object) : node?.type === 'Identifier' ? [node.name] : [];
  if (value.type === 'AssignmentExpression') return rootOf(value.left);
  if (value.type === 'UpdateExpression' || value.type === 'UnaryExpression') return rootOf(value.argument);
  if (value.type !== 'CallExpression') return [];
  return [value.callee, value.arguments[0]].flatMap(rootOf);
}

function stepOf(statement: Node, { code, syntax }: Fragment, reporting: Map<Node, Edit[]>, line: number): Step {
  const node = withoutExport(statement);
  const declares = declaredNames(node);
  const bindings = bindingsOf(node);
  const step = { line, declares, uses: usedNames(node), bindings: [] };
  const isOnlyImport =
    node.type === 'ImportDeclaration' || (bindings.length > 0 && bindings.length === declares.length);
  if (isOnlyImport && bindings.length > 0) return { ...step, bindings, code: '' };
  if (node.type === 'ImportDeclaration')
    return { ...step, code: `await ${RUNNER}.import(${JSON.stringify(node.source.value)})` };

  if (/^require\(\s*\[/.test(code.slice(node.start, node.end)))
    return { ...step, code: '', obstacle: { reason: `line ${line} needs an AMD loader`, isFault: false } };

  const edits = [...reporting].flatMap(([{ start, end }, own]) => (start >= node.start && end <= node.end ? own : []));
  const replace = (start: number, length: number, text: string): number =>
    edits.push({ start, end: start + length, text });
  // With `var`, a name can be declared twice, and outlives the `try` around its step.
  if (node.type === 'VariableDeclaration') replace(node.start, node.kind.length, 'var');
  let needsCompiler = false;
  walk(node, (part) => {
    const { type, start, end } = part;
    needsCompiler ||=
      /^(?:TS|JSX|Decorator|Accessor)/.test(type) || Boolean('accessibility' in part && part.accessibility);
    if (type === 'ImportExpression') replace(start, 'import'.length, `${RUNNER}.import`);
    if (type === 'MetaProperty' && code.startsWith('import', start)) replace(start, end - start, `${RUNNER}.meta`);
  });
  const moved = edits.map((edit) => ({ ...edit, start: edit.start - node.start, end: edit.end - node.start }));
  const text = applyEdits(code.slice(node.start, node.end), moved);
  try {
    const compiled = needsCompiler ? withoutTypes(text, syntax) : text;
    // A function or class would be visible only within the `try`.
    const isScoped = /^(?:Function|Class)Declaration$/.test(node.type) && declares[0];
    return { ...step, code: isScoped ? `var ${isScoped} = (() => {${compiled}\nreturn ${isScoped}})()` : compiled };
  } catch (error) {
    const [fault] = (error as { errors?: { text: string }[] }).errors ?? [];
    if (!fault) throw error;
    return { ...step, code: '', obstacle: { reason: `line ${line} does not compile: ${fault.text}`, isFault: false } };
  }
}

function withoutTypes(code: string, loader: Fragment['syntax']): string {
  const { withEsbuild } = require('../../compiler/esbuild.ts') as typeof import('../../compiler/esbuild.ts');
  const options = { loader, target: `node${process.versions.node}`, logLevel: 'silent' } as const;
  return withEsbuild(({ transformSync }) => transformSync(code, options)).code;
}

/** Without a syntax tree, any word may be a variable that the statement would have changed. */
function brokenStep({ start, end, message }: Broken, code: string, line: number): Step {
  const text = code.slice(start, end);
  const declared = /^\s*(?:export\s+)?(?:const|let|var|function|class)\s+([\w$]+|\{[^}]*\}|\[[^\]]*\])/.exec(text)?.[1];
  const words = (part = ''): string[] => part.match(/[a-z_$][\w$]*/gi) ?? [];
  const obstacle = { reason: `line ${line} does not parse: ${message}`, isFault: false };
  return { code: '', line, declares: words(declared), uses: words(text), bindings: [], obstacle };
}
