/**
 * Follows a type, or the type of a value, to the declarations that it is made of. It only follows what is written:
 * nothing is inferred, and a conditional or mapped type is where it stops.
 */
import type { Node } from 'oxc-parser';
import { remembered } from '../../base/values.ts';
import { isFunction } from '../declarations/members.ts';
import type { FunctionLike } from '../declarations/signatures.ts';
import type { Declaration, Names } from '../modules/names.ts';
import { type Located, type Scope, annotationOf, castOf, withoutImplementation } from '../modules/scope.ts';
import { UNKNOWN, commonResult, declaredResult, returnedValue } from './call-results.ts';
import { bind, parametersOf, standIn, typeTextOf } from './type-arguments.ts';
import { annotationIn, basesOf, membersIn, referenceIn, valueIn, withoutNullish } from './type-nodes.ts';

/** A function, an object type or literal, an interface or a class; or else a node that cannot be followed further. */
export interface Part extends Located {
  /** The node whose comment describes it. */
  holder?: Node;
  /** For a class: the class itself is meant, not an instance. */
  isStatic?: boolean;
}

export type Call = Part & { node: FunctionLike };

/** Types can refer to each other in a circle, or double at each step. */
const MOST_STEPS = 400;

/** One question about a type. Each has its own allowance of steps. */
export class TypeQuery {
  readonly #names: Names;
  readonly #callees = new Map<Node, Call[]>();
  /** For the inside of each function whose returned value is followed: the type arguments of that call. */
  readonly #argumentsInScope = new Map<Scope, Located['args']>();
  #steps = 0;

  constructor(names: Names) {
    this.#names = names;
  }

  /** Nothing if a part may hide further overloads, since an incomplete list would be a false one. */
  callsIn(parts: Part[]): Call[] {
    if (this.#steps > MOST_STEPS || parts.some(({ node }) => node.type === 'TSConditionalType')) return [];
    const calls = parts.flatMap((part) => {
      if (isFunction(part.node) || part.node.type === 'TSMethodSignature') return part;
      const signatures = membersIn(part.node).filter(({ type }) => type === 'TSCallSignatureDeclaration');
      return signatures.map((node) => ({ ...part, node, holder: node }));
    });
    // An interface may be reached through two of its heirs.
    return calls.filter((call, index) => !calls.slice(0, index).some((other) => isSame(call, other))) as Call[];
  }

  ofType(type: Located): Part[] {
    const { node, scope, args } = type;
    if (++this.#steps > MOST_STEPS) return [type];
    switch (node.type) {
      case 'TSIntersectionType':
        return node.types.flatMap((each) => this.ofType({ ...type, node: each }));
      case 'TSTypeQuery':
        return this.ofValue({ scope, node: node.exprName });
      case 'TSIndexedAccessType': {
        const key = node.indexType.type === 'TSLiteralType' && scope.source.keyOf(node.indexType.literal);
        return key ? this.#property(this.ofType({ ...type, node: node.objectType }), key, type) : [type];
      }
      default:
    }
    const reference = referenceIn(node);
    if (!reference) return [type];
    const name = reference.name.type === 'Identifier' ? reference.name.name : '';
    const argument = args?.get(name);
    if (argument) return this.ofType(argument);
    const found = this.#names.find(scope, reference.name, 'type');
    if (found.length > 0) return this.#ofDeclaredType(found, type, reference.given);
    const inner = reference.given[0] && { ...type, node: reference.given[0] };
    if (inner && name === 'NonNullable') return this.ofType(withoutNullish(inner));
    const calls = inner && name === 'ReturnType' ? this.callsIn(this.ofType(inner)) : [];
    const result = calls.at(-1) && declaredResult(calls.at(-1) as Call, type);
    return result ? this.ofType(result) : [type];
  }

  ofValue(value: Located): Part[] {
    const { node, scope } = value;
    if (++this.#steps > MOST_STEPS) return [value];
    const cast = castOf(scope.source, node);
    if (cast) return this.ofType({ ...value, node: cast });
    if (/^TS(?:As|Satisfies|NonNull)Expression$/.test(node.type))
      return this.ofValue({ ...value, node: (node as { expression: Node }).expression });
    const found = this.#names.find(scope, node, 'value');
    if (found.length > 0) return this.#ofDeclaredValue(found);
    switch (node.type) {
      case 'TSQualifiedName':
        return this.#property(this.ofValue({ scope, node: node.left }), node.right.name, value);
      case 'MemberExpression':
        return this.#property(
          this.ofValue({ scope, node: node.object }),
          scope.source.keyOf(node.property, node.computed),
          value,
        );
      case 'NewExpression': {
        const classes = this.#names.find(scope, node.callee, 'type');
        const inferred = parametersOf(classes[0]?.written?.node ?? {}).map((each) =>
          node.arguments.length === 0 && each.default ? each.default : standIn(UNKNOWN),
        );
        return classes.length > 0
          ? this.#ofDeclaredType(classes, value, node.typeArguments?.params ?? inferred)
          : [value];
      }
      case 'ConditionalExpression': {
        // Two functions that are written alike have one type.
        const [one = [], other = []] = [node.consequent, node.alternate].map((each) =>
          this.ofValue({ ...value, node: each }),
        );
        return outlineOf(this.callsIn(one)) === outlineOf(this.callsIn(other)) && this.callsIn(one).length > 0
          ? one
          : [value];
      }
      case 'CallExpression': {
        const { callee } = node;
        const isBound = callee.type === 'MemberExpression' && scope.source.keyOf(callee.property) === 'bind';
        if (isBound) return node.arguments.length === 1 ? this.ofValue({ scope, node: callee.object }) : [value];
        if (callee.type === 'MemberExpression' && this.#calleesOf(value).some(returnsThis))
          return this.ofValue({ scope, node: callee.object });
        const passed = this.passedThrough(value);
        if (passed) return this.ofValue({ scope, node: passed });
        const result = this.resultOfCall(value);
        if (result) return this.ofType(result);
        const returned = this.#returnedBy(value);
        return returned ? this.ofValue(returned) : [value];
      }
      default:
        return [value];
    }
  }

  /** The name of the class that a value is an instance of, if that name says it all. */
  classOf(value: Located): string | undefined {
    const [part] = this.ofValue(value);
    return part?.node.type === 'ClassDeclaration' && !part.isStatic && !part.node.typeParameters
      ? part.node.id?.name
      : undefined;
  }

  /** The type that the called function declares for its result, or else for the one value that it returns. */
  resultOfCall(call: Located): Located | undefined {
    const callees = this.#calleesOf(call);
    const texts = new Set(callees.map(({ node, scope }) => scope.source.lineOf(node.returnType?.typeAnnotation)));
    if (!callees[0] || ++this.#steps > MOST_STEPS) return undefined;
    if (texts.size > 1) return commonResult(callees);
    const returned = this.#returnedBy(call);
    return returned ? this.writtenTypeOf(returned) : declaredResult(callees[0], call);
  }

  /** `ReturnType<typeof make>`, where that is exactly the type of the call. */
  resultByName(call: Located): string | undefined {
    const [callee, ...others] = this.#calleesOf(call);
    const name = call.node.type === 'CallExpression' && call.node.callee.type === 'Identifier' && call.node.callee.name;
    return name && callee && others.length === 0 && !callee.node.typeParameters
      ? `ReturnType<typeof ${name}>`
      : undefined;
  }

  #returnedBy(call: Located): Located | undefined {
    const [callee, ...others] = this.#calleesOf(call);
    const returned = callee && others.length === 0 ? returnedValue(callee, call) : undefined;
    if (returned) this.#argumentsInScope.set(returned.scope, returned.args);
    return returned;
  }

  /** A cast, the annotation of a variable or property, or the result of a call. */
  writtenTypeOf(value: Located): Located | undefined {
    const { node, scope } = value;
    if (++this.#steps > MOST_STEPS) return undefined;
    const cast = castOf(scope.source, node);
    if (cast) return { ...value, node: cast };
    const [declared] = this.#names.find(scope, node, 'value');
    if (!declared?.written)
      return node.type === 'MemberExpression' ? this.#annotationOfProperty(node, scope) : this.resultOfCall(value);
    const place = { scope: declared.scope, args: this.#argumentsInScope.get(declared.scope) };
    const type = annotationOf(declared.written);
    return type ? { ...place, node: type } : this.writtenTypeOf({ ...place, node: declared.written.node });
  }

  #annotationOfProperty(node: Node & { type: 'MemberExpression' }, scope: Scope): Located | undefined {
    const key = scope.source.keyOf(node.property, node.computed);
    for (const owner of this.ofValue({ scope, node: node.object })) {
      const [member] = membersNamed(owner, key);
      const type = member && !('optional' in member && member.optional) && annotationIn(member);
      if (member) return type ? { node: type, scope: owner.scope, args: owner.args } : undefined;
    }
    return undefined;
  }

  /** The argument of a call to a function such as `<F>(wrapped: F) => F`. */
  passedThrough(call: Located): Node | undefined {
    const [callee, ...others] = this.#calleesOf(call);
    if (!callee || others.length > 0 || call.node.type !== 'CallExpression' || call.node.typeArguments)
      return undefined;
    const { node, scope } = callee;
    const result = scope.source.lineOf(node.returnType?.typeAnnotation);
    if (!parametersOf(node).some(({ name }) => name === result)) return undefined;
    const types = node.params.map((param) => scope.source.lineOf(annotationIn(param)));
    return call.node.arguments[types.indexOf(result)];
  }

  /** The overloads that take this many arguments. */
  #calleesOf({ node, scope }: Located): Call[] {
    if (node.type !== 'CallExpression') return [];
    const count = node.arguments.length;
    const calls = remembered(this.#callees, node, () => this.callsIn(this.ofValue({ scope, node: node.callee })));
    const takes = ({ node: { params } }: Call): boolean =>
      (count <= params.length || params.at(-1)?.type === 'RestElement') &&
      params.slice(count).every((param) => param.type !== 'Identifier' || param.optional);
    return calls.length > 1 ? calls.filter(takes) : calls;
  }

  #ofDeclaredType(found: Declaration[], use: Located, given?: Node[]): Part[] {
    const own = found.flatMap(({ scope, written }): Part[] => {
      if (!written) return [];
      const { node, holder } = written;
      const args = bind({ node, scope }, use, given);
      if (node.type !== 'TSTypeAliasDeclaration') return [{ node, scope, args, holder }];
      const isPlain = isFunction(node.typeAnnotation);
      return this.ofType({ node: node.typeAnnotation, scope, args }).map((part) =>
        isPlain ? { ...part, holder } : part,
      );
    });
    const isOwn = (part: Part): boolean => found.some(({ written }) => written?.node === part.node);
    const bases = own
      .filter(isOwn)
      .flatMap((part) => basesOf(part.node).map((node) => ({ ...part, node, holder: undefined })));
    return [...own, ...bases.flatMap((base) => this.ofType(base))];
  }

  #ofDeclaredValue(found: Declaration[]): Part[] {
    const kept = withoutImplementation(found.flatMap(({ written }) => written ?? []));
    return found.flatMap(({ scope, written }): Part[] => {
      if (!written || !kept.includes(written)) return [];
      const { node, holder } = written;
      const [type, args] = [annotationOf(written), this.#argumentsInScope.get(scope)];
      if (type)
        return this.ofType({ node: type, scope, args }).map((part) =>
          part.node === type ? { ...part, holder } : part,
        );
      if (isFunction(node) || node.type.startsWith('Class')) return [{ node, scope, args, holder, isStatic: true }];
      return this.ofValue({ node, scope, args });
    });
  }

  /** The parts of one property. That of the first owner counts, as an heir comes before its bases. */
  #property(owners: Part[], key: string, otherwise: Located): Part[] {
    for (const owner of owners) {
      const { scope, args } = owner;
      const named = membersNamed(owner, key);
      const overloads = named.filter((member) => valueIn(member)?.type === 'TSEmptyBodyFunctionExpression');
      const parts = (overloads.length > 0 ? overloads : named).flatMap((member): Part[] => {
        if ('kind' in member && (member.kind === 'get' || member.kind === 'set')) return [otherwise];
        const [type, value] = [annotationIn(member), valueIn(member) ?? member];
        const inner = type ? this.ofType({ node: type, scope, args }) : this.ofValue({ node: value, scope, args });
        return inner.map((part) => (part.node === (type ?? value) ? { ...part, holder: member } : part));
      });
      if (parts.length > 0) return parts;
    }
    return [otherwise];
  }
}

function outlineOf(calls: Call[]): string {
  return calls
    .map(({ node, scope }) => [...node.params, node.returnType].map((each) => scope.source.lineOf(each)))
    .join('\n');
}

function returnsThis({ node }: Call): boolean {
  if (node.returnType) return node.returnType.typeAnnotation.type === 'TSThisType';
  const { body } = node as { body?: Node | null };
  const last = body?.type === 'BlockStatement' && !node.async ? body.body.at(-1) : undefined;
  return last?.type === 'ReturnStatement' && last.argument?.type === 'ThisExpression';
}

function isSame(one: Part, other: Part): boolean {
  const given = ({ args }: Part): string =>
    [...(args?.values() ?? [])].map(({ node, scope }) => typeTextOf({ node, scope })).join();
  return one.node === other.node && given(one) === given(other);
}

function membersNamed({ node, scope, isStatic = false }: Part, key: string): Node[] {
  return membersIn(node).filter(
    (member) =>
      'key' in member &&
      scope.source.keyOf(member.key, 'computed' in member && member.computed) === key &&
      (!node.type.startsWith('Class') || ('static' in member && member.static) === isStatic),
  );
}
