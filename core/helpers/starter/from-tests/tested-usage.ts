/** Chooses the code from a package's tests that best shows its use. Nothing is run. */
import type { Data } from '../../../base/contract.ts';
import { countLines } from '../../../base/diagnostics.ts';
import type { Files } from '../../../files/files.ts';
import type { ApiSymbol } from '../../../reference/model.ts';
import { declaredBy } from '../../../reference/source/free-names.ts';
import { callOf, dotted, rootOf } from '../../../reference/source/nodes.ts';
import { importLine, namespaceImport, namespaceName } from '../import-line.ts';
import type { MainExport } from '../main-export.ts';
import { prominentAmong } from '../prominence.ts';
import { isLiteral } from './assertions.ts';
import { type Step, StepWriter } from './steps.ts';
import { testFiles } from './test-files.ts';

const MOST_TESTS = 60;
const MOST_CALLS = 6;
const MOST_OF_ONE = 2;
const MOST_LINES = 14;
/** Such tests and arguments try an edge, and show no use. */
const EDGE_TITLE = /\b(?:throw|error|fail|invalid|edge|regression|issue|bug|empty|deprecat|legacy|pollut)|#\d/i;
const EDGE_ARGUMENT = /^[^(]*\((?:|null|undefined|''|""|\[\]|\{\})[,)]/;

/** Several plain calls if there are any, else the start of one test. */
export function testedUsage(
  files: Files,
  manifest: Data,
  exported: MainExport,
): { file: string; code: string } | undefined {
  const namespace = namespaceName(exported);
  const all = testFiles(files, manifest, exported).map(({ file, text, cases }) => {
    const ordinary = cases.filter(({ title }) => !EDGE_TITLE.test(title)).slice(0, MOST_TESTS);
    return { file, tests: ordinary.map((each) => new StepWriter(each, text, namespace).steps()) };
  });
  const calls = all.map(({ file, tests }) => ({ file, steps: plainCalls(tests) }));
  const candidates = [
    ...calls.filter(({ steps }) => steps.length > 1).toSorted((a, b) => b.steps.length - a.steps.length),
    ...all.flatMap(({ file, tests }) => tests.map((steps) => ({ file, steps: withResult(steps) }))),
  ]
    .filter(({ steps }) => !hasClash(steps, namespace))
    .toSorted((a, b) => Number(statesValue(b.steps)) - Number(statesValue(a.steps)));
  const using = (wanted: ApiSymbol[]): (typeof candidates)[number] | undefined =>
    candidates.find(({ steps }) => steps.some(({ symbols }) => symbols.some((each) => wanted.includes(each))));
  // The tests of a helper do not show what the package is for.
  const found = exported.main
    ? using([exported.main])
    : (using(prominentAmong(exported.values)) ?? using(exported.values));
  if (!found || !exported.specifier) return undefined;
  const { file, steps } = found;
  const imports = [
    usesNamespace(steps) && namespaceImport(exported),
    importLine(exported, [...new Set(steps.flatMap(({ direct }) => direct))]),
  ];
  return { file, code: [...imports.filter(Boolean), '', ...steps.map(({ code }) => code)].join('\n') };
}

const usesNamespace = (steps: Step[]): boolean => steps.some(({ symbols, direct }) => symbols.length > direct.length);

/** The module's object and one of its exports would be imported under one name. */
function hasClash(steps: Step[], namespace: string): boolean {
  return usesNamespace(steps) && steps.some(({ direct }) => direct.some(({ name }) => name === namespace));
}

function statesValue(steps: Step[]): boolean {
  return steps.some(({ assertions }) => assertions.some(({ expected }) => expected !== undefined));
}

/** Of each test, only an assertion that comes first: a later one may depend on what went before. */
function plainCalls(tests: Step[][]): Step[] {
  const isPlain = ({ assertions: [assertion], code, symbols }: Step): boolean =>
    assertion?.actual.type === 'CallExpression' &&
    /^[^.]/.test(dotted(assertion.actual.callee)) &&
    assertion.actual.arguments.every(isLiteral) &&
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

/** Up to the last result for which there is room. */
function withResult(steps: Step[]): Step[] {
  let [lines, results] = [0, 0];
  const fitting = steps.filter(
    ({ code, assertions }) =>
      (lines += countLines(code) + 1) <= MOST_LINES && (results += assertions.length) <= MOST_CALLS,
  );
  const kept = fitting.slice(0, fitting.findLastIndex((step) => showsResult(step, fitting)) + 1);
  const isNeeded = (name: string): boolean => kept.some(({ needs }) => needs.has(name));
  const shown = kept.filter(({ source }) => {
    const isData =
      source.type === 'VariableDeclaration' && source.declarations.every(({ init }) => !init || isLiteral(init));
    return !isData || declaredBy(source).some(isNeeded);
  });
  const passesValue = shown.some(({ code }) => /\w\((?!\)|null\b|undefined\b)/.test(code));
  const isEdge = shown.some(
    ({ code, assertions }) => assertions.length > 0 && /\((?:null|undefined|(['"]) *\1)\)/.test(code),
  );
  return passesValue && !isEdge ? shown : [];
}

/** A test that only reads the properties of an instance looks at the package's insides. */
function showsResult({ assertions }: Step, steps: Step[]): boolean {
  const isInstance = (name: string): boolean =>
    steps.some(({ code }) => new RegExp(String.raw`^(?:\w+ )?${name.replaceAll('$', '\\$')} = new `).test(code));
  return assertions.some(({ actual }) => {
    if (actual.type !== 'MemberExpression') return Boolean(callOf(actual)) || /^(?:Await|Identifier)/.test(actual.type);
    return !isInstance(rootOf(dotted(actual)));
  });
}
