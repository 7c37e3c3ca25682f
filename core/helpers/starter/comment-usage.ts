/** The example of a doc comment under Usage. It is taken only if it parses, and can be given the import that it needs. */
import type { Node } from 'oxc-parser';
import { applyEdits } from '../../base/traced.ts';
import { quietly } from '../../base/values.ts';
import type { ApiSymbol } from '../../reference/model.ts';
import { freeNames } from '../../reference/source/free-names.ts';
import { specifiersIn } from '../../reference/source/imports.ts';
import { nodesIn } from '../../reference/source/nodes.ts';
import { parseSource } from '../../reference/source/parse.ts';
import { isWholeExport } from '../../reference/symbols.ts';
import { firstExample } from './comment-examples.ts';
import { importLine, namespaceImport } from './import-line.ts';
import { isCallable } from './kinds.ts';
import type { MainExport } from './main-export.ts';
import { prominentAmong } from './prominence.ts';
import { constructorOf, membersOf } from './related-types.ts';

/** The example of an export further down says little of a package as a whole. */
const MOST_CANDIDATES = 8;
/** A caption may repeat the code, but no fence follows it there. */
const FENCE = '```';

/** Those whose example stands for the package. */
export function leadingSymbols(exported: MainExport): ApiSymbol[] {
  const { introductions, main } = exported;
  return [...introductions, main ?? [], (main && constructorOf(exported, main)) ?? []].flat();
}

/** The example of a helper does not show the main export. That of a method is taken only if it names an export. */
export function followingSymbols(exported: MainExport): ApiSymbol[] {
  const { main, values, types } = exported;
  const methodsOf = (owner: ApiSymbol): ApiSymbol[] =>
    membersOf(exported, owner).filter(isCallable).slice(0, MOST_CANDIDATES);
  if (main && (main.kind === 'class' || isCallable(main))) return methodsOf(main);
  const all = [...(main?.members ?? []), ...values];
  const prominent = prominentAmong(all);
  if (prominent[0]?.kind === 'class') return [prominent[0], ...methodsOf(prominent[0])];
  const functions = [...new Set([...prominent, ...all.filter((each) => each.kind === 'class' || isCallable(each))])];
  return (values.length === 0 ? types : functions.length > 0 ? functions : values).slice(0, MOST_CANDIDATES);
}

/** As Markdown, or empty. Headings in it go below `level`. */
export function commentUsage(exported: MainExport, symbol: ApiSymbol, level: number): string {
  const example = firstExample(symbol);
  const code = example && completed(exported, example.code);
  return code ? example.markdown(level).replace(`${example.code}\n${FENCE}`, () => `${code}\n${FENCE}`) : '';
}

function completed(exported: MainExport, code: string): string | undefined {
  const parsed = quietly(() => parseSource('example.tsx', code)) ?? quietly(() => parseSource('example.ts', code));
  if (!parsed) return undefined;
  const specifiers = specifiersIn(parsed.program).map(({ value }) => value);
  // A reader's project has no such neighbour.
  const isLocal = (each: string): boolean => each.startsWith('.');
  const [packageName = ''] = /^(?:@[^/]+\/)?[^/]+/.exec(exported.specifier) ?? [];
  if (specifiers.some((each) => `${each}/`.startsWith(`${packageName}/`))) return code;
  if (specifiers.some(isLocal)) return undefined;
  const free = freeNames([parsed.program]);
  const candidates = exported.values.length > 0 ? exported.values : exported.types;
  const used = candidates.filter(({ name }) => free.has(name));
  const asModule = parsed.program.sourceType === 'module' || exported.asModule;
  if (used.length > 0) return `${importLine({ ...exported, asModule }, used)}\n\n${code}`;
  return throughReceiver({ ...exported, asModule }, code, nodesIn(parsed.program), free);
}

/** An example may reach the exports through some name for the module, as in `_.add(1, 2)`. */
function throughReceiver(exported: MainExport, code: string, nodes: Node[], free: Set<string>): string | undefined {
  const { main, values } = exported;
  const whole = main && isWholeExport(main) ? main : undefined;
  const reads = nodes.flatMap((node) =>
    node.type === 'MemberExpression' &&
    !node.computed &&
    node.object.type === 'Identifier' &&
    free.has(node.object.name) &&
    !(node.object.name in globalThis)
      ? { receiver: node.object.name, key: node.property.name, start: node.start, end: node.end }
      : [],
  );
  // A function that was cut out of a library still has that library's example.
  if (whole && reads.length > 0 && reads.every(({ key }) => key === whole.name)) {
    const edits = reads.map(({ start, end }) => ({ start, end, text: whole.name }));
    return `${importLine(exported, [whole])}\n\n${applyEdits(code, edits)}`;
  }
  const isOwn = ({ modifiers }: ApiSymbol): boolean => whole?.kind !== 'class' || modifiers.includes('static');
  const offered = new Set((whole ? whole.members.filter(isOwn) : values).map(({ name }) => name));
  const receiver = reads.find(({ key }) => offered.has(key))?.receiver;
  const own = reads.filter((each) => each.receiver === receiver);
  if (!receiver || !own.every(({ key }) => offered.has(key))) return undefined;
  const line = whole ? importLine(exported, [{ ...whole, name: receiver }]) : namespaceImport(exported, receiver);
  return `${line}\n\n${code}`;
}
