/** The names that a test gives to the package's exports. */
import type { Node } from 'oxc-parser';
import type { ApiSymbol } from '../../../reference/model.ts';
import { declaredBy } from '../../../reference/source/free-names.ts';
import { textOf } from '../../../reference/source/imports.ts';
import { dotted, rootOf } from '../../../reference/source/nodes.ts';
import { isWholeExport } from '../../../reference/symbols.ts';

export class TestImports {
  readonly #exports: ApiSymbol[];
  readonly #isEntry: (specifier?: string) => boolean;
  /** By the test's name for it, such as `sum` or `kit.add`. */
  #bound = new Map<string, ApiSymbol>();

  constructor(exports: ApiSymbol[], isEntry: (specifier?: string) => boolean) {
    this.#exports = exports;
    this.#isEntry = isEntry;
  }

  /** For a block with these statements and parameters, which may hide names and add others. */
  within(statements: Node[], parameters: string[]): TestImports {
    const declared = new Set([...parameters, ...statements.flatMap(declaredBy)]);
    const inner = new TestImports(this.#exports, this.#isEntry);
    inner.#bound = new Map([...this.#bound].filter(([name]) => !declared.has(rootOf(name))));
    for (const statement of statements) inner.#read(statement);
    return inner;
  }

  /** Whether the variable holds the module, or an export. */
  has(variable: string): boolean {
    return [...this.#bound.keys()].some((name) => rootOf(name) === variable);
  }

  symbolAt(node: Node): ApiSymbol | undefined {
    if (this.#isRequired(node)) return this.#named('default');
    const isPicked = node.type === 'MemberExpression' && !node.computed && this.#isRequired(node.object);
    return isPicked ? this.#named(dotted(node.property)) : this.#bound.get(dotted(node));
  }

  #read(statement: Node): void {
    if (statement.type === 'ImportDeclaration' && this.#isEntry(statement.source.value)) {
      const whole = this.#named('default');
      for (const each of statement.specifiers) {
        if (each.type === 'ImportSpecifier') this.#bind(each.local.name, this.#named(dotted(each.imported)));
        else if (each.type === 'ImportDefaultSpecifier' && whole) this.#bind(each.local.name, whole);
        else this.#bindModule(each.local.name);
      }
    }
    for (const { id, init } of statement.type === 'VariableDeclaration' ? statement.declarations : []) {
      if (init && id.type === 'Identifier') this.#bind(id.name, this.symbolAt(init));
      if (!init || !this.#isRequired(init)) continue;
      if (id.type === 'Identifier') this.#bindModule(id.name);
      for (const each of id.type === 'ObjectPattern' ? id.properties : []) {
        if (each.type === 'Property' && each.value.type === 'Identifier')
          this.#bind(each.value.name, this.#named(dotted(each.key)));
      }
    }
  }

  #named(name: string): ApiSymbol | undefined {
    return this.#exports.find((each) => (isWholeExport(each) ? name === 'default' : each.name === name));
  }

  #bind(local: string, symbol: ApiSymbol | undefined): void {
    if (symbol) this.#bound.set(local, symbol);
  }

  #bindModule(local: string): void {
    for (const { name } of this.#exports) this.#bind(`${local}.${name}`, this.#named(name));
  }

  #isRequired(node: Node): boolean {
    const isCall = node.type === 'CallExpression' && dotted(node.callee) === 'require';
    return isCall && this.#isEntry(node.arguments.map(textOf)[0]);
  }
}
