/** What the types in the source say of a symbol. They outrank its implementation and its comment. */
import type { Node } from 'oxc-parser';
import { quietly, remembered } from '../../base/values.ts';
import { type Doc, NO_DOC, describedBy, tagsNamed } from '../comments/doc-comment.ts';
import { propsIn } from '../declarations/components.ts';
import { isFunction, typeMembers, withSignatures } from '../declarations/members.ts';
import { withRelations } from '../declarations/relations.ts';
import { type Reading, shortValue } from '../declarations/signatures.ts';
import type { ApiSignature, ApiSymbol } from '../model.ts';
import type { Modules } from '../modules/modules.ts';
import { type Declaration, Names } from '../modules/names.ts';
import { type Located, Scope, type Written, annotationOf } from '../modules/scope.ts';
import { SourceFile } from '../modules/source-file.ts';
import { ownParameters } from '../notation.ts';
import { instantiatedSignature } from '../type-text.ts';
import { signaturesOfCalls } from './declared-calls.ts';
import { MemberQuery, type MemberSources } from './inherited-members.ts';
import { typeTextOf } from './type-arguments.ts';
import { basesOf, referenceIn } from './type-nodes.ts';
import { TypeQuery } from './type-parts.ts';

/** The part of the source reader that types need. */
interface Symbols {
  lookUp(scope: Scope, name: string): ApiSymbol[];
  typedefsOf(scope: Scope): ApiSymbol[];
}

const BUILT_IN_FUNCTION = /^(?:Object|Array|Math|Number|Reflect|JSON|String|Promise|Date)(?:\.[a-z]\w*)+$/;

export class DeclaredTypes {
  readonly names: Names;
  readonly #symbols: Symbols;
  readonly #readings = new Map<Scope, Reading>();

  constructor(modules: Modules, symbols: Symbols) {
    this.names = new Names(modules);
    this.#symbols = symbols;
  }

  readingOf(scope: Scope): Reading {
    return remembered(this.#readings, scope, () => ({
      source: scope.source,
      unlistedMembers: (node) => this.#unlistedMembers({ node, scope }),
      signaturesOf: (node, doc) => this.#signaturesOf({ node, scope }, 'ofType', doc),
      isUnlisted: (node) => {
        const name = referenceIn(node)?.name;
        const [declaration] = name ? this.names.find(scope, name, 'type') : [];
        return declaration !== undefined && isUnlisted(declaration, scope);
      },
    }));
  }

  /** A query for members, which takes those of a named type only if `follows` agrees. */
  members(
    follows: MemberSources['follows'],
    readingOf = (scope: Scope): Reading => this.readingOf(scope),
    entersUnions = false,
  ): MemberQuery {
    return new MemberQuery({
      names: this.names,
      lookUp: (scope, name) => this.#symbols.lookUp(scope, name),
      literal: ({ node, scope }) => typeMembers(readingOf(scope), node.members),
      follows,
      entersUnions,
    });
  }

  /** The members of a type that is given as text, in any of its alternatives but classes. */
  fieldsOf(text: string, scope: Scope): ApiSymbol[] {
    const type = parseType(text, scope);
    return type ? this.members(({ kind }) => kind !== 'class', undefined, true).ofType(type) : [];
  }

  /** The ways to call a type that is given as text. */
  callsOf(text: string, scope: Scope): ApiSignature[] {
    const type = parseType(text, scope);
    return type ? this.#signaturesOf(type, 'ofType', NO_DOC) : [];
  }

  /** The symbol of a class, interface or alias, with the types that it builds on. */
  related(scope: Scope, node: Node, symbol: ApiSymbol): ApiSymbol {
    const located = (each: Node): Located => ({ node: each, scope });
    if (node.type === 'TSTypeAliasDeclaration')
      return node.typeAnnotation.type === 'TSTypeLiteral'
        ? symbol
        : withRelations(symbol, { shape: located(node.typeAnnotation) });
    const [bases, interfaces] = [basesOf(node), ('implements' in node && node.implements) || []];
    if (bases.length + interfaces.length === 0) return symbol;
    return withRelations(symbol, { bases: bases.map(located), interfaces: interfaces.map(located) });
  }

  passedThrough(scope: Scope, node: Node): Node | undefined {
    return new TypeQuery(this.names).passedThrough({ node, scope });
  }

  /** `found` is what the value's own code gives. Its annotation, its cast, or what its factory returns corrects that. */
  apply(scope: Scope, written: Written, found: ApiSymbol[]): ApiSymbol[] {
    const { source } = scope;
    const { node, holder, cast } = written;
    const annotation = annotationOf(written);
    const symbol = found.find(({ kind }) => kind !== 'interface' && kind !== 'type');
    const isOpaque = (symbol?.kind === 'constant' || symbol?.kind === 'variable') && !symbol.type && !symbol.value;
    const isMade = /^(?:Call|Member|Conditional|Logical|Chain|Await|New|TaggedTemplate)Expression$/.test(node.type);
    const isOwn = symbol?.file === source.name && symbol.line === source.placeOf(holder).line;
    const doc = source.docOf(holder);
    const commented = source.isTypeScript ? undefined : tagsNamed(doc, 'type')[0]?.type;
    if (!symbol || propsIn(source, annotation)) return found;
    const replaced = (result: ApiSymbol): ApiSymbol[] => found.map((each) => (each === symbol ? result : each));
    const isBare = isOpaque && symbol.members.length === 0 && written.declarator !== undefined;
    if (!annotation && written.satisfied && isFunction(node))
      return replaced(
        withParameterTypes(symbol, this.#signaturesOf({ node: written.satisfied, scope }, 'ofType', doc)),
      );
    if (!annotation && !commented && isMade && isBare && !isOwn)
      return replaced(this.#untyped(symbol, { node, scope }));
    if (!annotation && !commented && !(isMade && isOwn && (isOpaque || isKnownByComment(symbol, node)))) return found;
    // `typeof other` has been followed already, to a symbol that says more than its type.
    if (annotation?.type === 'TSTypeQuery' && !isOwn && node === written.declarator) return found;
    if (isFunction(annotation) && isOwn) return found;

    const value = { node, scope };
    const declared = annotation ? { node: annotation, scope } : commented ? parseType(commented, scope) : undefined;
    const type = declared ?? new TypeQuery(this.names).writtenTypeOf(value);
    const callback = this.#symbols.typedefsOf(scope).find(({ name }) => name === commented)?.signatures;
    const signatures = callback ?? this.#signaturesOf(declared ?? value, declared ? 'ofType' : 'ofValue', doc);
    const text = commented ?? (type ? typeTextOf(type) : new TypeQuery(this.names).classOf(value));
    if (!text && signatures.length === 0) return isOwn && isBare ? replaced(this.#untyped(symbol, value)) : found;

    const own = isOwn ? symbol : { ...symbol, ...source.placeOf(holder), ...wordsOf(doc, symbol) };
    const isInPlace = isFunction(type?.node) || type?.node.type === 'TSTypeLiteral';
    let typed: ApiSymbol;
    if (signatures.length > 0) {
      const members = own.members.filter(({ name }) => name !== '()');
      const called = {
        ...own,
        kind: 'function' as const,
        // The signatures say all that the name of a type without an entry could.
        type: isInPlace || (type && this.readingOf(type.scope).isUnlisted(type.node)) ? undefined : text,
        value: undefined,
        members,
      };
      typed = withSignatures(called, withDefaults(signatures, symbol.signatures));
    } else if (commented || symbol.kind === 'class' || symbol.kind === 'namespace' || symbol.kind === 'enum')
      return found;
    else if (symbol.kind === 'function' && annotation !== cast && !(isOwn && isKnownByComment(symbol, node)))
      typed = { ...own, type: text };
    else if (symbol.kind === 'function' && !annotation) return found;
    else {
      const kind = written.isConstant === false ? 'variable' : 'constant';
      typed = { ...own, kind, signatures: [], type: isInPlace && own.members.length > 0 ? own.type : text };
    }
    return replaced(type && typed.members.length === 0 ? withRelations(typed, { shape: type }) : typed);
  }

  /** A value whose type is written nowhere still says more by how it is made than by its name alone. */
  #untyped(symbol: ApiSymbol, value: Located): ApiSymbol {
    const code = shortValue(value.scope.source, value.node);
    if (code && BUILT_IN_FUNCTION.test(code)) return { ...symbol, type: `typeof ${code}` };
    return code ? { ...symbol, value: code } : { ...symbol, type: new TypeQuery(this.names).resultByName(value) };
  }

  #signaturesOf(located: Located, as: 'ofType' | 'ofValue', doc: Doc): ApiSignature[] {
    const query = new TypeQuery(this.names);
    return signaturesOfCalls(query.callsIn(query[as](located)), doc, (scope) => this.readingOf(scope));
  }

  /** For the rows of a parameter. Their own types are not looked into, as they may lead back to that parameter. */
  #unlistedMembers(type: Located): ApiSymbol[] {
    const shallow = (scope: Scope): Reading => ({ ...this.readingOf(scope), isUnlisted: () => false });
    const follows: MemberSources['follows'] = ({ kind }, declaration) =>
      kind !== 'class' && isUnlisted(declaration, type.scope);
    // Rows for a part of `Partial<…>` or the like would look like all of it.
    const name = referenceIn(type.node)?.name;
    return name && this.names.find(type.scope, name, 'type').length === 0
      ? []
      : this.members(follows, shallow).ofType(type);
  }
}

function isUnlisted({ scope, name, written }: Declaration, from: Scope): boolean {
  return written !== undefined && scope.source === from.source && !scope.exports.has(name);
}

/** A value that is taken for a function only because its comment has `@param` or `@returns`. */
function isKnownByComment({ kind }: ApiSymbol, node: Node): boolean {
  return kind === 'function' && (node.type === 'CallExpression' || node.type === 'VariableDeclarator');
}

/** The comment of a typed alias for another value comes before that value's own. */
function wordsOf(doc: Doc, other: ApiSymbol): Pick<ApiSymbol, 'description' | 'tags'> {
  const { description, tags } = describedBy(doc);
  const { internal: _internal, private: _private, ...shown } = other.tags;
  return description ? { description, tags } : { description: other.description, tags: { ...shown, ...tags } };
}

/** Only the implementation can say what a parameter defaults to. */
function withDefaults(declared: ApiSignature[], [implemented]: ApiSignature[]): ApiSignature[] {
  const [only] = declared;
  if (!only || declared.length > 1 || !implemented) return declared;
  const [own, theirs] = [ownParameters(only), ownParameters(implemented)];
  const parameters = only.parameters.map((parameter) => {
    const twin = own.includes(parameter)
      ? theirs[own.indexOf(parameter)]
      : implemented.parameters.find(({ name }) => name === parameter.name);
    return {
      ...parameter,
      default: parameter.default ?? twin?.default,
      description: parameter.description || (twin?.description ?? ''),
    };
  });
  return [{ ...only, parameters }];
}

/** The type that a function `satisfies` gives types to the parameters that have none. */
function withParameterTypes(symbol: ApiSymbol, [expected, ...others]: ApiSignature[]): ApiSymbol {
  if (!expected || others.length > 0) return symbol;
  const types = ownParameters(instantiatedSignature(expected));
  const signatures = symbol.signatures.map((signature) => {
    const own = ownParameters(signature);
    const parameters = signature.parameters.map((each) => {
      const twin = types[own.indexOf(each)];
      return each.type || !twin || twin.rest !== each.rest ? each : { ...each, type: twin.type };
    });
    return { ...signature, parameters };
  });
  return { ...symbol, signatures };
}

/** The type of a `@type` tag, with the names of `scope` in reach. Undefined if TypeScript would spell it otherwise. */
function parseType(text: string, scope: Scope): Located | undefined {
  const source = quietly(() => new SourceFile(`${scope.source.name}.ts`, `type T = ${text}`));
  const [alias] = source?.program.body ?? [];
  if (!source || alias?.type !== 'TSTypeAliasDeclaration') return undefined;
  return { node: alias.typeAnnotation, scope: new Scope(source, [], scope) };
}
