/** Follows a module's exports through names, imports and `require` to their declarations. Nothing is run. */
import type { Node } from 'oxc-parser';
import { announceParts } from '../../files/workload.ts';
import { isScript } from '../../package/scripts.ts';
import { NO_DOC, describedBy } from '../comments/doc-comment.ts';
import { moduleComment, typedefsIn } from '../comments/tagged-comments.ts';
import { withAttached } from '../declarations/attached.ts';
import { wrappedComponent } from '../declarations/components.ts';
import { declaredSymbol, mergeDeclarations } from '../declarations/declarations.ts';
import { withImplementationWords } from '../declarations/overloads.ts';
import type { ApiSymbol } from '../model.ts';
import type { Modules } from '../modules/modules.ts';
import {
  type Binding,
  Scope,
  WHOLE,
  type Written,
  annotationOf,
  bodyOf,
  castOf,
  resultOf,
  returnedBy,
  withoutImplementation,
} from '../modules/scope.ts';
import { textOf } from '../source/imports.ts';
import { asExport, createSymbol, isType, marked, renamed } from '../symbols.ts';
import { DeclaredTypes } from '../types/declared-types.ts';

const WRAPPERS =
  /^(?:TSAsExpression|TSSatisfiesExpression|TSNonNullExpression|TSTypeAssertion|ParenthesizedExpression)$/;
/** Calls that give back what they are given, for our purposes. */
const TRANSPARENT = /^(?:Object\.(?:freeze|seal|assign)|(?:\w+\.)?_+(?:import(?:Default|Star)|interopRequire\w+))$/;

export class SourceReader {
  readonly types: DeclaredTypes;
  readonly #modules: Modules;
  readonly #warn: (message: string) => void;
  readonly #resolved = new Map<unknown, ApiSymbol[]>();

  constructor(modules: Modules, warn: (message: string) => void) {
    this.#modules = modules;
    this.#warn = warn;
    this.types = new DeclaredTypes(modules, this);
  }

  /** The default export has the modifier `default`, and what `module.exports` is set to has `main`. */
  exportsOf(scope: Scope): ApiSymbol[] {
    return this.#once(scope, () => {
      announceParts(scope.exports.size);
      const own = [...scope.exports].flatMap(([name, bindings]) => {
        const symbols = this.#follow(scope, bindings);
        if (name !== WHOLE && name !== 'default') return symbols.map((symbol) => renamed(symbol, name));
        const isBag = (symbol: ApiSymbol): boolean => name === WHOLE && isCollection(symbol);
        return symbols.flatMap((symbol) =>
          isBag(symbol) ? symbol.members.map(asExport) : marked(symbol, name === WHOLE ? 'main' : name),
        );
      });
      const starred = this.#follow(scope, scope.stars, false).flatMap((symbol) =>
        // What another package exports is not read, but the reader should know that it is there.
        symbol.kind === 'import' ? { ...symbol, name: '*' } : symbol.members.map(asExport),
      );
      const taken = new Set(own.map(({ name }) => name));
      return [...own, ...starred.filter(({ name, modifiers }) => !taken.has(name) && !modifiers.includes('default'))];
    });
  }

  typedefsOf({ source }: Scope): ApiSymbol[] {
    return this.#once(source, () =>
      source.typedefComments().flatMap((comment) => typedefsIn(source.parse(comment), source.placeOf(comment))),
    );
  }

  /** What a name means in a file, whether or not it is exported. */
  lookUp(scope: Scope, name: string): ApiSymbol[] {
    const bindings = scope.locals.get(name);
    if (!bindings) return scope.parent ? this.lookUp(scope.parent, name) : [];
    return this.#once(bindings, () => {
      const declared = withoutImplementation(bindings);
      const implementation = declared === bindings ? undefined : bindings.find((each) => !declared.includes(each));
      const doc = implementation && scope.source.docOf(implementation.holder);
      const symbols = this.#follow(scope, declared).map((each) => (doc ? withImplementationWords(each, doc) : each));
      const isOwn = bindings.some((binding) => 'node' in binding && !isReference(binding.node));
      return symbols.map((symbol) =>
        withAttached(
          this.types.readingOf(scope),
          scope,
          name,
          { ...symbol, name: isOwn ? name : symbol.name || name },
          (each) => this.#follow(scope, each),
        ),
      );
    });
  }

  /** Something that is reached again while it is being worked out is taken to be empty. */
  #once(key: unknown, work: () => ApiSymbol[]): ApiSymbol[] {
    const known = this.#resolved.get(key);
    if (known) return known;
    this.#resolved.set(key, []);
    const symbols = work();
    this.#resolved.set(key, symbols);
    return symbols;
  }

  #follow(scope: Scope, bindings: Binding[], merges = true): ApiSymbol[] {
    const symbols = bindings.flatMap((binding) => {
      const found =
        'from' in binding
          ? this.#imported(scope, binding.from, binding.imported, binding.holder)
          : this.#typedValueOf(scope, binding);
      const isPassedOn = 'from' in binding || isReference(binding.node) || binding.node.type === 'CallExpression';
      // The comment at a re-export hides what it passes on, or describes it if nothing else does.
      const doc =
        isPassedOn &&
        found.some(({ file, line }) => file !== scope.source.name || line !== scope.source.placeOf(binding.holder).line)
          ? scope.source.docOf(binding.holder)
          : NO_DOC;
      const { description, tags } = describedBy(doc);
      return doc === NO_DOC
        ? found
        : found.map((symbol) => ({
            ...symbol,
            description: symbol.description || description,
            tags: { ...tags, ...symbol.tags },
          }));
    });
    return merges ? mergeDeclarations(symbols) : symbols;
  }

  #imported(scope: Scope, from: string, name: string, holder: Node): ApiSymbol[] {
    const place = scope.source.placeOf(holder);
    const unknown = [createSymbol('import', name === '*' || name === 'default' ? '' : name, place, { type: from })];
    const file = this.#modules.fileFor(scope, from);
    if (!file && !from.startsWith('.')) return unknown;
    if (!file) this.#warn(`${place.file}:${place.line} imports ${from}, which is not there.`);
    if (!file || !isScript(file)) return [createSymbol('constant', unknown[0]?.name ?? '', place)];
    const other = this.#modules.scopeOf(file);
    const own = other.exports.get(name);
    // Asking for one name alone lets two modules import each other.
    if (own)
      return this.#once(own, () => this.#follow(other, own)).map((symbol) =>
        name === 'default' ? symbol : renamed(symbol, name),
      );
    // The same goes for a name that comes through `export *`, as long as it keeps its name on the way.
    const [declared] = name === '*' || other.exports.has(WHOLE) ? [] : this.types.names.exported(other, name);
    const direct = declared?.name === name && declared.scope.exports.get(name);
    if (direct)
      return this.#once(direct, () => this.#follow(declared.scope, direct)).map((each) => renamed(each, name));
    const all = this.exportsOf(other);
    const main = all.filter(({ modifiers }) => modifiers.includes('main'));
    if (name !== '*' && name !== 'default') {
      const found = [...all, ...main.flatMap(({ members }) => members), ...this.typedefsOf(other)].filter(
        (symbol) => symbol.name === name,
      );
      return found.length > 0 ? found : [createSymbol('constant', name, place)];
    }
    // A namespace beside `export =` may name the default export itself.
    const stated = main.flatMap(({ members }) => members).filter(({ modifiers }) => modifiers.includes('default'));
    if (name === 'default' && stated.length > 0) return stated.map((symbol) => renamed(symbol, main[0]?.name ?? ''));
    const rest = all.filter((symbol) => !main.includes(symbol));
    if (main.length === 0)
      return [createSymbol('namespace', '', place, { ...moduleComment(other.source.moduleDoc()), members: rest })];
    return main.map((symbol) => ({ ...renamed(symbol, symbol.name), members: [...symbol.members, ...rest] }));
  }

  /** What the code says of a value, corrected by what its type says. */
  #typedValueOf(scope: Scope, binding: Written): ApiSymbol[] {
    let { node } = binding;
    // No type can correct a name that is only passed on, or a declaration in TypeScript.
    if (
      !binding.declarator &&
      (node.type.endsWith('Declaration') ? scope.source.isTypeScript : node.start === node.end)
    )
      return this.#valueOf(scope, binding, node);
    let [cast, satisfied]: (Node | undefined)[] = [];
    for (; WRAPPERS.test(node.type); node = (node as { expression: Node }).expression) {
      cast ??= castOf(scope.source, node);
      if (node.type === 'TSSatisfiesExpression') satisfied = node.typeAnnotation;
    }
    const written = { ...binding, node, cast, satisfied };
    return this.types.apply(scope, written, this.#valueOf(scope, written, node));
  }

  #valueOf(scope: Scope, written: Written, node: Node): ApiSymbol[] {
    const { source } = scope;
    const plain = (): ApiSymbol =>
      this.types.related(scope, node, declaredSymbol(this.types.readingOf(scope), written, node));
    const orPlain = (symbols: ApiSymbol[]): ApiSymbol[] => (symbols.length > 0 ? symbols : [plain()]);
    if (WRAPPERS.test(node.type)) return this.#valueOf(scope, written, (node as { expression: Node }).expression);
    switch (node.type) {
      case 'Identifier':
        return orPlain(this.lookUp(scope, node.name));
      case 'TSQualifiedName': {
        const [declared] = this.types.names.find(scope, node, 'any');
        if (declared?.written) return orPlain(this.lookUp(declared.scope, declared.name));
        const member = { ...node, type: 'MemberExpression', object: node.left, property: node.right, computed: false };
        return this.#valueOf(scope, written, member as Node);
      }
      case 'MemberExpression': {
        const key = source.keyOf(node.property, node.computed);
        const from = requiredBy(node.object);
        if (from) return this.#imported(scope, from, key, written.holder);
        const sibling = /^(?:module\.)?exports$/.test(source.lineOf(node.object) ?? '') && scope.exports.get(key);
        if (sibling) return orPlain(this.#once(sibling, () => this.#follow(scope, sibling)));
        const owners = isReference(node.object)
          ? this.#valueOf(scope, { node: node.object, holder: node.object }, node.object)
          : [];
        const isMeant = ({ name, modifiers }: ApiSymbol): boolean => name === key || modifiers.includes(key);
        return orPlain(
          owners.flatMap((owner) =>
            owner.kind === 'import' ? { ...owner, name: key } : owner.members.filter(isMeant).map(asExport),
          ),
        );
      }
      case 'CallExpression': {
        const from = requiredBy(node);
        if (from) return this.#imported(scope, from, '*', written.holder);
        const body = bodyOf(node.callee);
        const result = body && resultOf(body);
        if (result) return orPlain(this.#valueOf(new Scope(source, body, scope), written, result.node));
        const inner = TRANSPARENT.test(source.lineOf(node.callee) ?? '')
          ? node.arguments[0]
          : (wrappedComponent(source, node) ?? this.types.passedThrough(scope, node));
        if (!inner) return [plain()];
        const added = source.lineOf(node.callee) === 'Object.assign' ? node.arguments.slice(1) : [];
        const members = added.flatMap((each) =>
          this.#valueOf(scope, { node: each, holder: each }, each).flatMap((other) => other.members),
        );
        return this.#valueOf(scope, written, inner).map((symbol) => withMembersAssigned(symbol, members));
      }
      case 'NewExpression': {
        const symbol = plain();
        const name = node.callee.type === 'Identifier' && !scope.isExported(node.callee.name) && node.callee.name;
        const made =
          name && this.lookUp(scope, name).find(({ kind, file }) => kind === 'class' && file === source.name);
        if (!made) return [symbol];
        const members = made.members.filter(
          ({ kind, modifiers }) => kind !== 'constructor' && !modifiers.includes('static'),
        );
        return [{ ...symbol, description: symbol.description || made.description, members }];
      }
      case 'ObjectExpression': {
        const symbol = plain();
        const members = node.properties.flatMap((each) => {
          if (each.type === 'SpreadElement')
            return this.#valueOf(scope, { node: each.argument, holder: each }, each.argument).flatMap(
              (inner) => inner.members,
            );
          const binding = { node: each.kind === 'init' ? each.value : returnedBy(each.value), holder: each };
          return each.kind === 'set'
            ? []
            : this.#follow(scope, [binding]).map((inner) => renamed(inner, source.keyOf(each.key, each.computed)));
        });
        return [
          {
            ...symbol,
            modifiers: ['object'],
            members: [
              ...symbol.members,
              ...members.filter(({ name }) => !symbol.members.some((each) => each.name === name)),
            ],
          },
        ];
      }
      case 'TSModuleDeclaration':
        return [{ ...plain(), kind: 'namespace', members: this.exportsOf(this.#modules.innerScope(scope, node)) }];
      default: {
        const type = annotationOf(written);
        const queried =
          type?.type === 'TSTypeQuery' && type.exprName.type === 'Identifier'
            ? this.lookUp(scope, type.exprName.name)
            : [];
        const own = plain();
        const values = queried.filter(({ kind }) => kind !== 'interface' && kind !== 'type' && kind !== 'import');
        return orPlain(
          values.map((each) => (own.description ? { ...each, description: own.description, tags: own.tags } : each)),
        );
      }
    }
  }
}

function requiredBy(node: Node): string | undefined {
  const isRequire =
    node.type === 'CallExpression' && node.callee.type === 'Identifier' && node.callee.name === 'require';
  return isRequire && node.arguments[0] ? textOf(node.arguments[0]) : undefined;
}

function isReference(node: Node): boolean {
  return /^(?:Identifier|MemberExpression|TSQualifiedName)$/.test(node.type) || requiredBy(node) !== undefined;
}

function withMembersAssigned(symbol: ApiSymbol, members: ApiSymbol[]): ApiSymbol {
  if (members.length === 0 || isType(symbol)) return symbol;
  const byName = new Map([...symbol.members, ...members].map((member) => [member.name, member]));
  const assigned =
    symbol.kind === 'class'
      ? [...symbol.members, ...members.map((each) => marked(each, 'static'))]
      : [...byName.values()];
  return { ...symbol, value: undefined, members: assigned };
}

/** An object whose properties are the exports. */
function isCollection({ kind, modifiers }: ApiSymbol): boolean {
  return kind === 'namespace' || modifiers.includes('object');
}
