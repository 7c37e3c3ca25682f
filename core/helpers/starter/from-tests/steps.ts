/** A test as a reader would write it: each assertion becomes a comment that gives the result. */
import type { Node } from 'oxc-parser';
import { type Edit, applyEdits } from '../../../base/traced.ts';
import { quietly } from '../../../base/values.ts';
import type { ApiSymbol } from '../../../reference/model.ts';
import { dedentText } from '../../../reference/source/excerpt.ts';
import { declaredBy, declaredNames, freeNames } from '../../../reference/source/free-names.ts';
import { textOf } from '../../../reference/source/imports.ts';
import { dotted, keysIn, nodesIn } from '../../../reference/source/nodes.ts';
import { parseSource } from '../../../reference/source/parse.ts';
import { isIdentifier } from '../names.ts';
import { type Assertion, assertionIn, isLiteral, literalsUsedOnce, onlyServesRunner } from './assertions.ts';
import type { TestCase } from './test-cases.ts';

/** One statement. */
export interface Step {
  code: string;
  /** The statement, or the value of a variable from around the test. */
  source: Node;
  /** The exports that it names, and those of them that it does not reach through the module's object. */
  symbols: ApiSymbol[];
  direct: ApiSymbol[];
  assertions: Assertion[];
  /** The names that it takes from earlier steps. */
  needs: Set<string>;
}

const MOST_STATEMENTS = 20;
/** In characters: a statement, and a line of it. */
const LONGEST = 1500;
const WIDEST = 100;
const FIXTURE = /^[./]*(?:tests?|fixtures?|spec)\//;
const REMOVED = '\0';
const GLOBALS = new Set(
  (
    'undefined NaN Infinity Object Array String Number Boolean Symbol BigInt Map Set Promise JSON RegExp Error ' +
    'Buffer ArrayBuffer Uint8Array URL'
  ).split(' '),
);

export class StepWriter {
  readonly #test: TestCase;
  readonly #text: string;
  /** The README's name for the module's object. */
  readonly #namespace: string;
  readonly #own: Set<string>;
  readonly #literals: Map<string, Node>;
  readonly #known = new Set<string>();
  readonly #steps: Step[] = [];

  constructor(test: TestCase, text: string, namespace: string) {
    this.#test = test;
    this.#text = text;
    this.#namespace = namespace;
    this.#own = declaredNames(test.statements);
    this.#literals = literalsUsedOnce(test.statements);
  }

  /** From the test's start to the first statement that needs more than the package and plain variables. */
  steps(): Step[] {
    for (const statement of this.#test.statements.slice(0, MOST_STATEMENTS)) {
      if (!/Expression|^VariableDeclaration$/.test(statement.type) || !this.#add(statement)) break;
      for (const name of declaredBy(statement)) this.#known.add(name);
    }
    return this.#steps;
  }

  /** False if it cannot be shown. With `variable`, the node is that one's value. */
  #add(source: Node, variable?: string): boolean {
    if (source.end - source.start > LONGEST) return false;
    const step: Step = { code: '', source, symbols: [], direct: [], assertions: [], needs: new Set() };
    const head = variable ? `${this.#isAssigned(variable) ? 'let' : 'const'} ${variable} = ` : '';
    const written =
      (variable ? undefined : this.#runnerCall(source, step)) ?? head + this.#write(source, step).replace(/;?$/, ';');
    if (written === REMOVED) return true;
    const code = this.#laidOut(written, source);
    step.code = code;
    const program = quietly(() => parseSource('step.mjs', code).program);
    if (
      !program ||
      nodesIn(source).some(isMultilineText) ||
      nodesIn(program).some(isUnfit) ||
      code.split('\n').some(({ length }) => length > WIDEST)
    )
      return false;
    const imported = step.symbols.map((each) => (step.direct.includes(each) ? each.name : this.#namespace));
    if (imported.some((name) => this.#isTaken(name))) return false;
    step.needs = freeNames(program.body);
    if (![...step.needs].every((name) => imported.includes(name) || this.#supply(name))) return false;
    // It touches only globals, so it sets a scene that users do not have.
    const isApart = step.symbols.length === 0 && ![...step.needs].some((name) => this.#known.has(name));
    if (isApart && !variable && source.type !== 'VariableDeclaration') return false;
    this.#steps.push(step);
    return true;
  }

  /** Adds the declaration of a variable from around the test, if it is needed and can be shown. */
  #supply(name: string): boolean {
    const { outer, imports } = this.#test;
    if (this.#known.has(name)) return true;
    if (this.#own.has(name) || imports.has(name)) return false;
    if (!outer.has(name)) return GLOBALS.has(name);
    const value = outer.get(name);
    this.#known.add(name);
    return value !== undefined && this.#add(value, name);
  }

  #isTaken(name: string): boolean {
    const { outer, imports } = this.#test;
    return this.#own.has(name) || (outer.has(name) && !imports.has(name));
  }

  #isAssigned(name: string): boolean {
    return this.#test.statements.flatMap(nodesIn).some((node) => {
      if (node.type === 'AssignmentExpression') return dotted(node.left) === name;
      return node.type === 'UpdateExpression' && dotted(node.argument) === name;
    });
  }

  /** The node's source, with the README's names for exports, and without the runner. */
  #write(root: Node, step: Step): string {
    const nodes = nodesIn(root);
    const keys = keysIn(nodes);
    // Without braces, an `if` would take the next statement in place of one that is removed.
    const inBlocks = new Set(nodes.flatMap((node): Node[] => (node.type === 'BlockStatement' ? node.body : [])));
    const edits: Edit[] = [];
    for (const node of nodes) {
      const [start, end] = [node.start - root.start, node.end - root.start];
      if (start < (edits.at(-1)?.end ?? 0) || keys.has(node)) continue;
      const text = inBlocks.has(node) ? this.#runnerCall(node, step) : this.#exportAt(node, step);
      if (text !== undefined) edits.push({ start, end, text });
    }
    return applyEdits(this.#text.slice(root.start, root.end), edits);
  }

  #runnerCall(statement: Node, step: Step): string | undefined {
    const assertion = assertionIn(statement, (node) => (isLiteral(node) ? node : this.#literals.get(dotted(node))));
    if (!assertion) return onlyServesRunner(statement) || reportsError(statement) ? REMOVED : undefined;
    step.assertions.push(assertion);
    const { actual, expected, quality } = assertion;
    const value = typeof expected === 'object' ? onOneLine(this.#text.slice(expected.start, expected.end)) : expected;
    return `${this.#write(actual, step)}; ${quality ? `// ${quality}` : `//=> ${value}`}`;
  }

  /** A method stays on its object, which it may need as `this`. */
  #exportAt(node: Node, step: Step): string | undefined {
    const symbol = this.#test.imports.symbolAt(node);
    if (!symbol) return undefined;
    step.symbols.push(symbol);
    if (node.type === 'MemberExpression' || !isIdentifier(symbol.name)) return `${this.#namespace}.${symbol.name}`;
    step.direct.push(symbol);
    return symbol.name;
  }

  /** Without the indentation that it has in the test, and without the lines that were removed. */
  #laidOut(code: string, { start }: Node): string {
    const indent = /^[ \t]*/.exec(this.#text.slice(this.#text.lastIndexOf('\n', start) + 1, start))?.[0] ?? '';
    const kept = code.replace(new RegExp(`(?:\n[ \t]*)+${REMOVED}[ \t]*(?=\n)| ?${REMOVED}`, 'g'), '');
    return dedentText(indent + kept).trim();
  }
}

/** `if (error) return done(error)`, and its like. */
function reportsError(statement: Node): boolean {
  if (statement.type !== 'IfStatement' || statement.alternate || !/^e(?:rr?|rror)?$/.test(dotted(statement.test)))
    return false;
  const { consequent } = statement;
  const report = consequent.type === 'ReturnStatement' ? consequent.argument : consequent;
  return report !== null && onlyServesRunner(report);
}

function onOneLine(literal: string): string {
  return literal.replace(/,?\s*\n\s*(?=\])|(?<=\[)\s*\n\s*/g, '').replace(/(?:,(?=\s*\n\s*\}))?\s*\n\s*/g, ' ');
}

/** Its indentation is part of it. */
function isMultilineText(node: Node): boolean {
  return node.type === 'TemplateLiteral' && node.quasis.some(({ value }) => value.raw.includes('\n'));
}

/** Syntax beyond JavaScript, and what only the test file or the package can reach. */
function isUnfit(node: Node): boolean {
  if (FIXTURE.test(textOf(node) ?? '')) return true;
  if (node.type === 'MemberExpression') return /^_|^should$/.test(dotted(node.property));
  return /^(?:TS|JSX|This|Meta|Import)/.test(node.type);
}
