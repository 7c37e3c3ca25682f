/** Code from a package's tests, with each assertion turned into a comment that gives the result. Nothing is run. */
import type { Node } from 'oxc-parser';
import type { Data } from '../../base/contract.ts';
import { countLines } from '../../base/diagnostics.ts';
import { type Edit, applyEdits } from '../../base/traced.ts';
import type { Files } from '../../files/files.ts';
import type { ApiSymbol } from '../../reference/model.ts';
import { dedentText } from '../../reference/source/excerpt.ts';
import { declaredBy, declaredNames, freeNames } from '../../reference/source/free-names.ts';
import { dotted, nodesIn } from '../../reference/source/nodes.ts';
import { assertionIn, isLiteral, literalsUsedOnce } from './assertions.ts';
import { importLine, namespaceImport, namespaceName } from './import-line.ts';
import type { MainExport } from './main-export.ts';
import { isIdentifier } from './names.ts';
import { type TestCase, type TestFile, callOf, rootOf, testFiles } from './test-files.ts';

/** One statement of a test, as a reader would write it. */
interface Step {
  code: string;
  /** The exports that it names. */
  symbols: ApiSymbol[];
  /** Those of them that it does not reach through the module's object. */
  direct: ApiSymbol[];
  /** Set for an assertion: the expression whose value the comment gives. */
  actual?: Node;
  /** Set for the declaration of a literal, which only matters if later code uses it. */
  constants?: string[];
  /** The names that it takes from earlier steps. */
  needs: Set<string>;
}

const MOST_CALLS = 6;
const MOST_OF_ONE = 2;
const MOST_LINES = 10;
const WIDEST = 100;
/** Calls that only serve the test runner. */
const BOOKKEEPING = /^(?:s?t\.plan|expect\.assertions)$/;
const GLOBALS = new Set(
  'undefined NaN Infinity Object Array String Number Boolean Symbol Map Set Promise JSON RegExp Buffer Uint8Array URL'.split(
    ' ',
  ),
);
/** Such tests and arguments try an edge, and show no use. */
const EDGE_TITLE = /\b(?:throw|error|fail|invalid|edge|regression|issue|bug|empty|deprecat|legacy|pollut)|#\d/i;
const EDGE_ARGUMENT = /^[^(]*\((?:|null|undefined|''|""|\[\]|\{\})[,)]/;

/** Plain calls if there are any, else the start of one test. */
export function testedUsage(
  files: Files,
  manifest: Data,
  exported: MainExport,
): { file: string; code: string } | undefined {
  const namespace = namespaceName(exported);
  const all = testFiles(files, manifest, exported).map((each) => ({
    file: each.file,
    tests: testsIn(each, namespace),
  }));
  const [found] = [
    ...all
      .map(({ file, tests }) => ({ file, steps: plainCalls(tests) }))
      .toSorted((a, b) => b.steps.length - a.steps.length),
    ...all.flatMap(({ file, tests }) => tests.map((steps) => ({ file, steps: withResult(steps) }))),
    // The tests of a helper do not show what the package is for.
  ].filter(({ steps }) => steps.some(({ symbols }) => symbols.some((each) => each === (exported.main ?? each))));
  if (!found || !exported.specifier) return undefined;
  const { file, steps } = found;
  const imports = [
    steps.some(({ symbols, direct }) => symbols.length > direct.length) && namespaceImport(exported),
    importLine(exported, [...new Set(steps.flatMap(({ direct }) => direct))]),
  ];
  return { file, code: [...imports.filter(Boolean), '', ...steps.map(({ code }) => code)].join('\n') };
}

function testsIn({ cases, text }: TestFile, namespace: string): Step[][] {
  return cases.filter(({ title }) => !EDGE_TITLE.test(title)).map((each) => stepsOf(each, text, namespace));
}

/** Of each test, only an assertion that comes first: a later one may depend on what went before. */
function plainCalls(tests: Step[][]): Step[] {
  const isPlain = ({ actual, code, symbols }: Step): boolean =>
    actual?.type === 'CallExpression' &&
    /^[^.]/.test(dotted(actual.callee)) &&
    actual.arguments.every(isLiteral) &&
    symbols.length === 1 &&
    !code.includes('\n') &&
    !EDGE_ARGUMENT.test(code);
  const calls = [
    ...new Map(tests.flatMap(([first]) => (first && isPlain(first) ? [[first.code, first]] : []))).values(),
  ];
  const groups = [...new Set(calls.map(({ symbols }) => symbols[0]))].map((symbol) =>
    calls.filter(({ symbols }) => symbols[0] === symbol),
  );
  return groups.flatMap((group) => group.slice(0, groups.length > 1 ? MOST_OF_ONE : undefined)).slice(0, MOST_CALLS);
}

/** Up to the last result of a call for which there is room. A test that only reads properties looks at the package's insides. */
function withResult(steps: Step[]): Step[] {
  let lines = 0;
  const fitting = steps.filter(({ code }) => (lines += countLines(code) + 1) <= MOST_LINES);
  const end = fitting.findLastIndex(({ actual }) => /^(?:Call|Await)Expression$|^Identifier$/.test(actual?.type ?? ''));
  const kept = fitting.slice(0, end + 1);
  const isNeeded = (name: string): boolean => kept.some(({ needs }) => needs.has(name));
  const shown = kept.filter(({ constants }) => constants?.some(isNeeded) ?? true);
  const passesValue = shown.some(({ code }) => /\w\((?!\)|null\b|undefined\b)/.test(code));
  return passesValue ? shown : [];
}

/** From the test's start to the first statement that needs anything but the package and the statements before it. */
function stepsOf(test: TestCase, text: string, namespace: string): Step[] {
  const statements = test.statements.filter((each) => !BOOKKEEPING.test(dotted(callOf(each)?.callee ?? each)));
  const own = declaredNames(statements);
  const literals = literalsUsedOnce(statements, statements.flatMap(nodesIn));
  const literalOf = (node: Node): Node | undefined => (isLiteral(node) ? node : literals.get(dotted(node)));
  const steps: Step[] = [];
  const known = new Set<string>();
  for (const statement of statements) {
    const { actual, expected } = assertionIn(statement, literalOf) ?? {};
    const shown = actual ?? statement;
    const uses = usesIn(shown, test, namespace);
    const symbols = uses.map(({ symbol }) => symbol);
    const needs = freeNames([shown]);
    const isKnown = (name: string): boolean =>
      known.has(name) || (!own.has(name) && (test.outer.has(name) ? isCovered(name, shown, uses) : GLOBALS.has(name)));
    if (!actual && !/^(?:ExpressionStatement|VariableDeclaration)$/.test(statement.type)) break;
    if (![...needs].every(isKnown) || uses.some((use) => own.has(rootOf(use.text)))) break;
    if (nodesIn(statement).some(isUnfit) || mentionsShould(shown)) break;
    const code = sourceOf(shown, text, uses);
    const result = typeof expected === 'object' ? onOneLine(sourceOf(expected, text, [])) : expected;
    const line = result === undefined ? code.replace(/;?$/, ';') : `${code}; //=> ${result}`;
    if (line.split('\n').some((each) => each.length > WIDEST)) break;
    const isConstant =
      statement.type === 'VariableDeclaration' && statement.declarations.every(({ init }) => !init || isLiteral(init));
    const direct = uses.flatMap((use) => (use.text === use.symbol.name ? use.symbol : []));
    steps.push({
      code: line,
      symbols,
      direct,
      actual,
      needs,
      constants: isConstant ? declaredBy(statement) : undefined,
    });
    for (const name of declaredBy(statement)) known.add(name);
  }
  return steps;
}

function onOneLine(literal: string): string {
  return literal.replace(/,?\s*\n\s*(?=\])|(?<=\[)\s*\n\s*/g, '').replace(/(?:,(?=\s*\n\s*\}))?\s*\n\s*/g, ' ');
}

/** An assertion in this style needs no name of the test runner, so nothing else tells it from a use. */
function mentionsShould(root: Node): boolean {
  return nodesIn(root).some((node) => node.type === 'MemberExpression' && dotted(node.property) === 'should');
}

/** Syntax beyond JavaScript, what only the test file or the package can reach, and text that indentation is part of. */
function isUnfit(node: Node): boolean {
  if (node.type === 'TemplateLiteral') return node.quasis.some(({ value }) => value.raw.includes('\n'));
  if (node.type === 'MemberExpression') return dotted(node.property).startsWith('_');
  return /^(?:TS|JSX|This|Meta|Import)/.test(node.type);
}

/** Whether the name occurs only as an export, or as the start of one. */
function isCovered(name: string, root: Node, uses: Edit[]): boolean {
  return nodesIn(root).every(
    (node) => dotted(node) !== name || uses.some(({ start, end }) => start <= node.start && node.end <= end),
  );
}

/** Where the code names an export, and the name that the README has for it. A method may need its object as `this`. */
function usesIn(root: Node, { imported }: TestCase, namespace: string): (Edit & { symbol: ApiSymbol })[] {
  const nodes = nodesIn(root);
  const keys = new Set<unknown>(
    nodes.flatMap((node): unknown => {
      if (node.type === 'MemberExpression') return node.computed ? [] : node.property;
      return node.type === 'Property' && !node.computed ? (node.shorthand ? [node.key, node.value] : node.key) : [];
    }),
  );
  let reached = 0;
  return nodes.flatMap((node) => {
    const symbol = node.start >= reached && !keys.has(node) && imported.get(dotted(node));
    if (!symbol) return [];
    reached = node.end;
    const isMember = node.type === 'MemberExpression' || !isIdentifier(symbol.name);
    return { start: node.start, end: node.end, text: isMember ? `${namespace}.${symbol.name}` : symbol.name, symbol };
  });
}

/** Without the indentation that it has in the test. */
function sourceOf({ start, end }: Node, text: string, edits: Edit[]): string {
  const indent = /^[ \t]*/.exec(text.slice(text.lastIndexOf('\n', start) + 1, start))?.[0] ?? '';
  const moved = edits.map((edit) => ({ ...edit, start: edit.start - start, end: edit.end - start }));
  return dedentText(indent + applyEdits(text.slice(start, end), moved)).trim();
}
