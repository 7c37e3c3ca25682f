/** The members that a type takes from other types. They are read last, when it is known which types have an entry. */
import type { Node } from 'oxc-parser';
import { relationsOf } from '../declarations/relations.ts';
import type { ApiSymbol } from '../model.ts';
import type { Declaration, Names } from '../modules/names.ts';
import type { Located, Scope } from '../modules/scope.ts';
import { describedLike, isImplicit } from '../symbols.ts';
import { bind, instantiated } from './type-arguments.ts';
import { referenceIn } from './type-nodes.ts';

export interface MemberSources {
  names: Names;
  lookUp(scope: Scope, name: string): ApiSymbol[];
  /** The members of an object type that is written in place. */
  literal(type: Located & { node: { type: 'TSTypeLiteral' } }): ApiSymbol[];
  /** Whether the members of a named type are wanted. */
  follows(symbol: ApiSymbol, declaration: Declaration): boolean;
  /** Whether a union has the members of all its alternatives. By default it has none. */
  entersUnions?: boolean;
}

const withModifier = (member: ApiSymbol, word: string, isSet: boolean): ApiSymbol => ({
  ...member,
  modifiers: [...member.modifiers.filter((each) => each !== word), ...(isSet ? [word] : [])],
});

/** A dotted name is a member of a member, which these types leave as it is. */
const UTILITIES = new Map<string, (member: ApiSymbol, isNamed: boolean | undefined) => ApiSymbol | undefined>([
  ['Partial', (member) => (member.name.includes('.') ? member : withModifier(member, 'optional', true))],
  ['Required', (member) => (member.name.includes('.') ? member : withModifier(member, 'optional', false))],
  ['Readonly', (member) => member],
  ['Pick', (member, isNamed) => (isNamed === true ? member : undefined)],
  ['Omit', (member, isNamed) => (isNamed === false ? member : undefined)],
]);
/** Types can extend each other in a circle, or double at each step. */
const MOST_STEPS = 2000;

/** A member has the types of all the alternatives that allow it, and is required only if every object among them requires it. */
function ofAlternatives(lists: ApiSymbol[][]): ApiSymbol[] {
  const objects = lists.filter((members) => members.length > 0);
  const allowed = objects.map((members) => members.filter(({ type }) => type !== 'never'));
  return allowed.reduce(joined, []).map((member) => {
    const forms = allowed.flatMap((members) => members.find(({ name }) => name === member.name) ?? []);
    const isRequired =
      forms.length === objects.length && forms.every(({ modifiers }) => !modifiers.includes('optional'));
    const types = [...new Set(forms.flatMap(({ type }) => type ?? []))];
    const type =
      types.length > 1 ? types.map((each) => (each.includes('=>') ? `(${each})` : each)).join(' | ') : member.type;
    return withModifier({ ...member, type }, 'optional', !isRequired);
  });
}

/** One question about a type's members. */
export class MemberQuery {
  readonly #sources: MemberSources;
  readonly #open = new Set<Node | undefined>();
  #steps = 0;

  constructor(sources: MemberSources) {
    this.#sources = sources;
  }

  /** Its own members, and then those that it inherits. */
  ofSymbol(symbol: ApiSymbol): ApiSymbol[] {
    const { bases = [], shape } = relationsOf(symbol);
    const inherited = [...bases, ...(shape ? [shape] : [])].flatMap((type) => this.ofType(type));
    const isClass = symbol.kind === 'class';
    return joined(
      symbol.members,
      isClass ? inherited : inherited.filter(({ modifiers }) => !modifiers.includes('static')),
    );
  }

  ofType(type: Located): ApiSymbol[] {
    const { node, args } = type;
    if (++this.#steps > MOST_STEPS) return [];
    if (node.type === 'TSTypeLiteral')
      return this.#sources.literal({ ...type, node }).map((member) => instantiated(member, args));
    if (node.type === 'TSIntersectionType')
      return node.types.reduce<ApiSymbol[]>((all, each) => joined(all, this.ofType({ ...type, node: each })), []);
    if (node.type === 'TSUnionType' && this.#sources.entersUnions)
      return ofAlternatives(node.types.map((each) => this.ofType({ ...type, node: each })));
    const reference = referenceIn(node);
    if (!reference) return [];
    const name = reference.name.type === 'Identifier' ? reference.name.name : '';
    const found = this.#sources.names.find(type.scope, reference.name, 'type');
    const [inner, keys] = reference.given.map((each) => ({ ...type, node: each }));
    if (found.length === 0 && name === 'InstanceType' && inner) return this.ofType(instanceOf(inner));
    const utility = found.length === 0 && UTILITIES.get(name);
    if (utility && inner) {
      const named = keys && this.#keysOf(keys);
      return this.ofType(inner).flatMap(
        (member) => utility(member, named?.includes(member.name.replace(/\..*/s, ''))) ?? [],
      );
    }
    // A class in JavaScript may be a function, or come from `require`, and then has no declaration as a type.
    const declaration = found[0] ?? { scope: type.scope, name };
    const key = declaration.written?.node ?? node;
    if (this.#open.has(key)) return [];
    this.#open.add(key);
    const members = this.#ofDeclared(declaration, node.type === 'TSInterfaceHeritage');
    this.#open.delete(key);
    const bound = bind({ node: key, scope: declaration.scope }, type, reference.given);
    return members.map((member) => instantiated(member, bound));
  }

  #ofDeclared(declaration: Declaration, isBase: boolean): ApiSymbol[] {
    return this.#sources
      .lookUp(declaration.scope, declaration.name)
      .filter((symbol) => /^(?:class|interface|type)$/.test(symbol.kind) || (isBase && !declaration.written))
      .filter((symbol) => this.#sources.follows(symbol, declaration))
      .flatMap((symbol) => {
        // What a namespace of the same name holds belongs to no instance.
        const members = this.ofSymbol(symbol).filter(({ kind }) => /^(?:constructor|method|property)$/.test(kind));
        return symbol.kind === 'class' && !isBase ? members.filter(({ kind }) => kind !== 'constructor') : members;
      });
  }

  /** The names that a type such as `'a' | 'b'` lists. Undefined if they cannot be told. */
  #keysOf(type: Located): string[] | undefined {
    const { node, scope } = type;
    if (++this.#steps > MOST_STEPS) return undefined;
    if (node.type === 'TSLiteralType') return [scope.source.keyOf(node.literal)];
    if (node.type === 'TSUnionType') {
      const parts = node.types.map((each) => this.#keysOf({ ...type, node: each }));
      return parts.includes(undefined) ? undefined : (parts.flat() as string[]);
    }
    if (node.type === 'TSTypeOperator' && node.operator === 'keyof') {
      const all = new MemberQuery({ ...this.#sources, follows: () => true });
      all.#steps = this.#steps + MOST_STEPS / 10;
      const names = all.ofType({ ...type, node: node.typeAnnotation }).map(({ name }) => name);
      return names.length > 0 ? names : undefined;
    }
    const [alias] = node.type === 'TSTypeReference' ? this.#sources.names.find(scope, node.typeName, 'type') : [];
    const declared = alias?.written?.node;
    return alias && declared?.type === 'TSTypeAliasDeclaration'
      ? this.#keysOf({ node: declared.typeAnnotation, scope: alias.scope })
      : undefined;
  }
}

/** `typeof Box<T>` as `Box<T>`. Any other type stands for an instance that has no known members. */
function instanceOf(type: Located): Located {
  const { node } = type;
  const instance =
    node.type === 'TSTypeQuery' ? { type: 'TSTypeReference', typeName: node.exprName } : { type: 'TSUnknownKeyword' };
  return { ...type, node: { ...node, ...instance } as Node };
}

function joined(given: ApiSymbol[], others: ApiSymbol[]): ApiSymbol[] {
  if (others.length === 0) return given;
  const own = given.filter((member) => !isImplicit(member) || !others.some(({ name }) => name === member.name));
  const owners = new Map(own.map((member) => [member.name, '']));
  // A static and an instance member of one base may share a name.
  const isNew = ({ name, file, modifiers }: ApiSymbol): boolean => {
    const key = `${file} ${modifiers.includes('static')}`;
    const first = owners.get(name);
    owners.set(name, first ?? key);
    return first === undefined || (first !== key && first.startsWith(`${file} `));
  };
  // A member that is declared again without a comment keeps the words of the first declaration.
  const described = new Map(others.filter(({ description }) => description).map((member) => [keyOf(member), member]));
  const withWords = (member: ApiSymbol): ApiSymbol => {
    const twin = member.description || member.kind === 'constructor' ? undefined : described.get(keyOf(member));
    return twin ? describedLike(member, twin) : member;
  };
  return [...own.map(withWords), ...others.filter(isNew)];
}

function keyOf({ name, modifiers }: ApiSymbol): string {
  return `${modifiers.includes('static')} ${name}`;
}
