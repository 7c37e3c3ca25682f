/** Follows a module's exports through names, imports and `require` to their declarations. Nothing is run. */
import path from 'node:path';
import type { Node } from 'oxc-parser';
import { remembered } from '../base/values.ts';
import type { Files } from '../files/files.ts';
import { resolveScript } from '../package/entry-points.ts';
import { withAttached } from './attached.ts';
import { wrappedComponent } from './components.ts';
import { declaredSymbol, mergeDeclarations } from './declarations.ts';
import { NO_DOC, describedBy } from './doc-comment.ts';
import { aliasResolver } from './import-aliases.ts';
import { typeMembers } from './members.ts';
import type { ApiSymbol } from './model.ts';
import { type Binding, Scope, WHOLE, type Written, annotationOf, bodyOf, resultOf, returnedBy } from './scope.ts';
import type { Reading } from './signatures.ts';
import { SourceFile } from './source-file.ts';
import { textOf } from './source/imports.ts';
import { asExport, createSymbol, marked, renamed } from './symbols.ts';
import { typedefsIn } from './tagged-comments.ts';

const WRAPPERS =
  /^(?:TSAsExpression|TSSatisfiesExpression|TSNonNullExpression|TSTypeAssertion|ParenthesizedExpression)$/;
/** Calls that give back what they are given, for our purposes. */
const TRANSPARENT = /^(?:Object\.(?:freeze|seal|assign)|(?:\w+\.)?_+(?:import(?:Default|Star)|interopRequire\w+))$/;

export class SourceReader {
  readonly #files: Files;
  readonly #warn: (message: string) => void;
  readonly #scopes = new Map<string, Scope>();
  readonly #resolved = new Map<unknown, ApiSymbol[]>();
  readonly #aliased: (specifier: string) => string[];

  constructor(files: Files, warn: (message: string) => void) {
    this.#files = files;
    this.#warn = warn;
    this.#aliased = aliasResolver(files);
  }

  scopeOf(file: string): Scope {
    const name = this.#files.name(file);
    return remembered(this.#scopes, name, () => {
      const source = new SourceFile(name, this.#files.read(file));
      return new Scope(source, source.program.body, undefined, /\.d\.[cm]?ts$/i.test(name));
    });
  }

  /** The default export has the modifier `default`, and what `module.exports` is set to has `main`. */
  exportsOf(scope: Scope): ApiSymbol[] {
    return this.#once(scope, () => {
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
      const symbols = this.#follow(scope, withoutImplementation(bindings));
      const isOwn = bindings.some((binding) => 'node' in binding && !isReference(binding.node));
      return symbols.map((symbol) =>
        withAttached(
          this.#readingOf(scope),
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
          : this.#valueOf(scope, binding, binding.node);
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
    const isRelative = from.startsWith('.');
    const wanted = isRelative ? [this.#files.resolve(path.dirname(scope.source.name), from)] : this.#aliased(from);
    const [file] = wanted.flatMap(
      (each) => resolveScript(this.#files, each, /\.[cm]?tsx?$/i.test(scope.source.name)) ?? [],
    );
    if (!file && !isRelative) return unknown;
    if (!file) this.#warn(`${place.file}:${place.line} imports ${from}, which is not there.`);
    if (!file || !/\.[cm]?[jt]sx?$/i.test(file)) return [createSymbol('constant', unknown[0]?.name ?? '', place)];
    const other = this.scopeOf(file);
    const own = other.exports.get(name);
    // Asking for one name alone lets two modules import each other.
    if (own)
      return this.#once(own, () => this.#follow(other, own)).map((symbol) =>
        name === 'default' ? symbol : renamed(symbol, name),
      );
    const all = this.exportsOf(other);
    const main = all.filter(({ modifiers }) => modifiers.includes('main'));
    if (name !== '*' && name !== 'default') {
      const found = [...all, ...main.flatMap(({ members }) => members), ...this.typedefsOf(other)].filter(
        (symbol) => symbol.name === name,
      );
      return found.length > 0 ? found : [createSymbol('constant', name, place)];
    }
    const rest = all.filter((symbol) => !main.includes(symbol));
    if (main.length === 0) return [createSymbol('namespace', '', place, { members: rest })];
    return main.map((symbol) => ({ ...renamed(symbol, symbol.name), members: [...symbol.members, ...rest] }));
  }

  #valueOf(scope: Scope, written: Written, node: Node): ApiSymbol[] {
    const { source } = scope;
    const reading = this.#readingOf(scope);
    const plain = (): ApiSymbol => declaredSymbol(reading, written, node);
    const orPlain = (symbols: ApiSymbol[]): ApiSymbol[] => (symbols.length > 0 ? symbols : [plain()]);
    if (WRAPPERS.test(node.type)) return this.#valueOf(scope, written, (node as { expression: Node }).expression);
    switch (node.type) {
      case 'Identifier':
        return orPlain(this.lookUp(scope, node.name));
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
          : wrappedComponent(source, node);
        return inner ? this.#valueOf(scope, written, inner) : [plain()];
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
      case 'TSModuleDeclaration': {
        const inner = new Scope(
          source,
          node.body?.body ?? [],
          scope,
          node.declare || /\.d\.[cm]?ts$/i.test(source.name),
        );
        return [{ ...plain(), kind: 'namespace', members: this.exportsOf(inner) }];
      }
      case 'TSInterfaceDeclaration':
        return [this.#withInherited(scope, plain())];
      default: {
        const type = annotationOf(written);
        const queried =
          type?.type === 'TSTypeQuery' && type.exprName.type === 'Identifier'
            ? this.lookUp(scope, type.exprName.name)
            : [];
        return orPlain(queried);
      }
    }
  }

  #readingOf(scope: Scope): Reading {
    const reading: Reading = {
      source: scope.source,
      unlistedMembers: (type) => {
        if (type.type === 'TSTypeLiteral') return typeMembers(reading, type.members);
        if (type.type === 'TSIntersectionType') return type.types.flatMap((part) => reading.unlistedMembers(part));
        return type.type === 'TSTypeReference' && type.typeName.type === 'Identifier'
          ? this.#unlisted(scope, type.typeName.name)
          : [];
      },
    };
    return reading;
  }

  /** The members of a type of this file that the file does not export. */
  #unlisted(scope: Scope, name: string): ApiSymbol[] {
    if (
      scope.exports.has(name) ||
      !scope.locals.get(name)?.every((binding) => 'node' in binding && binding.node.type.startsWith('TS'))
    )
      return [];
    return this.lookUp(scope, name).flatMap(({ kind, members }) => (kind === 'enum' ? [] : members));
  }

  #withInherited(scope: Scope, symbol: ApiSymbol): ApiSymbol {
    const inherited = (symbol.extends ?? []).flatMap((base) => this.#unlisted(scope, base.replace(/<.*/s, '')));
    return {
      ...symbol,
      members: [...symbol.members, ...inherited.filter(({ name }) => !symbol.members.some((own) => own.name === name))],
    };
  }
}

function requiredBy(node: Node): string | undefined {
  const isRequire =
    node.type === 'CallExpression' && node.callee.type === 'Identifier' && node.callee.name === 'require';
  return isRequire && node.arguments[0] ? textOf(node.arguments[0]) : undefined;
}

function isReference(node: Node): boolean {
  return node.type === 'Identifier' || node.type === 'MemberExpression' || requiredBy(node) !== undefined;
}

/** An object whose properties are the exports. */
function isCollection({ kind, modifiers }: ApiSymbol): boolean {
  return kind === 'namespace' || modifiers.includes('object');
}

function withoutImplementation(bindings: Binding[]): Binding[] {
  const hasOverloads = bindings.some((binding) => 'node' in binding && binding.node.type === 'TSDeclareFunction');
  return bindings.filter(
    (binding) => !hasOverloads || !('node' in binding) || binding.node.type !== 'FunctionDeclaration',
  );
}
