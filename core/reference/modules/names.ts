/** Finds where a name is declared, through imports, re-exports and namespaces. It reads no declaration. */
import type { Node } from 'oxc-parser';
import type { Modules } from './modules.ts';
import { type Binding, type Scope, WHOLE, type Written } from './scope.ts';

/** Without `written` it is the module of `scope` as a whole. */
export interface Declaration {
  scope: Scope;
  name: string;
  written?: Written;
}

/** A type and a value may have the same name. */
export type Meaning = 'type' | 'value' | 'any';

export class Names {
  readonly #modules: Modules;
  /** The bindings that are being followed, so that a circle of re-exports ends. */
  readonly #open = new Set<unknown>();

  constructor(modules: Modules) {
    this.#modules = modules;
  }

  /** `node` is a name, a dotted name, or `import('file').Name`. */
  find(scope: Scope, node: Node, meaning: Meaning): Declaration[] {
    if (node.type === 'Identifier') return this.local(scope, node.name, meaning);
    const within = (owner: Node, key: Node): Declaration[] =>
      this.#member(this.find(scope, owner, 'any'), scope.source.keyOf(key)).filter((each) => has(each, meaning));
    if (node.type === 'TSQualifiedName') return within(node.left, node.right);
    if (node.type === 'MemberExpression') return node.computed ? [] : within(node.object, node.property);
    if (node.type !== 'TSImportType') return [];
    const other = this.#modules.importedScope(scope, node.source.value);
    const keys = scope.source.lineOf(node.qualifier)?.split('.') ?? [];
    return keys
      .reduce((found, key) => this.#member(found, key), other ? [{ scope: other, name: '' }] : [])
      .filter((each) => has(each, meaning));
  }

  local(scope: Scope, name: string, meaning: Meaning): Declaration[] {
    const found = this.#follow(scope, name, scope.locals.get(name)).filter((each) => has(each, meaning));
    const isImported = scope.locals.get(name)?.some((binding) => 'from' in binding);
    return found.length > 0 || isImported || !scope.parent ? found : this.local(scope.parent, name, meaning);
  }

  exported(scope: Scope, name: string): Declaration[] {
    const own = scope.exports.get(name);
    if (own) return this.#follow(scope, name, own);
    const whole = this.#follow(scope, WHOLE, scope.exports.get(WHOLE));
    const inner = this.#member(whole, name);
    if (inner.length > 0 || name === 'default') return inner.length > 0 ? inner : whole;
    if (this.#open.has(scope)) return [];
    this.#open.add(scope);
    try {
      for (const star of scope.stars) {
        const other = 'from' in star ? this.#modules.importedScope(scope, star.from) : undefined;
        const found = other ? this.exported(other, name) : [];
        if (found.length > 0) return found;
      }
      return [];
    } finally {
      this.#open.delete(scope);
    }
  }

  #member(owners: Declaration[], name: string): Declaration[] {
    return owners.flatMap(({ scope, written }) => {
      if (!written) return this.exported(scope, name);
      const { node } = written;
      return node.type === 'TSModuleDeclaration' ? this.exported(this.#modules.innerScope(scope, node), name) : [];
    });
  }

  #follow(scope: Scope, name: string, bindings: Binding[] | undefined): Declaration[] {
    if (!bindings || this.#open.has(bindings)) return [];
    this.#open.add(bindings);
    try {
      return bindings.flatMap((binding) => this.#declarationsOf(scope, name, binding));
    } finally {
      this.#open.delete(bindings);
    }
  }

  #declarationsOf(scope: Scope, name: string, binding: Binding): Declaration[] {
    if ('node' in binding) {
      const isAlias = !binding.declarator && /^(?:Identifier|TSQualifiedName)$/.test(binding.node.type);
      return isAlias ? this.find(scope, binding.node, 'any') : [{ scope, name, written: binding }];
    }
    const other = this.#modules.importedScope(scope, binding.from);
    if (!other) return [];
    if (binding.imported !== '*') return this.exported(other, binding.imported);
    return other.exports.has(WHOLE) ? this.exported(other, WHOLE) : [{ scope: other, name }];
  }
}

function has({ written }: Declaration, meaning: Meaning): boolean {
  const kind = written?.node.type ?? '';
  const isTypeOnly = kind === 'TSInterfaceDeclaration' || kind === 'TSTypeAliasDeclaration';
  if (meaning === 'type') return isTypeOnly || kind === 'ClassDeclaration' || kind === 'TSEnumDeclaration';
  return meaning === 'any' || !isTypeOnly;
}
