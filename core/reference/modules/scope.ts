/** What the statements of a module or namespace declare, import and export. Nothing is followed yet. */
import type { Node } from 'oxc-parser';
import { textOf } from '../source/imports.ts';
import { destructured } from './patterns.ts';
import type { SourceFile } from './source-file.ts';

/** A declaration or value, and the statement or property whose comment describes it. */
export interface Written {
  node: Node;
  holder: Node;
  /** For a variable. */
  declarator?: Node & { type: 'VariableDeclarator' };
  isConstant?: boolean;
  /** The type that the value is cast to. */
  cast?: Node;
  /** The type that the value `satisfies`. */
  satisfied?: Node;
}

/** A name of another module. `*` is the whole of it. */
export interface Foreign {
  from: string;
  imported: string;
  holder: Node;
}

export type Binding = Written | Foreign;

/** A type or an expression, where it is written, and what the type parameters around it stand for. */
export interface Located {
  node: Node;
  scope: Scope;
  args?: Map<string, Located>;
}

/** The name under which `module.exports` and `export =` are kept. */
export const WHOLE = 'module.exports';

export class Scope {
  readonly source: SourceFile;
  readonly parent: Scope | undefined;
  /** It holds declarations only, as a `.d.ts` file does. */
  readonly isAmbient: boolean;
  readonly locals = new Map<string, Binding[]>();
  readonly exports = new Map<string, Binding[]>();
  /** `export *`, and objects that are spread into the exports. */
  readonly stars: Binding[] = [];
  /** What is assigned to properties, by the text of the owner, such as `Box.prototype`. */
  readonly attached = new Map<string, Map<string, Binding[]>>();
  /** Each `declare module './other'`, which adds to the interfaces of another file. */
  readonly augmentations: { from: string; node: Node & { type: 'TSModuleDeclaration' } }[] = [];
  /** Variables that stand for the exports or for a prototype. */
  readonly #aliases = new Map<string, string>([['exports', WHOLE]]);

  constructor(source: SourceFile, statements: Node[], parent?: Scope, isAmbient = false) {
    this.source = source;
    this.parent = parent;
    this.isAmbient = isAmbient;
    for (const statement of statements) this.#read(statement);
    // Without a list of exports, everything in a declaration file or declared namespace is one.
    const hasList = statements.some(
      (node) =>
        /^(?:TSExportAssignment|ExportAll)/.test(node.type) ||
        (node.type === 'ExportDefaultDeclaration' && !/Declaration$|^TSDeclareFunction$/.test(node.declaration.type)) ||
        (node.type === 'ExportNamedDeclaration' && !node.declaration),
    );
    if (!isAmbient || hasList) return;
    const isImplied = ({ holder }: Binding): boolean => !/^(?:Import|TSImportEquals|ExportDefault)/.test(holder.type);
    for (const [name, bindings] of this.locals)
      if (bindings.every(isImplied)) this.exports.set(name, [this.#reference(name, bindings[0]?.holder as Node)]);
  }

  /** Under any name, also as the default or as a property of `module.exports`. */
  isExported(name: string): boolean {
    const isIt = (node: Node): boolean => node.type === 'Identifier' && node.name === name;
    return [...this.exports.values()]
      .flat()
      .some(
        (binding) =>
          'node' in binding &&
          (binding.node.type === 'ObjectExpression'
            ? binding.node.properties.some((each) => each.type === 'Property' && isIt(each.value))
            : isIt(binding.node)),
      );
  }

  #reference(name: string, holder: Node): Written {
    return { node: { type: 'Identifier', name, start: holder.start, end: holder.start } as Node, holder };
  }

  #declare(name: string, binding: Binding): string {
    this.locals.set(name, [...(this.locals.get(name) ?? []), binding]);
    return name;
  }

  #read(node: Node): void {
    const keyOf = (key: Node): string => this.source.keyOf(key);
    switch (node.type) {
      case 'ImportDeclaration':
        for (const each of node.specifiers) {
          const imported =
            each.type === 'ImportSpecifier'
              ? keyOf(each.imported)
              : each.type === 'ImportDefaultSpecifier'
                ? 'default'
                : '*';
          this.#declare(each.local.name, { from: node.source.value, imported, holder: each });
        }
        break;
      case 'ExportNamedDeclaration':
        for (const name of node.declaration ? this.#readDeclaration(node.declaration, node) : [])
          this.exports.set(name, [this.#reference(name, node)]);
        for (const each of node.specifiers) {
          const holder = node.specifiers.length === 1 && this.source.commentsAbove(each).length === 0 ? node : each;
          this.exports.set(keyOf(each.exported), [
            node.source
              ? { from: node.source.value, imported: keyOf(each.local), holder }
              : this.#reference(keyOf(each.local), holder),
          ]);
        }
        break;
      case 'ExportDefaultDeclaration': {
        const [name] = this.#readDeclaration(node.declaration, node);
        this.exports.set('default', [name ? this.#reference(name, node) : { node: node.declaration, holder: node }]);
        break;
      }
      case 'ExportAllDeclaration': {
        const binding = { from: node.source.value, imported: '*', holder: node };
        if (node.exported) this.exports.set(keyOf(node.exported), [binding]);
        else this.stars.push(binding);
        break;
      }
      case 'TSExportAssignment':
        this.exports.set(WHOLE, [{ node: node.expression, holder: node }]);
        break;
      case 'ExpressionStatement':
        this.#readExpression(node.expression, node);
        break;
      case 'IfStatement':
        this.#read(node.consequent);
        break;
      case 'BlockStatement':
        for (const inner of node.body) this.#read(inner);
        break;
      default:
        this.#readDeclaration(node, node);
    }
  }

  /** Returns the names that it declares. */
  #readDeclaration(node: Node, holder: Node): string[] {
    if (node.type === 'VariableDeclaration') {
      return node.declarations.flatMap((declarator, index) =>
        this.#readVariable(
          declarator,
          index === 0 && this.source.commentsAbove(declarator).length === 0 ? holder : declarator,
          node.kind !== 'let',
        ),
      );
    }
    if (node.type === 'TSImportEqualsDeclaration') {
      const target = node.moduleReference;
      const isModule = target.type === 'TSExternalModuleReference';
      const binding = isModule ? { from: target.expression.value, imported: '*', holder } : { node: target, holder };
      return [this.#declare(node.id.name, binding)];
    }
    if (node.type === 'TSModuleDeclaration' && node.id.type === 'Literal') {
      // `declare module 'name'` wraps the module that the file describes, unless the file is a module itself.
      const isWrapper = !this.source.program.body.some(({ type }) => /^(?:Export|TSExport|Import)/.test(type));
      if (!isWrapper) this.augmentations.push({ from: node.id.value, node });
      const inner = new Scope(this.source, isWrapper ? (node.body?.body ?? []) : [], undefined, true);
      for (const map of ['locals', 'exports'] as const)
        for (const [name, bindings] of inner[map]) this[map].set(name, bindings);
      return [];
    }
    const { id } = node as { id?: Node | null };
    if (!id || !/Declaration$|^TSDeclareFunction$/.test(node.type) || (node as { kind?: string }).kind === 'global')
      return [];
    return [this.#declare(this.source.keyOf(id), { node, holder })];
  }

  #readVariable(declarator: Node & { type: 'VariableDeclarator' }, holder: Node, isConstant: boolean): string[] {
    const { id, init } = declarator;
    if (id.type !== 'Identifier')
      return destructured(id, init ?? id).map(({ name, ...binding }) =>
        this.#declare(name, { ...binding, isConstant }),
      );
    let value: Node | null = init;
    for (; value?.type === 'AssignmentExpression'; value = value.right)
      this.#assign(value.left, this.#reference(id.name, holder));
    const path = value && this.#pathOf(value);
    if (path === WHOLE || path?.endsWith('.prototype')) this.#aliases.set(id.name, path);
    return [this.#declare(id.name, { node: value ?? declarator, holder, declarator, isConstant })];
  }

  #readExpression(node: Node, holder: Node): void {
    if (node.type === 'UnaryExpression') return this.#readExpression(node.argument, holder);
    if (node.type === 'AssignmentExpression') {
      const targets: Node[] = [];
      let value: Node = node;
      for (; value.type === 'AssignmentExpression'; value = value.right) targets.push(value.left);
      // Compilers announce each export with `void 0`.
      if (value.type !== 'UnaryExpression' || value.operator !== 'void')
        for (const target of targets) this.#assign(target, { node: value, holder });
    } else if (node.type === 'CallExpression') this.#readCall(node, holder);
  }

  #readCall({ callee, arguments: [first, ...rest] }: Node & { type: 'CallExpression' }, holder: Node): void {
    const called =
      callee.type === 'MemberExpression' && this.source.keyOf(callee.property) === 'call' ? callee.object : callee;
    const body = bodyOf(called);
    if (body) return this.#readWrapper(body, bodyOf(rest.at(-1) ?? first));
    const [name, owner] = [this.#pathOf(callee), first && this.#pathOf(first)];
    if (name?.endsWith('__exportStar') && first) this.stars.push({ node: first, holder });
    else if (name === 'Object.assign' && owner === WHOLE)
      this.stars.push(...rest.map((node) => ({ node, holder: node })));
    else if (name === 'Object.assign' && owner) for (const node of rest) this.#attachAll(owner, node);
    else if (name === 'Object.defineProperty' && owner && rest[0] && rest[1]?.type === 'ObjectExpression') {
      const key = textOf(rest[0]);
      const part = rest[1].properties.find(
        (each) => each.type === 'Property' && /^(?:get|value)$/.test(this.source.keyOf(each.key)),
      );
      if (key && part?.type === 'Property')
        this.#attach(owner, key, {
          node: this.source.keyOf(part.key) === 'get' ? returnedBy(part.value) : part.value,
          holder,
        });
    }
  }

  /** A function that is called at once. In UMD, the module itself is the factory that it is given. */
  #readWrapper(body: Node[], factory: Node[] | undefined): void {
    for (const statement of factory ?? body) this.#read(statement);
    const result = factory && resultOf(factory);
    if (result) this.exports.set(WHOLE, [result]);
  }

  #assign(target: Node, binding: Written): void {
    const path = this.#pathOf(target);
    if (path === WHOLE) {
      if (target.type !== 'Identifier') this.exports.set(WHOLE, [binding]);
    } else if (path?.endsWith('.prototype')) this.#attachAll(path, binding.node);
    else if (target.type === 'MemberExpression' && (!target.computed || textOf(target.property))) {
      const owner = this.#pathOf(target.object);
      if (owner) this.#attach(owner, this.source.keyOf(target.property), binding);
    }
  }

  #attachAll(owner: string, object: Node): void {
    for (const each of object.type === 'ObjectExpression' ? object.properties : []) {
      if (each.type === 'Property')
        this.#attach(owner, this.source.keyOf(each.key, each.computed), {
          node: each.kind === 'init' ? each.value : each,
          holder: each,
        });
    }
  }

  #attach(owner: string, key: string, binding: Binding): void {
    if (key === '__esModule' || key === 'constructor') return;
    if (owner === WHOLE) this.exports.set(key, [binding]);
    else this.attached.set(owner, (this.attached.get(owner) ?? new Map<string, Binding[]>()).set(key, [binding]));
  }

  /** `a.b.c` as text, with aliases resolved. */
  #pathOf(node: Node): string | undefined {
    if (node.type === 'Identifier') return this.#aliases.get(node.name) ?? node.name;
    const owner = node.type === 'MemberExpression' && !node.computed && this.#pathOf(node.object);
    return owner ? `${owner}.${this.source.keyOf(node.property)}` : undefined;
  }
}

/** What a getter that only returns something returns; else a node that says nothing. */
export function returnedBy(getter: Node): Node {
  const { body } = getter as { body?: Node | null };
  const [only] = body?.type === 'BlockStatement' ? body.body : [];
  if (only?.type === 'ReturnStatement' && only.argument) return only.argument;
  return body ?? ({ ...getter, type: 'EmptyStatement' } as Node);
}

/** The statements of a function that is written in place. */
export function bodyOf(node: Node | undefined): Node[] | undefined {
  const isFunction = node?.type === 'FunctionExpression' || node?.type === 'ArrowFunctionExpression';
  return isFunction && node.body?.type === 'BlockStatement' ? node.body.body : undefined;
}

export function resultOf(statements: Node[]): Written | undefined {
  const last = statements.findLast((statement) => statement.type === 'ReturnStatement');
  return last?.argument ? { node: last.argument, holder: last } : undefined;
}

/** The type that a variable is declared with, or else that its value is cast to. */
export function annotationOf({ declarator, cast }: Written): Node | undefined {
  const id = declarator?.id as { typeAnnotation?: { typeAnnotation: Node } | null } | undefined;
  return id?.typeAnnotation?.typeAnnotation ?? cast;
}

/** The type of `value as Type`. Casts to `const` and `any` say nothing that a reader needs. */
export function castOf(source: SourceFile, node: Node): Node | undefined {
  if (node.type !== 'TSAsExpression' && node.type !== 'TSTypeAssertion') return undefined;
  return /^(?:const|any)$/.test(source.lineOf(node.typeAnnotation) ?? '') ? undefined : node.typeAnnotation;
}

/** The implementation of overloads is not one of them, and neither is a function that implements a declared class. */
export function withoutImplementation<Kind extends Binding>(bindings: Kind[]): Kind[] {
  const is = (binding: Binding, type: string): boolean => 'node' in binding && binding.node.type === type;
  const isDeclared = bindings.some((binding) => is(binding, 'TSDeclareFunction') || is(binding, 'ClassDeclaration'));
  return isDeclared ? bindings.filter((binding) => !is(binding, 'FunctionDeclaration')) : bindings;
}
