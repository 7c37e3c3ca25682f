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
import { assertionIn, isLiteral } from './assertions.ts';
import { importLine } from './import-line.ts';
import type { MainExport } from './main-export.ts';
import { type TestCase, type TestFile, callOf, testFiles } from './test-files.ts';

/** One statement of a test, as a reader would write it. */
interface Step {
  code: string;
  /** The exports that it names. */
  symbols: ApiSymbol[];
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
  const all = testFiles(files, manifest, exported).map((each) => ({ file: each.file, tests: testsIn(each) }));
  const [found] = [
    ...all
      .map(({ file, tests }) => ({ file, steps: plainCalls(tests) }))
      .toSorted((a, b) => b.steps.length - a.steps.length),
    ...all.flatMap(({ file, tests }) => tests.map((steps) => ({ file, steps: withResult(steps) }))),
    // The tests of a helper do not show what the package is for.
  ].filter(({ steps }) => steps.some(({ symbols }) => symbols.some((each) => each === (exported.main ?? each))));
  const line = found && importLine(exported, [...new Set(found.steps.flatMap(({ symbols }) => symbols))]);
  return line ? { file: found.file, code: [line, '', ...found.steps.map(({ code }) => code)].join('\n') } : undefined;
}

function testsIn({ cases, text }: TestFile): Step[][] {
  return cases.filter(({ title }) => !EDGE_TITLE.test(title)).map((each) => stepsOf(each, text));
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
function stepsOf(test: TestCase, text: string): Step[] {
  const statements = test.statements.filter((each) => !BOOKKEEPING.test(dotted(callOf(each)?.callee ?? each)));
  const own = declaredNames(statements);
  const steps: Step[] = [];
  const known = new Set<string>();
  for (const statement of statements) {
    const { actual, expected } = assertionIn(statement) ?? {};
    const shown = actual ?? statement;
    const uses = usesIn(shown, test);
    const symbols = uses.map(({ symbol }) => symbol);
    const needs = freeNames([shown]);
    const isKnown = (name: string): boolean =>
      known.has(name) || (!own.has(name) && (test.outer.has(name) ? isCovered(name, shown, uses) : GLOBALS.has(name)));
    if (!actual && !/^(?:ExpressionStatement|VariableDeclaration)$/.test(statement.type)) break;
    if (![...needs].every(isKnown) || symbols.some(({ name }) => own.has(name))) break;
    if (nodesIn(statement).some(isUnfit)) break;
    const code = sourceOf(shown, text, uses);
    const result = expected && sourceOf(expected, text, []).replace(/\s*\n\s*/g, ' ');
    const line = result === undefined ? code.replace(/;?$/, ';') : `${code}; //=> ${result}`;
    if (line.split('\n').some((each) => each.length > WIDEST)) break;
    const isConstant =
      statement.type === 'VariableDeclaration' && statement.declarations.every(({ init }) => !init || isLiteral(init));
    steps.push({ code: line, symbols, actual, needs, constants: isConstant ? declaredBy(statement) : undefined });
    for (const name of declaredBy(statement)) known.add(name);
  }
  return steps;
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

/** Where the code names an export, and the name that the README has for it. */
function usesIn(root: Node, { imported }: TestCase): (Edit & { symbol: ApiSymbol })[] {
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
    return { start: node.start, end: node.end, text: symbol.name, symbol };
  });
}

/** Without the indentation that it has in the test. */
function sourceOf({ start, end }: Node, text: string, edits: Edit[]): string {
  const indent = /^[ \t]*/.exec(text.slice(text.lastIndexOf('\n', start) + 1, start))?.[0] ?? '';
  const moved = edits.map((edit) => ({ ...edit, start: edit.start - start, end: edit.end - start }));
  return dedentText(indent + applyEdits(text.slice(start, end), moved)).trim();
}
